/* JSON-RPC 2.0, one JSON text a line. */
#ifndef DAEMON_RPC_RPC_H
#define DAEMON_RPC_RPC_H

#include <stdint.h>

#include "common/error.h"
#include "common/usec.h"
#include "daemon/net/connection.h"

extern const struct protocol rpc_protocol;

struct rpc_counters {
    usec started;
    uint64_t requests, errors;
};

/* The function is what the method reload calls. */
void rpc_start(bool (*reload)(struct error *error));
bool rpc_reload(struct error *error);
void rpc_stop(void);
const struct rpc_counters *rpc_counters(void);

#endif
