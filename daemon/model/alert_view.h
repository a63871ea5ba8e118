/* The unacknowledged alerts on the panel: the worst, or the one that someone has stepped to. */
#ifndef DAEMON_MODEL_ALERT_VIEW_H
#define DAEMON_MODEL_ALERT_VIEW_H

#include "daemon/model/alert.h"
#include "widgets/canvas.h"

/* NULL if none is pending. */
struct alert *alert_view_shown(void);
usec alert_view_since(void);

/* The list of alerts has changed. */
void alert_view_reset(usec now);

/* These need a pending alert. */
void alert_view_step(int step, usec now);
void alert_view_acknowledge(usec now);
usec alert_view_draw(struct canvas *canvas, usec now);

#endif
