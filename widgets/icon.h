#ifndef WIDGETS_ICON_H
#define WIDGETS_ICON_H

#include "widgets/canvas.h"

/* The name of icon number index, or NULL past the last. */
const char *icon_name(int index);
/* The number of the icon, or -1. */
int icon_find(const char *name);
void icon_draw(struct canvas *canvas, int x, int y, int index);

#endif
