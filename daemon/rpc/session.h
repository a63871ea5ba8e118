/* One JSON-RPC connection, and a call on it. */
#ifndef DAEMON_RPC_SESSION_H
#define DAEMON_RPC_SESSION_H

#include "daemon/json/members.h"
#include "daemon/model/client.h"
#include "daemon/net/connection.h"

enum topic { TOPIC_FRAME, TOPIC_KEY, TOPIC_ALERT, TOPIC_DEVICE, TOPIC_SENSOR, TOPICS };

struct subscription {
    struct session *session; /* NULL while not subscribed */
    LIST_ENTRY(subscription) link;
};

struct session {
    struct connection *connection;
    struct peer peer;
    struct client client;
    size_t batch_left; /* requests of a batch that are still to come */
    bool batch_has_reply;
    struct subscription subscriptions[TOPICS];
    bool frame_is_stale;
    long dropped_events;
};

struct call {
    struct session *session;
    json_t *params; /* an object, or NULL */
    usec now;
    json_t *result; /* left NULL for {} */
    struct error error;
};

/* Reads the params by one table of fields; with NULL, checks that there are none. */
bool call_read(struct call *call, const struct field *fields, void *target);
/* For a method whose only member is an id. NULL if the params are not that. */
const char *call_read_id(struct call *call);

/* A table of these ends with a row whose name is NULL. */
struct method {
    const char *name;
    bool (*run)(struct call *call);
    bool for_administrators;
};

extern const struct method daemon_methods[], screen_methods[], clock_methods[];

#endif
