/* What is wrong. Alerts belong to the daemon, not to whoever raised them. */
#ifndef DAEMON_MODEL_ALERT_H
#define DAEMON_MODEL_ALERT_H

#include "daemon/loop/timer.h"
#include "daemon/model/model.h"

enum { MAX_ALERTS = 256, MAX_ALERT_TEXT_BYTES = 1024, PATTERN_OF_SEVERITY = -1 };

struct alert_report {
    const char *id, *text;
    enum severity severity;
    const char *gpo; /* NULL: the severity's */
    int pattern;     /* an enum pattern, or PATTERN_OF_SEVERITY */
    usec ttl;        /* from the last raise; 0: until it is cleared */
};

struct alert {
    struct alert_report report; /* which owns its strings */
    bool acknowledged;
    usec raised;
    usec since; /* when it last began to ask for attention */
    struct timer expiry;
    TAILQ_ENTRY(alert) link;
};

/* Creates or updates an alert. An acknowledgement is undone only if the severity rises. */
struct alert *alert_raise(const struct alert_report *report, usec now, struct error *error);
void alert_acknowledge(struct alert *alert, usec now);
void alert_clear(struct alert *alert, usec now);
void alerts_clear(usec now);

struct alert *alert_find(const char *id);
/* Most pressing first: unacknowledged, then by severity, then oldest. */
struct alert *alerts_first(void);
struct alert *alerts_next(const struct alert *alert);
int alerts_count(void);
/* How many are not acknowledged. */
int alerts_pending(void);

/* Its own, or else its severity's. The output is NULL if there is none. */
const char *alert_gpo(const struct alert *alert);
enum pattern alert_pattern(const struct alert *alert);

#endif
