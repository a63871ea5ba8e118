/*
 * Where someone is in the menus: the selected item of each menu from the root down. It holds
 * identities, not pointers. When a selected item goes, a gap stays in its place until the person
 * moves on, so that no other item comes under their finger.
 */
#ifndef DAEMON_MODEL_MENU_TRAIL_H
#define DAEMON_MODEL_MENU_TRAIL_H

#include "daemon/model/keypad.h"
#include "daemon/model/menu/menus.h"
#include "widgets/canvas.h"

struct trail {
    int depth; /* 0 in the root */
    struct place {
        uint64_t serial; /* 0: the menu was empty */
        int index, top;
    } places[MAX_MENU_DEPTH + 1];
};

/* At the top of the root. */
void trail_start(struct trail *trail);
/* From the menu that it is in, to this item at any depth below. False if it is not there. */
bool trail_seek(struct trail *trail, const struct item *item);
/* Into the selected menu, on its first item. */
void trail_descend(struct trail *trail);
void trail_step(struct trail *trail, const struct keypress *press);
/* Up into the menu above. */
void trail_ascend(struct trail *trail);
/* Off a hidden item, to which a link had led. */
void trail_settle(struct trail *trail);
/* The tree has changed: leaves any menu that has gone. The others need this done first. */
void trail_mend(struct trail *trail);

/* The selected item, or NULL if it has gone. */
struct item *trail_item(const struct trail *trail);
/* The same, but NULL in any gap: a hidden item leaves one too. */
struct item *trail_shown_item(const struct trail *trail);
/* The menu that it is in. */
const struct item *trail_menu(const struct trail *trail);
/* The menu of the root that it is in, or NULL in the root. */
struct item *trail_top_menu(const struct trail *trail);

/* With done, the selected item has a check mark. */
usec trail_draw(struct trail *trail, struct canvas *canvas, bool done, usec elapsed);

#endif
