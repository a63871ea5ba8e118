#include "daemon/model/menu/trail.h"

#include "daemon/model/menu/look.h"
#include "daemon/model/menu/value.h"

static struct item *menu_at(const struct trail *trail, int depth)
{
    struct item *menu = menus_root();
    for (int i = 0; i < depth; i++)
        menu = menu->items[trail->places[i].index];
    return menu;
}

static void select_index(struct trail *trail, int index)
{
    const struct item *menu = menu_at(trail, trail->depth);
    struct place *place = &trail->places[trail->depth];
    place->index = index;
    place->serial = index < menu->count ? menu->items[index]->serial : 0;
}

/* How many items before this index are not hidden. */
static int row_of(const struct item *menu, int index)
{
    int row = 0;
    for (int i = 0; i < index; i++)
        row += !menu->items[i]->is.hidden;
    return row;
}

/* The index of the item in this row, or the count of items. */
static int index_of(const struct item *menu, int row)
{
    int index = 0;
    while (index < menu->count && (menu->items[index]->is.hidden || row-- > 0))
        index++;
    return index;
}

const struct item *trail_menu(const struct trail *trail)
{
    return menu_at(trail, trail->depth);
}

static void select_row(struct trail *trail, int row)
{
    select_index(trail, index_of(trail_menu(trail), row));
}

void trail_start(struct trail *trail)
{
    *trail = (struct trail){0};
    select_row(trail, 0);
}

void trail_descend(struct trail *trail)
{
    trail->places[++trail->depth].top = 0;
    select_row(trail, 0);
}

/* NOLINTNEXTLINE(misc-no-recursion): the depth of a tree is limited. */
bool trail_seek(struct trail *trail, const struct item *item)
{
    const struct item *menu = menu_at(trail, trail->depth);
    for (int i = 0; i < menu->count; i++) {
        select_index(trail, i);
        if (menu->items[i] == item)
            return true;
        if (menu->items[i]->count == 0)
            continue;
        trail_descend(trail);
        if (trail_seek(trail, item))
            return true;
        trail->depth--;
    }
    return false;
}

struct item *trail_item(const struct trail *trail)
{
    const struct item *menu = menu_at(trail, trail->depth);
    int index = item_index(menu, trail->places[trail->depth].serial);
    return index < 0 ? NULL : menu->items[index];
}

struct item *trail_shown_item(const struct trail *trail)
{
    struct item *item = trail_item(trail);
    return item && !item->is.hidden ? item : NULL;
}

struct item *trail_top_menu(const struct trail *trail)
{
    return trail->depth > 0 ? menu_at(trail, 1) : NULL;
}

void trail_step(struct trail *trail, const struct keypress *press)
{
    const struct item *menu = trail_menu(trail);
    int rows = row_of(menu, menu->count), row = row_of(menu, trail->places[trail->depth].index);
    if (rows == 0)
        return;
    /* A gap lies just above the item of its row. */
    select_row(trail, trail_shown_item(trail) ? list_step(row, rows, press)
                                              : CLAMP(row - (press->key == KEY_UP), 0, rows - 1));
}

void trail_settle(struct trail *trail)
{
    if (trail_item(trail) != trail_shown_item(trail))
        select_row(trail, 0);
}

void trail_ascend(struct trail *trail)
{
    trail->depth--;
    trail_settle(trail);
}

void trail_mend(struct trail *trail)
{
    for (int depth = 0; depth <= trail->depth; depth++) {
        const struct item *menu = menu_at(trail, depth);
        struct place *place = &trail->places[depth];
        int index = item_index(menu, place->serial);
        place->index = index < 0 ? MIN(place->index, menu->count) : index;
        if (index < 0)
            trail->depth = depth;
    }
}

struct page {
    const struct item *menu, *done;
    int gap; /* its row, or the count of rows if there is none */
    const char *gap_label;
};

static struct list_row page_row(const void *source, int index)
{
    const struct page *page = source;
    if (index == page->gap)
        return (struct list_row){.label = page->gap_label};
    const struct item *item = page->menu->items[index_of(page->menu, index - (index > page->gap))];
    uint32_t mark = item->is.type == ITEM_MENU ? U'→' : item == page->done ? U'✓' : 0;
    return (struct list_row){item_label(item), value_phrase(&item->is), mark};
}

usec trail_draw(struct trail *trail, struct canvas *canvas, bool done, usec elapsed)
{
    struct place *place = &trail->places[trail->depth];
    const struct item *menu = trail_menu(trail), *item = trail_shown_item(trail);
    int rows = row_of(menu, menu->count), row = row_of(menu, place->index);
    struct page page = {menu, done ? item : NULL, item ? rows : row,
                        rows == 0       ? "(empty)"
                        : place->serial ? "(gone)"
                                        : ""};
    struct list list = {item_label(menu), rows + !item, row, page_row, &page};
    return look_list(canvas, &list, &place->top, elapsed);
}
