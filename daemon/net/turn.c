#include "daemon/net/turn.h"

#include "daemon/loop/timer.h"

enum { LONGEST_TURN = 2 * MILLISECOND, LONGEST_LIGHT_TURN = LONGEST_TURN / 8 };

static TAILQ_HEAD(, turn) queue = TAILQ_HEAD_INITIALIZER(queue);
static usec spent; /* by heavy connections, in this round */

static void on_round_over(void *arg, usec now)
{
    (void)arg, (void)now;
    spent = 0;
    if (!TAILQ_EMPTY(&queue))
        loop_after(TAILQ_FIRST(&queue)->wake, 0);
}

static struct timer round_over = {.fire = on_round_over};

static usec time_taken(const struct turn *turn)
{
    return usec_now(CLOCK_MONOTONIC) - turn->began;
}

bool turn_begin(struct turn *turn)
{
    bool is_next = TAILQ_EMPTY(&queue) || TAILQ_FIRST(&queue) == turn;
    if (turn->is_heavy && (!is_next || spent >= LONGEST_TURN)) {
        if (!turn->is_queued)
            TAILQ_INSERT_TAIL(&queue, turn, link);
        turn->is_queued = true;
        return false;
    }
    turn_leave(turn);
    turn->began = usec_now(CLOCK_MONOTONIC);
    return true;
}

bool turn_is_over(const struct turn *turn)
{
    return time_taken(turn) > LONGEST_TURN;
}

void turn_end(struct turn *turn)
{
    usec taken = time_taken(turn);
    if (turn->is_heavy) {
        spent += taken;
        timer_set(&round_over, AT_ONCE);
    }
    turn->is_heavy = taken > LONGEST_LIGHT_TURN;
}

void turn_leave(struct turn *turn)
{
    if (!turn->is_queued)
        return;
    TAILQ_REMOVE(&queue, turn, link);
    turn->is_queued = false;
    timer_set(&round_over, AT_ONCE);
}
