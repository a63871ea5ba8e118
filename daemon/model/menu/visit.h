/* Someone's time in the menus, from opening to closing: who may open them, and when they close. */
#ifndef DAEMON_MODEL_MENU_VISIT_H
#define DAEMON_MODEL_MENU_VISIT_H

#include "daemon/model/keypad.h"
#include "daemon/model/menu/item.h"
#include "daemon/model/panel.h"

bool visit_is_on(void);
/* The menu of the root that the person is in; NULL in the root, and when the menu is closed. */
const struct item *visit_menu(void);

/* Opens the root or the main menu, for the person at the panel. */
void visit_begin(usec now);
/* Offer it every key. Returns whether the key was the menu's. */
bool visit_key(const struct keypress *press, usec now);
/* Call it after the light is composed, which an editor may override. */
usec visit_draw(struct panel *panel, usec now);

/*
 * Opens a client's menu, or with NULL the root. Item may be NULL, or one to select, or a menu to
 * enter. Both calls are refused while someone is in a menu that is not the client's.
 */
bool visit_open(const struct client *client, const struct item *menu, const struct item *item,
                usec now, struct error *error);
bool visit_close(const struct client *client, usec now, struct error *error);

/*
 * For a client that is trusted less: goes to any item of its own, from where back leads up to the
 * root. It never hides an alert, takes over the root, or keeps someone from leaving.
 */
bool visit_lead(const struct client *client, const struct item *item, usec now,
                struct error *error);

/* A client's menus have changed; or they have gone, and the client with them. */
void visit_follow_change(usec now);
void visit_forget(const struct client *client, usec now);

/* The alerts have changed. A menu that visit_lead opened, and nobody has touched, gives way. */
void visit_follow_alerts(usec now);

/* For a daemon that stops, after its clients have gone. */
void visit_release(usec now);

#endif
