/*
 * The clients' menus. To change one, in any way, alter a copy and put that: it is checked as a
 * whole, and someone who is inside stays where they are.
 */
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
const struct item *menu_find(const struct client *client, const char *id, struct error *error);

/*
 * Creates or replaces a menu, and takes the tree over even if it fails. Ids must be unique in the
 * tree, and each item must have passed value_check.
 */
bool menu_put(struct client *client, struct item *menu, usec now, struct error *error);
void menu_remove(const struct item *menu, usec now);
void menus_disown(const struct client *client, usec now);

#endif
