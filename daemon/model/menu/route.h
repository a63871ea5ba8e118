/* The ways through the menus that a client lays out, and telling it where someone is. */
#ifndef DAEMON_MODEL_MENU_ROUTE_H
#define DAEMON_MODEL_MENU_ROUTE_H

#include "daemon/model/menu/editor.h"
#include "daemon/model/menu/trail.h"

/* Into a menu, into an item's editor, or else onto the item. */
void route_to(struct trail *trail, struct editor *editor, const struct item *item);

/* The main menu opens instead of the root, for as long as it exists. May be NULL. */
void route_set_main(const struct item *item);
void route_to_main(struct trail *trail, struct editor *editor);
/* One level up; from the main menu, to the root. */
void route_up(struct trail *trail);

/* For back in a list: that of the selected item if it has no editor to use it, or the menu's. */
const struct link *route_back_link(const struct trail *trail);
/* Goes to the link's item if it has one. Returns the way, which is never WAY_USUAL. */
enum way route_follow(struct trail *trail, struct editor *editor, const struct link *link,
                      enum way usual);

/* Tells the owners what was left and entered since the last call. NULL: the person is nowhere. */
void route_announce(const struct trail *trail, const struct editor *editor);

#endif
