/* Each sensor has at most one alert, "sensor:NAME", which comes and goes with its readings. */
#ifndef DAEMON_MODEL_SENSOR_ALERT_H
#define DAEMON_MODEL_SENSOR_ALERT_H

#include "daemon/model/sensor.h"

/* After each reading of a configured sensor. */
void sensor_check_probe(const struct sensor *sensor, usec now);
void sensor_check_fan(struct sensor *sensor, usec now);

/* Clears the alerts of sensors that are no longer configured. */
void sensor_alerts_prune(usec now);

#endif
