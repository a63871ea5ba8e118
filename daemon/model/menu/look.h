/* What lists and editors have in common on the panel. Results are how long a drawing stays. */
#ifndef DAEMON_MODEL_MENU_LOOK_H
#define DAEMON_MODEL_MENU_LOOK_H

#include "common/names.h"
#include "daemon/model/keypad.h"
#include "widgets/text.h"

struct list_row {
    const char *label;
    struct phrase value;
    uint32_t mark; /* a character after the value, or 0 */
};

struct list {
    const char *title;
    int count, selected;
    struct list_row (*row)(const void *source, int index);
    const void *source;
};

/* Where up or down leads in a list. A new press goes round at the ends; a held key stops. */
int list_step(int index, int count, const struct keypress *press);

/* The top is the first row in view, which moves only as far as it must. */
usec look_list(struct canvas *canvas, const struct list *list, int *top, usec elapsed);

/* In the last column of these rows: whether there is more above and below. */
void look_arrows(struct canvas *canvas, struct area rows, bool above, bool below);

/* The rows under an editor's title. */
struct area look_body(const struct canvas *canvas);

/*
 * An editor's title, and the hint, which names the keys by what enter and back do. Where there is
 * no row for the hint, the two take turns.
 */
usec look_editor(struct canvas *canvas, const char *title, const char *enter, const char *back,
                 usec elapsed);

#endif
