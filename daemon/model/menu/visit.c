#include "daemon/model/menu/visit.h"

#include "daemon/model/alert_view.h"
#include "daemon/model/input.h"
#include "daemon/model/menu/builtin.h"
#include "daemon/model/menu/editor.h"
#include "daemon/model/menu/escape.h"
#include "daemon/model/menu/route.h"
#include "daemon/model/menu/value.h"
#include "daemon/model/rotation.h"

/* How long a check mark stays, and how long after a key or a change a finger may be on its way. */
enum { DONE_TIME = SECOND, REACTION_TIME = SECOND };

static void on_idle(void *arg, usec now);

static struct {
    bool is_on;
    struct trail trail;
    struct editor editor;
    int floor; /* the depth from which back closes */
    const struct client *opener;
    bool unattended; /* visit_lead opened it, and no key has been pressed */
    usec moved;      /* scrolling starts then */
    usec done_until, busy_until;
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
    return visit.is_on ? trail_top_menu(&visit.trail) : NULL;
}

static void tell_owner(const struct item *menu, enum notice_type type, const struct item *item)
{
    if (menu)
        client_notify(menu->owner, (struct notice){.type = type, .menu = menu, .item = item});
}

static void announce(void)
{
    if (visit.is_on)
        route_announce(&visit.trail, &visit.editor);
}

static void start(const struct client *opener, usec now, usec deadline)
{
    editor_close(&visit.editor);
    builtin_refresh();
    trail_start(&visit.trail);
    visit.is_on = true;
    visit.floor = 0;
    visit.opener = opener;
    visit.unattended = false;
    visit.moved = now;
    visit.done_until = 0;
    visit.busy_until = opener ? 0 : now + REACTION_TIME;
    timer_set(&idle_timer, deadline);
    rotation_cover(COVER_MENU, true, now);
}

static void end(usec now)
{
    visit.is_on = false;
    editor_close(&visit.editor);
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
    tell_owner(visit_menu(), NOTICE_MENU_CLOSED, NULL);
    if (alerts_pending())
        input_shield(0, now);
    end(now);
}

void visit_begin(usec now)
{
    start(NULL, now, now + model_settings()->menu_timeout);
    if (!escape_is_on(now))
        route_to_main(&visit.trail, &visit.editor);
    announce();
}

static void follow(void)
{
    int depth = visit.trail.depth;
    trail_mend(&visit.trail);
    const struct item *item = trail_item(&visit.trail);
    if (item && depth == visit.trail.depth)
        editor_follow(&visit.editor, item);
    else
        editor_close(&visit.editor);
}

/* Alerts and screens are looked up whenever they are about to be shown or acted on. */
static void follow_builtin(void)
{
    if (visit_menu() && visit_menu()->owner)
        return;
    builtin_refresh();
    follow();
}

void visit_follow_change(usec now)
{
    if (!visit.is_on)
        return;
    follow();
    if ((visit.floor > 0 || visit.unattended) && visit.trail.depth == 0)
        end_abruptly(now);
    visit.floor = MIN(visit.floor, visit.trail.depth);
    announce();
    model_redraw();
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

static void leave(usec now)
{
    bool closes = visit.trail.depth == visit.floor;
    if (closes || visit.trail.depth == 1)
        tell_owner(visit_menu(), NOTICE_MENU_CLOSED, NULL);
    if (!closes) {
        route_up(&visit.trail);
        return;
    }
    /* They may have left in order to see the alert. */
    if (visit.opener && alerts_pending())
        hiding.since = hiding.until = now;
    end(now);
}

/* From a list, or from the editor that has just closed on an item. */
static void take_link(const struct link *link, enum way usual, const struct item *edited, usec now)
{
    enum way way = route_follow(&visit.trail, &visit.editor, link, usual);
    if (way == WAY_QUIT)
        end(now);
    else if (way == WAY_STAY && edited)
        editor_open(&visit.editor, edited);
    else if (way == WAY_CLOSE && edited)
        trail_settle(&visit.trail);
    else if (way == WAY_CLOSE)
        leave(now);
}

static void go_back(const struct link *link, const struct item *edited, usec now)
{
    if (escape_note_back(link->way != WAY_USUAL && link->way != WAY_CLOSE, now) && visit_menu())
        visit.trail.depth = visit.floor = 0;
    else
        take_link(link, WAY_CLOSE, edited, now);
}

static void carry_out(const struct item *item, usec now)
{
    bool is_action = item->is.type == ITEM_ACTION;
    tell_owner(visit_menu(), is_action ? NOTICE_MENU_SELECTED : NOTICE_MENU_CHANGED, item);
    visit.done_until = is_action && item->is.next.way <= WAY_STAY ? now + DONE_TIME : 0;
    if (item->is.act)
        item->is.act(&item->is, now);
    if (is_action)
        take_link(&item->is.next, WAY_STAY, NULL, now);
}

static void enter(struct item *item, usec now)
{
    if (item->is.type == ITEM_MENU) {
        trail_descend(&visit.trail);
    } else if (!editor_open(&visit.editor, item)) {
        value_turn(item);
        carry_out(item, now);
    }
}

static void list_key(const struct keypress *press, usec now)
{
    struct item *item = trail_shown_item(&visit.trail);
    if (press->key == KEY_UP || press->key == KEY_DOWN)
        trail_step(&visit.trail, press);
    else if (press->repeat)
        return;
    else if (press->key == KEY_BACK || press->key == KEY_LEFT)
        go_back(route_back_link(&visit.trail), NULL, now);
    else if (item &&
             (press->key == KEY_ENTER || (press->key == KEY_RIGHT && item->is.type == ITEM_MENU)))
        enter(item, now);
}

static void edit_key(const struct keypress *press, usec now)
{
    struct item *item = trail_item(&visit.trail);
    enum verdict verdict = editor_key(&visit.editor, item, press);
    int sign = item->is.instant ? editor_sign(press) : 0;
    if (sign)
        tell_owner(visit_menu(), sign > 0 ? NOTICE_MENU_RAISED : NOTICE_MENU_LOWERED, item);
    if (verdict == EDIT_CANCELLED)
        go_back(&item->is.prev, item, now);
    if (verdict != EDIT_DONE)
        return;
    bool is_value = item->is.type != ITEM_ACTION;
    if (!item->is.instant)
        carry_out(item, now);
    if (is_value)
        take_link(&item->is.next, WAY_CLOSE, item, now);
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
    visit.done_until = 0;
    visit.busy_until = now + REACTION_TIME;
    visit.unattended = false;
    follow_builtin();
    (visit.editor.kind ? edit_key : list_key)(press, now);
    announce();
    model_redraw();
    return true;
}

usec visit_draw(struct panel *panel, usec now)
{
    if (visit.unattended && alerts_pending())
        timer_set(&idle_timer, now);
    follow_builtin();
    if (visit.editor.kind)
        return visit.editor.kind->draw(&visit.editor, panel, now - visit.moved);
    bool done = now < visit.done_until;
    usec stays = trail_draw(&visit.trail, &panel->canvas, done, now - visit.moved);
    return done ? MIN(stays, visit.done_until - now) : stays;
}

/* The root is nobody's: a client may take it over while no finger is on the keys. */
static bool check_free(const struct client *client, usec now, struct error *error)
{
    const struct item *menu = visit_menu();
    bool is_free = menu ? menu->owner == client : !visit.is_on || now >= visit.busy_until;
    return is_free || fail_with(error, REFUSED_FAILED, "someone is using another menu");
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
        return fail_with(error, REFUSED_FAILED, "an alert is waiting to be acknowledged");
    if (visit.is_on || alerts_pending())
        input_shield(visit.is_on ? visit.moved : alert_view_since(), now);
    start(client, now, deadline);
    if (menu) {
        const struct item *target = item ? item : menu;
        trail_seek(&visit.trail, target);
        if (target->is.type == ITEM_MENU)
            trail_descend(&visit.trail);
        visit.floor = visit.trail.depth;
    }
    announce();
    return true;
}

bool visit_lead(const struct client *client, const struct item *item, usec now, struct error *error)
{
    if (visit.is_on && !(visit_menu() && visit_menu()->owner == client))
        return fail_with(error, REFUSED_FAILED, "someone is using another menu");
    if (alerts_pending() && (!visit.is_on || visit.unattended))
        return fail_with(error, REFUSED_FAILED, "an alert is waiting to be acknowledged");
    if (escape_is_on(now))
        return fail_with(error, REFUSED_FAILED, "someone has insisted on leaving the menu");
    escape_note_detour();
    if (!visit.is_on) {
        start(client, now, now + model_settings()->menu_timeout);
        visit.unattended = true;
    }
    input_shield(0, now);
    visit.done_until = 0;
    route_announce(NULL, NULL);
    route_to(&visit.trail, &visit.editor, item);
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
