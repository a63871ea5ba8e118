/* The daemon's own screen of readings, which takes its turn like any client's. */
#ifndef DAEMON_MODEL_SENSOR_SCREEN_H
#define DAEMON_MODEL_SENSOR_SCREEN_H

#include "common/usec.h"

/* With no sensors, there is no screen. */
void sensor_screen_update(usec now);

#endif
