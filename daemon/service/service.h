/* The daemon's life: puts the parts together, runs them, and takes them apart. */
#ifndef DAEMON_SERVICE_SERVICE_H
#define DAEMON_SERVICE_SERVICE_H

#include "daemon/settings/settings.h"

/* Returns when a signal has stopped the daemon, or false if it cannot run. Frees the settings. */
bool service_run(struct settings *settings, struct error *error);

#endif
