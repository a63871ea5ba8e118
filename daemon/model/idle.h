/* The daemon's own screens. */
#ifndef DAEMON_MODEL_IDLE_H
#define DAEMON_MODEL_IDLE_H

#include "widgets/widget.h"

/* For when no client has a screen. Returns how long it stays as it is. */
usec idle_draw(struct canvas *canvas, usec now, usec wall);
void idle_draw_goodbye(struct canvas *canvas);

#endif
