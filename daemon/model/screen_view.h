/* The screen whose turn it is, on the panel: its page, its cursor and the notice of a hold. */
#ifndef DAEMON_MODEL_SCREEN_VIEW_H
#define DAEMON_MODEL_SCREEN_VIEW_H

#include "daemon/model/panel.h"
#include "daemon/model/rotation.h"

/* The turn must have a screen. Returns how long the drawing stays as it is. */
usec screen_view_draw(struct panel *panel, const struct turn *turn, usec now, usec wall);

#endif
