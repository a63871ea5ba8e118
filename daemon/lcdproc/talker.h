/* One LCDproc client, and what it is told. */
#ifndef DAEMON_LCDPROC_TALKER_H
#define DAEMON_LCDPROC_TALKER_H

#include "daemon/lcdproc/words.h"
#include "daemon/loop/timer.h"
#include "daemon/model/client.h"
#include "daemon/net/connection.h"

struct talker {
    struct connection *connection;
    struct client client;
    bool greeted;
    struct timer greeting_timer;
    usec greet_by;

    /* Events wait for a pause in the replies. */
    struct evbuffer *events;
    struct event *events_due;
    usec last_reply, first_waiting_event; /* on the real clock */
};

void talker_init(struct talker *talker, struct connection *connection);
void talker_release(struct talker *talker);

/* Each is one whole line, whatever its arguments hold. Past the limit of unread bytes it is lost.
 */
void talker_reply(struct talker *talker, const char *format, ...) PRINTF_LIKE(2, 3);
void talker_event(struct talker *talker, const char *format, ...) PRINTF_LIKE(2, 3);

/* Spares an event that no command caused, such as a key, the wait for the loop's next turn. */
void talker_send_due_events(struct talker *talker);

/* A command being run. Its words include its name. */
struct order {
    struct talker *talker;
    int count;
    char **words;
    usec now;
    struct error error;
};

/* Replies "success", or "huh?" and the order's error. */
void order_answer(struct order *order, bool succeeded);
/* A "huh?" that is not the last reply. */
#define order_complain(order, ...) order_answer(order, fail(&(order)->error, __VA_ARGS__))

/* A table of these ends with a row whose name is NULL. */
struct verb {
    const char *name;
    int least, most; /* words after the name */
    const char *usage;
    bool (*run)(struct order *order);            /* its result is the last reply */
    void (*run_and_answer)(struct order *order); /* or else: it gives all the replies itself */
};

extern const struct verb client_verbs[], screen_verbs[], widget_verbs[], key_verbs[], menu_verbs[];

#endif
