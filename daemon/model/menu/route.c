#include "daemon/model/menu/route.h"

static uint64_t main_serial;
/* A copy of what was last entered, which may be gone when it is left. */
static struct item *entered;

void route_to(struct trail *trail, struct editor *editor, const struct item *item)
{
    trail_start(trail);
    trail_seek(trail, item);
    if (!editor_open(editor, item) && item->is.type == ITEM_MENU)
        trail_descend(trail);
}

void route_set_main(const struct item *item)
{
    main_serial = item ? item->serial : 0;
}

void route_to_main(struct trail *trail, struct editor *editor)
{
    const struct item *parent = item_parent(menus_root(), main_serial);
    if (parent)
        route_to(trail, editor, parent->items[item_index(parent, main_serial)]);
}

void route_up(struct trail *trail)
{
    if (trail_menu(trail)->serial == main_serial)
        trail->depth = 1;
    trail_ascend(trail);
}

const struct link *route_back_link(const struct trail *trail)
{
    const struct item *item = trail_shown_item(trail);
    bool is_own = item && item->is.type != ITEM_MENU && !editor_is_needed(item) &&
                  item->is.prev.way != WAY_USUAL;
    return &(is_own ? item : trail_menu(trail))->is.prev;
}

enum way route_follow(struct trail *trail, struct editor *editor, const struct link *link,
                      enum way usual)
{
    if (link->way != WAY_TO_ITEM)
        return link->way == WAY_USUAL ? usual : link->way;
    const struct item *target = menu_item(trail_top_menu(trail), link->id);
    if (!target)
        return usual;
    route_announce(NULL, NULL);
    route_to(trail, editor, target);
    return WAY_TO_ITEM;
}

static void tell(enum notice_type type)
{
    client_notify(entered->owner, (struct notice){.type = type, .item = entered});
}

void route_announce(const struct trail *trail, const struct editor *editor)
{
    const struct item *top = trail ? trail_top_menu(trail) : NULL, *place = NULL;
    if (top && top->owner)
        place = editor->kind ? editor->draft : trail_menu(trail);
    if (entered && !(place && place->serial == entered->serial)) {
        tell(NOTICE_MENU_LEFT);
        item_free(entered);
        entered = NULL;
    }
    if (place && !entered) {
        entered = item_copy_alone(place);
        entered->owner = top->owner;
        tell(NOTICE_MENU_ENTERED);
    }
}
