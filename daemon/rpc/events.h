/* The model's notices as JSON-RPC notifications. */
#ifndef DAEMON_RPC_EVENTS_H
#define DAEMON_RPC_EVENTS_H

#include "daemon/rpc/session.h"

void events_start(void);
void events_stop(void);

/* Replaces the session's topics by these, a bit each. */
void events_subscribe(struct session *session, unsigned topics);

void events_tell_owner(void *session, const struct notice *notice);
/* Makes up for what was not sent while the client was not reading. */
void events_catch_up(void *arg);

#endif
