/* The pty that stands for the serial port, and the link that names it. */
#ifndef SIMULATOR_PORT_H
#define SIMULATOR_PORT_H

#include <event2/event.h>

#include "common/error.h"

struct port;

/* Calls readable when the host has written and the port is listening. NULL on failure. */
struct port *port_open(struct event_base *base, const char *link, int baud,
                       void (*readable)(void *context), void *context, struct error *error);
/* Hangs up and removes the link. Accepts NULL. */
void port_close(struct port *port);

void port_listen(struct port *port, bool listen);
size_t port_read(struct port *port, uint8_t *bytes, size_t size);
/* A byte that the host has no room for is lost, as on a wire. */
void port_write(struct port *port, uint8_t byte);
/* While stopped, the host's writes block. */
void port_stop_host(struct port *port, bool stop);
/* The speed that the host has set. */
int port_baud(const struct port *port);

#endif
