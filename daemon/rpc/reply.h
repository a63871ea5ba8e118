/* What goes back for a request, alone or as part of a batch. */
#ifndef DAEMON_RPC_REPLY_H
#define DAEMON_RPC_REPLY_H

#include "daemon/rpc/session.h"

/* Beside these, an error's code can be an enum refusal. */
enum { RPC_PARSE_ERROR = -32700, RPC_INVALID_REQUEST = -32600, RPC_NO_METHOD = -32601 };

/* One of these ends each request. With no id, nothing is sent. The result is taken over. */
void reply_result(struct session *session, json_t *id, json_t *result);
void reply_error(struct session *session, json_t *id, const struct error *error);

/* Compact JSON, to free. */
char *json_to_text(const json_t *value);

#endif
