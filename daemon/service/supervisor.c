#include "daemon/service/supervisor.h"

#include <stdio.h>
#include <string.h>
#include <systemd/sd-daemon.h>

#include "common/log.h"
#include "daemon/loop/loop.h"
#include "daemon/model/alert.h"

static void on_notice(const struct notice *notice);
static void on_status_due(void *arg, usec now);

static char last_status[700];
static struct event *watchdog;
static struct observer observer = {.notify = on_notice};
static struct timer status_timer = {.fire = on_status_due};

static void notify(const char *state)
{
    int result = sd_notify(0, state);
    if (result < 0)
        log_warning("cannot notify systemd: %s", strerror(-result));
}

static void on_status_due(void *arg, usec now)
{
    (void)arg, (void)now;
    const struct paneld_display *display = model_display();
    char device[600], status[sizeof last_status];
    if (display->online)
        snprintf(device, sizeof device, "%s, %dx%d, online", display->model, display->cols,
                 display->rows);
    else
        snprintf(device, sizeof device, "Offline: %s",
                 display->problem ? display->problem : "connecting");
    snprintf(status, sizeof status, "STATUS=%s; alerts: %d, unacknowledged: %d", device,
             alerts_count(), alerts_pending());
    /* Alerts can change far faster than systemd should be made to listen. */
    if (strcmp(status, last_status) != 0)
        notify(status);
    memcpy(last_status, status, sizeof status);
}

static void on_notice(const struct notice *notice)
{
    if (notice->type == NOTICE_DEVICE || notice->type == NOTICE_ALERT)
        timer_set(&status_timer, AT_ONCE);
}

static void on_watchdog(int fd, short what, void *arg)
{
    (void)fd, (void)what, (void)arg;
    notify("WATCHDOG=1");
}

void supervisor_start(void)
{
    uint64_t patience;
    watchdog = loop_event(-1, EV_PERSIST, on_watchdog, NULL);
    if (sd_watchdog_enabled(0, &patience) > 0)
        loop_after(watchdog, (usec)(patience / 2));
    model_observe(&observer);
    on_status_due(NULL, 0);
    notify("READY=1");
}

void supervisor_stop(void)
{
    notify("STOPPING=1");
    model_unobserve(&observer);
    timer_set(&status_timer, NEVER);
    event_free(watchdog);
}
