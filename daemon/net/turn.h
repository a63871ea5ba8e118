/*
 * Shares the loop among connections. One that asks little is served at once. Those that ask much
 * stand in a queue, and between them get one turn in each round of the loop, so that the display,
 * the keypad and quiet clients wait no longer for hundreds of them than for one.
 */
#ifndef DAEMON_NET_TURN_H
#define DAEMON_NET_TURN_H

#include <stdbool.h>
#include <sys/queue.h>

#include "daemon/loop/loop.h"

/* Set wake, and leave the rest zero. */
struct turn {
    struct event *wake; /* fired when it is time to call turn_begin again */
    usec began;
    bool is_heavy, is_queued;
    TAILQ_ENTRY(turn) link;
};

/* False: it must wait to be woken. */
bool turn_begin(struct turn *turn);
bool turn_is_over(const struct turn *turn);
void turn_end(struct turn *turn);
/* Gives up its place in the queue, if it has one. */
void turn_leave(struct turn *turn);

#endif
