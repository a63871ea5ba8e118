#include "daemon/model/menu/visit.h"

#include "daemon/model/alert_view.h"
#include "daemon/model/input.h"
#include "daemon/model/menu/builtin.h"
#include "daemon/model/menu/escape.h"
#include "daemon/model/menu/position.h"
#include "daemon/model/menu/route.h"
#include "daemon/model/rotation.h"

/* How long after a key a finger may be on its way to the next. */
enum { REACTION_TIME = SECOND };

static void on_idle(void *arg, usec now);

static struct {
    bool is_on;
    struct position at;
    const struct client *opener;
    bool unattended; /* visit_lead opened it, and no key has been pressed */
    usec moved;      /* scrolling starts then */
    usec busy_until;
} visit;

static struct timer idle_timer = {.fire = on_idle};
/* With no key pressed, clients may hide the alerts that were waiting at since only until then. */
static struct {
    usec since, until;
} hiding = {.since = -1};

bool visit_is_on(void)
{
    return visit.is_on;
}

const struct item *visit_menu(void)
{
    return visit.is_on ? trail_top_menu(&visit.at.trail) : NULL;
}

static void announce(void)
{
    if (visit.is_on)
        route_announce(&visit.at.trail, &visit.at.editor);
}

static void start(const struct client *opener, usec now, usec deadline)
{
    editor_close(&visit.at.editor);
    builtin_refresh();
    trail_start(&visit.at.trail);
    visit.is_on = true;
    visit.at.floor = 0;
    visit.opener = opener;
    visit.unattended = false;
    visit.moved = now;
    visit.at.done_until = 0;
    visit.busy_until = opener ? 0 : now + REACTION_TIME;
    timer_set(&idle_timer, deadline);
    rotation_cover(COVER_MENU, true, now);
}

static void end(usec now)
{
    visit.is_on = false;
    editor_close(&visit.at.editor);
    route_announce(NULL, NULL);
    builtin_drop();
    timer_set(&idle_timer, NEVER);
    rotation_cover(COVER_MENU, false, now);
    light_restart_timeout(now);
}

/* An enter that was meant for the menu must not hit what comes next, least of all an alert. */
static void end_abruptly(usec now)
{
    input_shield(alerts_pending() ? 0 : visit.moved, now);
    end(now);
}

static void on_idle(void *arg, usec now)
{
    (void)arg;
    position_tell(&visit.at, NOTICE_MENU_CLOSED, NULL);
    if (alerts_pending())
        input_shield(0, now);
    end(now);
}

void visit_begin(usec now)
{
    start(NULL, now, now + model_settings()->menu_timeout);
    if (!escape_is_on(now))
        route_to_main(&visit.at.trail, &visit.at.editor);
    announce();
}

/* Alerts and screens are looked up whenever they are about to be shown or acted on. */
static void follow_builtin(void)
{
    if (visit_menu() && visit_menu()->owner)
        return;
    builtin_refresh();
    position_mend(&visit.at);
}

void visit_follow_change(usec now)
{
    if (!visit.is_on)
        return;
    position_mend(&visit.at);
    if ((visit.at.floor > 0 || visit.unattended) && visit.at.trail.depth == 0)
        end_abruptly(now);
    visit.at.floor = MIN(visit.at.floor, visit.at.trail.depth);
    announce();
    model_redraw();
}

void visit_follow_alerts(usec now)
{
    if (visit.is_on && visit.unattended && alerts_pending())
        timer_set(&idle_timer, now);
}

void visit_forget(const struct client *client, usec now)
{
    if (visit.opener == client)
        visit.opener = NULL;
    visit_follow_change(now);
}

void visit_release(usec now)
{
    if (visit.is_on)
        end(now);
    item_drop_items(menus_root());
}

static void steer(const struct keypress *press, usec now)
{
    enum outcome outcome = position_key(&visit.at, press, now);
    /* They may have left in order to see the alert. */
    if (outcome == OUTCOME_BACKED_OUT && visit.opener && alerts_pending())
        hiding.since = hiding.until = now;
    if (outcome != OUTCOME_INSIDE)
        end(now);
}

bool visit_key(const struct keypress *press, usec now)
{
    if (!press->repeat)
        hiding.since = -1;
    if (!visit.is_on || (visit_menu() && visit_menu()->owner))
        escape_note_key(press);
    if (!visit.is_on)
        return false;
    if (press->key == KEY_OTHER || (press->repeat && press->key > KEY_RIGHT))
        return true;

    timer_set(&idle_timer, now + model_settings()->menu_timeout);
    visit.moved = now;
    visit.busy_until = now + REACTION_TIME;
    visit.unattended = false;
    follow_builtin();
    steer(press, now);
    announce();
    model_redraw();
    return true;
}

usec visit_draw(struct panel *panel, usec now)
{
    follow_builtin();
    return position_draw(&visit.at, panel, visit.moved, now);
}

static bool refuse_in_use(struct error *error)
{
    return fail_with(error, REFUSED_FAILED, "someone is using another menu");
}

static bool refuse_for_alert(struct error *error)
{
    return fail_with(error, REFUSED_FAILED, "an alert is waiting to be acknowledged");
}

/* The root is nobody's: a client may take it over while no finger is on the keys. */
static bool check_free(const struct client *client, usec now, struct error *error)
{
    const struct item *menu = visit_menu();
    bool is_free = menu ? menu->owner == client : !visit.is_on || now >= visit.busy_until;
    return is_free || refuse_in_use(error);
}

static usec deadline_for_client(usec now)
{
    usec deadline = now + model_settings()->menu_timeout;
    if (!alerts_pending())
        return deadline;
    for (const struct alert *alert = alerts_first(); alert; alert = alerts_next(alert))
        if (!alert->acknowledged && alert->since <= hiding.since)
            return hiding.until;
    hiding.since = now;
    return hiding.until = deadline;
}

bool visit_open(const struct client *client, const struct item *menu, const struct item *item,
                usec now, struct error *error)
{
    if (!check_free(client, now, error))
        return false;
    usec deadline = deadline_for_client(now);
    if (deadline <= now)
        return refuse_for_alert(error);
    if (visit.is_on || alerts_pending())
        input_shield(visit.is_on ? visit.moved : alert_view_since(), now);
    start(client, now, deadline);
    if (menu) {
        const struct item *target = item ? item : menu;
        trail_seek(&visit.at.trail, target);
        if (target->is.type == ITEM_MENU)
            trail_descend(&visit.at.trail);
        visit.at.floor = visit.at.trail.depth;
    }
    announce();
    return true;
}

bool visit_lead(const struct client *client, const struct item *item, usec now, struct error *error)
{
    if (visit.is_on && !(visit_menu() && visit_menu()->owner == client))
        return refuse_in_use(error);
    if (alerts_pending() && (!visit.is_on || visit.unattended))
        return refuse_for_alert(error);
    if (escape_is_on(now))
        return fail_with(error, REFUSED_FAILED, "someone has insisted on leaving the menu");
    escape_note_detour();
    if (!visit.is_on) {
        start(client, now, now + model_settings()->menu_timeout);
        visit.unattended = true;
    }
    input_shield(0, now);
    visit.at.done_until = 0;
    route_announce(NULL, NULL);
    route_to(&visit.at.trail, &visit.at.editor, item);
    announce();
    model_redraw();
    return true;
}

bool visit_close(const struct client *client, usec now, struct error *error)
{
    if (!check_free(client, now, error))
        return false;
    if (visit.is_on)
        end_abruptly(now);
    return true;
}
