/* A client has one menu in the root, which comes with its first item and goes with its last. */
#include <string.h>

#include "daemon/lcdproc/menu_options.h"
#include "daemon/lcdproc/screen_verbs.h"
#include "daemon/model/menu/route.h"
#include "daemon/model/menu/visit.h"

static const char own_id[] = "_client_menu_";

static struct item *own_menu(const struct order *order)
{
    struct error absent;
    return menu_find(&order->talker->client, own_id, &absent);
}

static struct item *find_item(struct order *order, const char *id)
{
    struct item *menu = own_menu(order), *item = menu ? menu_item(menu, id) : NULL;
    if (!item)
        error_set(&order->error, REFUSED_ABSENT, "there is no menu item \"%.60s\"", id);
    return item;
}

/* Where a menu is meant, the empty id is the client's own. */
static struct item *find_place(struct order *order, const char *id)
{
    return find_item(order, *id ? id : own_id);
}

static void remove_item(struct order *order, const struct item *item)
{
    struct item *menu = own_menu(order);
    if (item == menu || (menu->count == 1 && menu->items[0] == item))
        menu_remove(menu, order->now);
    else
        menu_remove_item(menu, item, order->now);
}

/* Takes over the item. */
static bool insert(struct order *order, const char *parent_id, struct item *item)
{
    struct client *client = &order->talker->client;
    if (!*parent_id && !own_menu(order)) {
        struct item *menu = item_add(NULL, &(struct item_traits){own_id, .label = client->name});
        item_insert(menu, 0, item);
        return menu_put(client, menu, order->now, &order->error);
    }
    struct item *parent = find_place(order, parent_id);
    if (parent && parent->is.type == ITEM_MENU)
        return menu_add_item(own_menu(order), parent, item, order->now, &order->error);
    item_free(item);
    return parent && fail(&order->error, "\"%.60s\" is not a menu", parent_id);
}

static bool run_add_item(struct order *order)
{
    const char *id = order->words[2];
    const struct item_traits *type = menu_type_find(order->words[3]);
    if (!order->talker->client.name)
        return fail(&order->error, "name the client first, with client_set -name");
    if (!type)
        return fail(&order->error, "there is no type of menu item \"%.60s\"", order->words[3]);
    if (!order_check_id(order, id))
        return false;
    if (strcmp(id, own_id) == 0 || find_item(order, id))
        return fail(&order->error, "the id \"%.60s\" is in use", id);

    struct item_traits traits = *type;
    char **options = order->words + 4;
    traits.id = id;
    if (*options && **options != '-')
        traits.label = menu_label(*options++);
    struct item *item = item_add(NULL, &traits);
    if (!insert(order, order->words[1], item))
        return false;
    if (!*options || menu_options_apply(order, own_menu(order), item, options))
        return true;
    remove_item(order, item);
    return false;
}

/* Ids are unique, so the menu that is named need only exist. */
static struct item *find_named(struct order *order)
{
    return find_place(order, order->words[1]) ? find_item(order, order->words[2]) : NULL;
}

static bool run_del_item(struct order *order)
{
    const struct item *item = find_named(order);
    if (item)
        remove_item(order, item);
    return item;
}

static bool run_set_item(struct order *order)
{
    struct item *item = find_named(order);
    return item && menu_options_apply(order, own_menu(order), item, order->words + 3);
}

static bool run_goto(struct order *order)
{
    struct item *item = find_place(order, order->words[1]);
    char prev[] = "-prev", *options[] = {prev, order->words[2], NULL};
    if (!item || (options[1] && !menu_options_apply(order, own_menu(order), item, options)))
        return false;
    return visit_lead(&order->talker->client, item, order->now, &order->error);
}

static bool run_set_main(struct order *order)
{
    const char *id = order->words[1];
    bool resets = strcmp(id, "_main_") == 0;
    const struct item *item = resets ? NULL : find_place(order, id);
    if (!item && !resets && *id)
        return false;
    route_set_main(item);
    return true;
}

const struct verb menu_verbs[] = {
    {"menu_add_item", 3, MAX_WORDS, "MENU ID TYPE [TEXT] [-OPTION VALUE]...", .run = run_add_item},
    {"menu_del_item", 2, 2, "MENU ID", .run = run_del_item},
    {"menu_set_item", 3, MAX_WORDS, "MENU ID -OPTION VALUE...", .run = run_set_item},
    {"menu_goto", 1, 2, "ID [PREVIOUS]", .run = run_goto},
    {"menu_set_main", 1, 1, "ID", .run = run_set_main},
    {0},
};
