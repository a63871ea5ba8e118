/* All the listeners: those that systemd passed, and the configured ones of the other kinds. */
#ifndef DAEMON_SERVICE_SOCKETS_H
#define DAEMON_SERVICE_SOCKETS_H

#include "daemon/settings/settings.h"

/* Close them either way. */
bool sockets_open(const struct settings *settings, struct error *error);
/* Moves the listeners whose addresses differ. After a failure they are as before. */
bool sockets_move(const struct settings *from, const struct settings *to, struct error *error);
void sockets_close(void);

#endif
