#include "daemon/rpc/access.h"

#include <string.h>

#include "common/log.h"
#include "common/token.h"

/* Strangers can hold only so many of the connections, and the oldest gives way. */
enum { TIME_TO_AUTHENTICATE = 10 * SECOND, MAX_STRANGERS = 32 };

static const char *current_token;
static TAILQ_HEAD(, session) strangers = TAILQ_HEAD_INITIALIZER(strangers);
static int stranger_count;

void access_set_token(const char *token)
{
    current_token = token;
}

void access_close(struct session *session)
{
    if (!session->is_waiting_stranger)
        return;
    timer_set(&session->deadline, NEVER);
    TAILQ_REMOVE(&strangers, session, stranger_link);
    session->is_waiting_stranger = false;
    stranger_count--;
}

static void turn_away(struct session *session, const char *reason)
{
    log_event(LOG_WARNING, "client-refused", session->peer.name, "turned away %s: %s",
              session->peer.name, reason);
    access_close(session);
    connection_finish(session->connection);
}

static void on_deadline(void *session, usec now)
{
    (void)now;
    turn_away(session, "it gave no token in time");
}

void access_open(struct session *session, usec now)
{
    const struct peer *peer = &session->peer;
    session->is_admitted = !peer->is_tcp || (!current_token && peer->is_loopback);
    if (session->is_admitted)
        return;
    if (stranger_count == MAX_STRANGERS)
        turn_away(TAILQ_FIRST(&strangers), "too many connections have given no token");
    TAILQ_INSERT_TAIL(&strangers, session, stranger_link);
    session->is_waiting_stranger = true;
    stranger_count++;
    session->deadline = (struct timer){.fire = on_deadline, .arg = session};
    timer_set(&session->deadline, now + TIME_TO_AUTHENTICATE);
}

static bool demand_token(struct error *error)
{
    return fail_with(error, REFUSED_FORBIDDEN, "this connection must begin with hello and a token");
}

bool access_offer_token(struct session *session, const char *offered, struct error *error)
{
    if (session->is_admitted)
        return true;
    if (!offered)
        return demand_token(error);
    if (!current_token || !token_matches(current_token, offered)) {
        turn_away(session, "its token is wrong");
        return fail_with(error, REFUSED_FORBIDDEN, "the token is wrong");
    }
    access_close(session);
    session->is_admitted = true;
    return true;
}

bool access_check(const struct session *session, const struct method *method, struct error *error)
{
    if (!session->is_admitted && strcmp(method->name, "hello") != 0)
        return demand_token(error);
    return !method->for_administrators || session->peer.is_administrator ||
           fail_with(error, REFUSED_FORBIDDEN,
                     "%s is for administrators: root or the daemon's user, on the Unix socket",
                     method->name);
}
