/* Where someone is in the open menus, and what each key does from there. */
#ifndef DAEMON_MODEL_MENU_POSITION_H
#define DAEMON_MODEL_MENU_POSITION_H

#include "daemon/model/menu/editor.h"
#include "daemon/model/menu/trail.h"

struct position {
    struct trail trail;
    struct editor editor;
    int floor;       /* the depth from which back closes the menus */
    usec done_until; /* the selected action has a check mark */
};

/* Where a key leaves the person. After any but the first, the menus must close. */
enum outcome { OUTCOME_INSIDE, OUTCOME_BACKED_OUT, OUTCOME_QUIT };

enum outcome position_key(struct position *at, const struct keypress *press, usec now);
/* The tree has changed: leaves any menu or editor whose item has gone. */
void position_mend(struct position *at);
/* Tells the owner of the menu that the person is in, if it has one. Item may be NULL. */
void position_tell(const struct position *at, enum notice_type type, const struct item *item);
/* Scrolling starts at since. Returns how long the drawing stays as it is. */
usec position_draw(struct position *at, struct panel *panel, usec since, usec now);

#endif
