/* Whose turn it is: the screens of the highest priority present take turns. */
#ifndef DAEMON_MODEL_ROTATION_H
#define DAEMON_MODEL_ROTATION_H

#include "daemon/model/screen.h"

/* The screen has changed. A new one was PRIORITY_HIDDEN before. */
void rotation_update(struct screen *screen, enum priority old_priority, usec now);
/* The screen is about to go. */
void rotation_leave(struct screen *screen, usec now);

/* Gives the screen a turn now, whatever its priority. */
void rotation_show(struct screen *screen, usec now);

/* The screen on the panel, or NULL. */
struct screen *rotation_shown(void);

/* How long each page of the screen stays. */
usec rotation_duration(const struct screen *screen);

/* Draws the shown screen, and returns how long it stays as it is. */
usec rotation_draw(struct canvas *canvas, usec now, usec wall);

#endif
