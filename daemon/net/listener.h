/* A listening socket, which hands its clients to a protocol. */
#ifndef DAEMON_NET_LISTENER_H
#define DAEMON_NET_LISTENER_H

#include "daemon/net/address.h"
#include "daemon/net/connection.h"

struct listener;

struct listener *listener_open(const struct address *address, const struct protocol *protocol,
                               struct error *error);
/* Takes over a socket that is already listening, and whose file is not ours to remove. */
struct listener *listener_adopt(int fd, const struct address *address,
                                const struct protocol *protocol, struct error *error);
/* Its connections stay. Listener may be NULL. */
void listener_close(struct listener *listener);

#endif
