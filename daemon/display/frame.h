/* Turns the model into the wanted state, whenever that may have changed, and hands it on. */
#ifndef DAEMON_DISPLAY_FRAME_H
#define DAEMON_DISPLAY_FRAME_H

#include "daemon/model/panel.h"

void frame_start(void);
void frame_stop(void);

/* The panel as the device has it or soon will, with every change so far. */
const struct panel *frame_current(void);

/* How many different frames there have been. */
uint64_t frame_count(void);

#endif
