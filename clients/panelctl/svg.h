/* A picture of the panel, dot by dot. */
#ifndef CLIENTS_PANELCTL_SVG_H
#define CLIENTS_PANELCTL_SVG_H

#include <stdio.h>

#include "terminal/view.h"

enum svg_look { LOOK_LCD, LOOK_BLUE, LOOK_VFD };
extern const char *const svg_look_names[];

/* The caller checks the stream for errors. */
void svg_write(FILE *out, const struct view *view, enum svg_look look);

#endif
