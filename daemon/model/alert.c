#include "daemon/model/alert.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"
#include "common/log.h"
#include "common/names.h"
#include "daemon/model/alert_view.h"
#include "daemon/model/light.h"
#include "daemon/model/menu/visit.h"
#include "daemon/model/output.h"
#include "daemon/model/rotation.h"

const char *const severity_names[] = {"info", "warning", "critical", NULL};

static TAILQ_HEAD(, alert) alerts = TAILQ_HEAD_INITIALIZER(alerts);
static int count, pending;

static int rank(const struct alert *alert)
{
    return (alert->acknowledged ? 0 : SEVERITIES) + (int)alert->report.severity;
}

static void insert(struct alert *alert)
{
    struct alert *after = alerts_first();
    while (after && rank(after) >= rank(alert))
        after = alerts_next(after);
    if (after)
        TAILQ_INSERT_BEFORE(after, alert, link);
    else
        TAILQ_INSERT_TAIL(&alerts, alert, link);
    count++;
    pending += !alert->acknowledged;
}

static void extract(struct alert *alert)
{
    TAILQ_REMOVE(&alerts, alert, link);
    count--;
    pending -= !alert->acknowledged;
}

/* An alert has come, gone, or changed its rank. */
static void announce(const struct alert *alert, const char *change, usec now)
{
    char event[32];
    snprintf(event, sizeof event, "alert-%s", change);
    log_event(LOG_INFO, event, alert->report.id, "%s alert %s %s: %s",
              severity_names[alert->report.severity], alert->report.id, change, alert->report.text);
    if (rotation_is_covered())
        light_restart_timeout(now);
    rotation_cover(COVER_ALERT, pending > 0, now);
    alert_view_reset(now);
    visit_follow_alerts(now);
    outputs_reconsider();
    model_keep(KEEP_NOW);
    model_announce((struct notice){.type = NOTICE_ALERT, .alert = alert, .change = change});
}

static void release_report(struct alert_report *report)
{
    free((char *)report->id);
    free((char *)report->text);
    free((char *)report->gpo);
}

static void destroy(struct alert *alert)
{
    timer_set(&alert->expiry, NEVER);
    release_report(&alert->report);
    free(alert);
}

static void end(struct alert *alert, const char *change, usec now)
{
    extract(alert);
    announce(alert, change, now);
    destroy(alert);
}

static void on_expiry(void *alert, usec now)
{
    end(alert, "expired", now);
}

static bool has_the_same_terms(const struct alert_report *a, const struct alert_report *b)
{
    return a->pattern == b->pattern && a->ttl == b->ttl && same_text(a->gpo, b->gpo);
}

static void take_report(struct alert *alert, const struct alert_report *report, usec now)
{
    struct alert_report copy = *report;
    copy.id = xstrdup(report->id);
    copy.text = xstrdup(report->text);
    copy.gpo = xstrdup(report->gpo);
    release_report(&alert->report);
    alert->report = copy;
    timer_set(&alert->expiry, report->ttl ? now + report->ttl : NEVER);
}

static void update(struct alert *alert, const struct alert_report *report, usec now)
{
    enum severity before = alert->report.severity;
    bool same_terms = has_the_same_terms(&alert->report, report);
    bool same = same_terms && strcmp(alert->report.text, report->text) == 0;
    take_report(alert, report, now);
    if (report->severity != before) {
        extract(alert);
        if (report->severity > before) {
            alert->acknowledged = false;
            alert->since = now;
        }
        insert(alert);
        announce(alert, report->severity > before ? "raised" : "updated", now);
        return;
    }
    if (!same || report->ttl)
        model_keep(same_terms ? KEEP_LATER : KEEP_NOW);
    if (!same) {
        outputs_reconsider();
        model_announce((struct notice){.type = NOTICE_ALERT, .alert = alert, .change = "updated"});
    }
}

struct alert *alert_raise(const struct alert_report *report, usec now, struct error *error)
{
    struct alert *alert = alert_find(report->id);
    if (alert) {
        update(alert, report, now);
        return alert;
    }
    if (count == MAX_ALERTS) {
        error_set(error, REFUSED_LIMIT, "the limit is %d alerts", MAX_ALERTS);
        return NULL;
    }
    alert = xcalloc(1, sizeof *alert);
    alert->raised = alert->since = now;
    alert->expiry = (struct timer){.fire = on_expiry, .arg = alert};
    take_report(alert, report, now);
    insert(alert);
    announce(alert, "raised", now);
    return alert;
}

void alert_acknowledge(struct alert *alert, usec now)
{
    if (alert->acknowledged)
        return;
    extract(alert);
    alert->acknowledged = true;
    insert(alert);
    announce(alert, "acknowledged", now);
}

void alert_clear(struct alert *alert, usec now)
{
    end(alert, "cleared", now);
}

void alerts_clear(usec now)
{
    for (struct alert *alert = alerts_first(), *next; alert; alert = next) {
        next = alerts_next(alert);
        extract(alert);
        destroy(alert);
    }
    rotation_cover(COVER_ALERT, false, now);
    alert_view_reset(now);
    outputs_reconsider();
}

struct alert *alert_find(const char *id)
{
    struct alert *alert = alerts_first();
    while (alert && strcmp(alert->report.id, id) != 0)
        alert = alerts_next(alert);
    return alert;
}

struct alert *alerts_first(void)
{
    return TAILQ_FIRST(&alerts);
}

struct alert *alerts_next(const struct alert *alert)
{
    return TAILQ_NEXT(alert, link);
}

int alerts_count(void)
{
    return count;
}

int alerts_pending(void)
{
    return pending;
}

const char *alert_gpo(const struct alert *alert)
{
    const char *severity = severity_names[alert->report.severity];
    const char *configured = model_settings()->severities[alert->report.severity].gpo;
    if (alert->report.gpo || configured)
        return alert->report.gpo ? alert->report.gpo : configured;
    return output_find_builtin(severity) ? severity : NULL;
}

enum pattern alert_pattern(const struct alert *alert)
{
    return alert->report.pattern != PATTERN_OF_SEVERITY
               ? (enum pattern)alert->report.pattern
               : model_settings()->severities[alert->report.severity].pattern;
}
