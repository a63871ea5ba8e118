#include "daemon/model/menu/menus.h"

#include <string.h>

#include "daemon/model/menu/visit.h"

struct usage {
    int items, depth;
    size_t bytes;
};

static struct item root = {.is = {.id = "", .label = "Menu"}};

struct item *menus_root(void)
{
    return &root;
}

static int index_of(const struct client *client, const char *id)
{
    for (int i = 0; i < root.count; i++)
        if (root.items[i]->owner == client && strcmp(root.items[i]->is.id, id) == 0)
            return i;
    return -1;
}

struct item *menu_find(const struct client *client, const char *id, struct error *error)
{
    int index = index_of(client, id);
    if (index >= 0)
        return root.items[index];
    error_set(error, REFUSED_ABSENT, "there is no menu \"%s\"", id);
    return NULL;
}

struct item *menu_item(struct item *menu, const char *id)
{
    return strcmp(menu->is.id, id) == 0 ? menu : item_find(menu, id);
}

/* NOLINTNEXTLINE(misc-no-recursion): the depth of a tree is limited. */
static void measure(const struct item *item, int depth, struct usage *usage)
{
    const struct item_traits *is = &item->is;
    usage->items += item->count;
    usage->depth = MAX(usage->depth, is->type == ITEM_MENU ? depth : 0);
    usage->bytes += item_bytes(item);
    for (int i = 0; i < item->count; i++)
        measure(item->items[i], depth + 1, usage);
}

static bool check_limits(const struct client *client, const struct item *menu, int replaced,
                         struct error *error)
{
    struct usage usage = {0};
    int menus = 1;
    measure(menu, 1, &usage);
    for (int i = 0; i < root.count; i++) {
        if (root.items[i]->owner == client && i != replaced) {
            measure(root.items[i], 1, &usage);
            menus++;
        }
    }
    const struct {
        size_t used, limit;
        const char *what;
    } limits[] = {
        {menus, MAX_CLIENT_MENUS, "menus a connection"},
        {usage.items, MAX_CLIENT_ITEMS, "menu items a connection"},
        {usage.bytes, MAX_CLIENT_MENU_BYTES, "bytes of menu text a connection"},
        {usage.depth, MAX_MENU_DEPTH, "menus deep"},
    };
    for (size_t i = 0; i < COUNT(limits); i++)
        if (limits[i].used > limits[i].limit)
            return fail_with(error, REFUSED_LIMIT, "the limit is %zu %s", limits[i].limit,
                             limits[i].what);
    return true;
}

bool menu_put(struct client *client, struct item *menu, usec now, struct error *error)
{
    int index = index_of(client, menu->is.id);
    if (!check_limits(client, menu, index, error)) {
        item_free(menu);
        return false;
    }
    if (index >= 0) {
        item_inherit(menu, root.items[index]);
        item_delete(&root, index);
    } else {
        for (index = 0; index < root.count && root.items[index]->owner;)
            index++;
    }
    menu->owner = client;
    item_insert(&root, index, menu);
    visit_follow_change(now);
    return true;
}

static bool check_in_place(const struct item *menu, struct error *error)
{
    return check_limits(menu->owner, menu, item_index(&root, menu->serial), error);
}

bool menu_add_item(const struct item *menu, struct item *parent, struct item *item, usec now,
                   struct error *error)
{
    item_insert(parent, parent->count, item);
    bool fits = check_in_place(menu, error);
    if (!fits)
        item_delete(parent, parent->count - 1);
    visit_follow_change(now);
    return fits;
}

bool menu_revise_item(const struct item *menu, struct item *item, struct item *draft, usec now,
                      struct error *error)
{
    struct item old = *item;
    item->is = draft->is;
    item->choices = draft->choices;
    item->choice_count = draft->choice_count;
    bool fits = check_in_place(menu, error);
    if (fits)
        *draft = (struct item){old.is, old.choices, .choice_count = old.choice_count};
    else
        *item = old;
    item_free(draft);
    visit_follow_change(now);
    return fits;
}

void menu_remove(const struct item *item, usec now)
{
    struct item *parent = item_parent(&root, item->serial);
    item_delete(parent, item_index(parent, item->serial));
    visit_follow_change(now);
}

void menus_disown(const struct client *client, usec now)
{
    for (int i = root.count - 1; i >= 0; i--)
        if (root.items[i]->owner == client)
            item_delete(&root, i);
    visit_forget(client, now);
}
