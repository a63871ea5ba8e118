#include "daemon/model/menu/position.h"

#include "daemon/model/menu/escape.h"
#include "daemon/model/menu/route.h"
#include "daemon/model/menu/value.h"

enum { CHECK_MARK_TIME = SECOND };

void position_tell(const struct position *at, enum notice_type type, const struct item *item)
{
    const struct item *menu = trail_top_menu(&at->trail);
    if (menu)
        client_notify(menu->owner, (struct notice){.type = type, .menu = menu, .item = item});
}

void position_mend(struct position *at)
{
    int depth = at->trail.depth;
    trail_mend(&at->trail);
    const struct item *item = trail_item(&at->trail);
    if (item && depth == at->trail.depth)
        editor_follow(&at->editor, item);
    else
        editor_close(&at->editor);
}

static enum outcome leave(struct position *at)
{
    bool closes = at->trail.depth == at->floor;
    if (closes || at->trail.depth == 1)
        position_tell(at, NOTICE_MENU_CLOSED, NULL);
    if (closes)
        return OUTCOME_BACKED_OUT;
    route_up(&at->trail);
    return OUTCOME_INSIDE;
}

/* From a list, or from the editor that has just closed on an item. */
static enum outcome take_link(struct position *at, const struct link *link, enum way usual,
                              const struct item *edited)
{
    enum way way = route_follow(&at->trail, &at->editor, link, usual);
    if (way == WAY_STAY && edited)
        editor_open(&at->editor, edited);
    else if (way == WAY_CLOSE && edited)
        trail_settle(&at->trail);
    else if (way == WAY_CLOSE)
        return leave(at);
    return way == WAY_QUIT ? OUTCOME_QUIT : OUTCOME_INSIDE;
}

static enum outcome go_back(struct position *at, const struct link *link, const struct item *edited,
                            usec now)
{
    bool is_detour = link->way != WAY_USUAL && link->way != WAY_CLOSE;
    if (!escape_note_back(is_detour, now) || at->trail.depth == 0)
        return take_link(at, link, WAY_CLOSE, edited);
    at->trail.depth = at->floor = 0;
    return OUTCOME_INSIDE;
}

static void carry_out(const struct position *at, const struct item *item, enum notice_type notice,
                      usec now)
{
    position_tell(at, notice, item);
    if (item->is.act)
        item->is.act(&item->is, now);
}

static enum outcome run_action(struct position *at, const struct item *item, usec now)
{
    carry_out(at, item, NOTICE_MENU_SELECTED, now);
    if (item->is.next.way <= WAY_STAY)
        at->done_until = now + CHECK_MARK_TIME;
    return take_link(at, &item->is.next, WAY_STAY, NULL);
}

static enum outcome enter(struct position *at, struct item *item, usec now)
{
    if (item->is.type == ITEM_MENU) {
        trail_descend(&at->trail);
    } else if (!editor_open(&at->editor, item)) {
        if (item->is.type == ITEM_ACTION)
            return run_action(at, item, now);
        value_turn(item);
        carry_out(at, item, NOTICE_MENU_CHANGED, now);
    }
    return OUTCOME_INSIDE;
}

static enum outcome list_key(struct position *at, const struct keypress *press, usec now)
{
    if (press->key == KEY_UP || press->key == KEY_DOWN) {
        trail_step(&at->trail, press);
        return OUTCOME_INSIDE;
    }
    if (press->repeat)
        return OUTCOME_INSIDE;
    if (press->key == KEY_BACK || press->key == KEY_LEFT)
        return go_back(at, route_back_link(&at->trail), NULL, now);
    struct item *item = trail_shown_item(&at->trail);
    bool enters = item && (press->key == KEY_ENTER ||
                           (press->key == KEY_RIGHT && item->is.type == ITEM_MENU));
    return enters ? enter(at, item, now) : OUTCOME_INSIDE;
}

static enum outcome edit_key(struct position *at, const struct keypress *press, usec now)
{
    struct item *item = trail_item(&at->trail);
    enum verdict verdict = editor_key(&at->editor, item, press);
    int sign = item->is.instant ? editor_sign(press) : 0;
    if (sign)
        position_tell(at, sign > 0 ? NOTICE_MENU_RAISED : NOTICE_MENU_LOWERED, item);
    if (verdict == EDIT_GOES_ON)
        return OUTCOME_INSIDE;
    if (verdict == EDIT_CANCELLED)
        return go_back(at, &item->is.prev, item, now);
    if (item->is.type == ITEM_ACTION)
        return run_action(at, item, now);
    if (!item->is.instant)
        carry_out(at, item, NOTICE_MENU_CHANGED, now);
    return take_link(at, &item->is.next, WAY_CLOSE, item);
}

enum outcome position_key(struct position *at, const struct keypress *press, usec now)
{
    at->done_until = 0;
    return (at->editor.kind ? edit_key : list_key)(at, press, now);
}

usec position_draw(struct position *at, struct panel *panel, usec since, usec now)
{
    if (at->editor.kind)
        return at->editor.kind->draw(&at->editor, panel, now - since);
    bool done = now < at->done_until;
    usec stays = trail_draw(&at->trail, &panel->canvas, done, now - since);
    return done ? MIN(stays, at->done_until - now) : stays;
}
