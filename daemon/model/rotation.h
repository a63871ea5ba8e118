/* Whose turn it is: the screens of the highest priority present take turns, oldest first. */
#ifndef DAEMON_MODEL_ROTATION_H
#define DAEMON_MODEL_ROTATION_H

#include "daemon/model/screen.h"

struct turn {
    struct screen *screen; /* NULL if there is none to show */
    usec began;            /* later by the time that it was covered */
    bool held;
    usec held_since;
    usec hold_notice_until; /* the panel says that the hold began or ended */
};

/* The screen has changed. A new one was PRIORITY_HIDDEN before. */
void rotation_update(struct screen *screen, enum priority old_priority, usec now);
/* The screen is about to go. */
void rotation_leave(struct screen *screen, usec now);

/* The configured duration, or the size of a page, may have changed. */
void rotation_reschedule(void);

/* Gives the screen a turn now, whatever its priority. */
void rotation_show(struct screen *screen, usec now);

/* To the next screen (1) or the one before (-1). */
void rotation_step(int step, usec now);
/* A held rotation stays on its screen, unless one of a higher priority comes. */
void rotation_toggle_hold(usec now);
bool rotation_is_held(void);

/* What can be over the screens. While anything is, the rotation waits. */
enum cover { COVER_ALERT = 1, COVER_MENU = 2 };
void rotation_cover(enum cover cover, bool covering, usec now);
bool rotation_is_covered(void);

/* The screen on the panel, or NULL. */
struct screen *rotation_shown(void);
/* The present turn, whether or not it is covered. */
const struct turn *rotation_turn(void);

#endif
