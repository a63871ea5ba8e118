/* The clients' menus, within their limits. Through any change, someone who is inside stays put. */
#ifndef DAEMON_MODEL_MENU_MENUS_H
#define DAEMON_MODEL_MENU_MENUS_H

#include "daemon/model/menu/item.h"

enum {
    MAX_CLIENT_MENUS = 64,
    MAX_CLIENT_ITEMS = 1024,
    MAX_CLIENT_MENU_BYTES = 512 * 1024,
    MAX_MENU_DEPTH = 8
};

/* The clients' menus, oldest first, and then the daemon's own while the menu is open. */
struct item *menus_root(void);

/* NULL, with an error, if the client has no such menu. */
struct item *menu_find(const struct client *client, const char *id, struct error *error);
/* The menu itself or an item at any depth in it; or NULL. */
struct item *menu_item(struct item *menu, const char *id);

/*
 * Creates or replaces a menu, and takes the tree over even if it fails. Ids must be unique in the
 * tree, and each item must have passed value_check.
 */
bool menu_put(struct client *client, struct item *menu, usec now, struct error *error);

/*
 * For a protocol that changes one item at a time, in place, in a menu of the root. The first two
 * take over the new item, or the draft from item_copy_alone, even if they fail.
 */
bool menu_add_item(const struct item *menu, struct item *parent, struct item *item, usec now,
                   struct error *error);
bool menu_revise_item(const struct item *menu, struct item *item, struct item *draft, usec now,
                      struct error *error);
void menu_remove_item(struct item *menu, const struct item *item, usec now);

void menu_remove(const struct item *menu, usec now);
void menus_disown(const struct client *client, usec now);

#endif
