#include "daemon/model/menu/menus.h"

#include <string.h>

#include "daemon/model/menu/visit.h"

/* What the allocator and a pointer add to a string. */
enum { STRING_OVERHEAD = 32 };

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

const struct item *menu_find(const struct client *client, const char *id, struct error *error)
{
    int index = index_of(client, id);
    if (index >= 0)
        return root.items[index];
    error_set(error, REFUSED_ABSENT, "there is no menu \"%s\"", id);
    return NULL;
}

static size_t string_bytes(const char *text)
{
    return text ? strlen(text) + STRING_OVERHEAD : 0;
}

/* NOLINTNEXTLINE(misc-no-recursion): the depth of a tree is limited. */
static void measure(const struct item *item, int depth, struct usage *usage)
{
    const struct item_traits *is = &item->is;
    usage->items += item->count;
    usage->depth = MAX(usage->depth, is->type == ITEM_MENU ? depth : 0);
    usage->bytes += string_bytes(is->id) + string_bytes(is->label) + string_bytes(is->text) +
                    string_bytes(is->question) + string_bytes(is->unit) +
                    string_bytes(is->characters);
    for (int i = 0; i < item->choice_count; i++)
        usage->bytes += string_bytes(item->choices[i]);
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

void menu_remove(const struct item *menu, usec now)
{
    item_delete(&root, item_index(&root, menu->serial));
    visit_follow_change(now);
}

void menus_disown(const struct client *client, usec now)
{
    for (int i = root.count - 1; i >= 0; i--)
        if (root.items[i]->owner == client)
            item_delete(&root, i);
    visit_forget(client, now);
}
