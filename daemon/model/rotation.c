#include "daemon/model/rotation.h"

enum { HOLD_NOTICE_TIME = 800 * MILLISECOND };

static void on_turn_over(void *arg, usec now);

/* The screens of one priority, oldest first. Hidden screens are in none. */
static struct queue {
    TAILQ_HEAD(turns, screen) turns;
    struct screen *place; /* where it goes on after an interruption */
} queues[PRIORITIES];

static struct turn turn;
static bool out_of_turn; /* the screen was asked for, and need not be of the highest priority */
static unsigned covers;
static usec covered_since;
static struct timer turn_over = {.fire = on_turn_over};

static struct queue *top_queue(void)
{
    for (int priority = PRIORITIES - 1; priority > PRIORITY_HIDDEN; priority--)
        if (queues[priority].place)
            return &queues[priority];
    return NULL;
}

static struct queue *queue_of(const struct screen *screen)
{
    return &queues[screen->options.priority];
}

static struct screen *following(struct queue *queue, struct screen *screen)
{
    struct screen *next = TAILQ_NEXT(screen, turn_link);
    return next ? next : TAILQ_FIRST(&queue->turns);
}

/* Who comes after the current screen. */
static struct screen *successor(void)
{
    struct queue *top = top_queue();
    if (!top)
        return NULL;
    return turn.screen && queue_of(turn.screen) == top ? following(top, turn.screen) : top->place;
}

void rotation_reschedule(void)
{
    bool ends = turn.screen && !turn.held && !covers && successor() != turn.screen &&
                (out_of_turn || turn.screen->options.priority < PRIORITY_ALERT);
    timer_set(&turn_over,
              ends ? turn.began + screen_duration(turn.screen) * screen_pages(turn.screen) : NEVER);
}

static void set_shown(bool shown, usec now)
{
    if (turn.screen && !covers)
        screen_set_shown(turn.screen, shown, now);
}

static void begin_turn(struct screen *screen, usec now)
{
    if (screen != turn.screen) {
        set_shown(false, now);
        turn.screen = screen;
        turn.held = false;
        turn.hold_notice_until = 0;
        set_shown(true, now);
    }
    if (screen && screen->options.priority != PRIORITY_HIDDEN)
        queue_of(screen)->place = screen;
    out_of_turn = false;
    turn.began = now;
    model_redraw();
    rotation_reschedule();
}

static void on_turn_over(void *arg, usec now)
{
    (void)arg;
    begin_turn(successor(), now);
}

static void enqueue(struct screen *screen)
{
    struct queue *queue = queue_of(screen);
    if (screen->options.priority == PRIORITY_HIDDEN)
        return;
    if (!queue->place) {
        TAILQ_INIT(&queue->turns);
        queue->place = screen;
    }
    /* From the end, where a new screen belongs. */
    struct screen *older = TAILQ_LAST(&queue->turns, turns);
    while (older && older->serial > screen->serial)
        older = TAILQ_PREV(older, turns, turn_link);
    if (older)
        TAILQ_INSERT_AFTER(&queue->turns, older, screen, turn_link);
    else
        TAILQ_INSERT_HEAD(&queue->turns, screen, turn_link);
}

static void dequeue(struct screen *screen, enum priority priority)
{
    struct queue *queue = &queues[priority];
    if (priority == PRIORITY_HIDDEN)
        return;
    if (queue->place == screen)
        queue->place = following(queue, screen) == screen ? NULL : following(queue, screen);
    TAILQ_REMOVE(&queue->turns, screen, turn_link);
}

void rotation_update(struct screen *screen, enum priority old_priority, usec now)
{
    if (screen->options.priority != old_priority) {
        struct queue *old_top = top_queue();
        dequeue(screen, old_priority);
        enqueue(screen);
        struct queue *top = top_queue();
        bool outranked = top && (!old_top || top > old_top);
        if (screen == turn.screen || outranked)
            out_of_turn = false;
        if (!out_of_turn && (turn.screen ? queue_of(turn.screen) : NULL) != top)
            begin_turn(top ? top->place : NULL, now);
        if (covers & COVER_MENU)
            model_redraw(); /* the menu lists the screens that are not hidden */
    }
    if (screen == rotation_shown())
        model_redraw();
    rotation_reschedule();
}

void rotation_leave(struct screen *screen, usec now)
{
    enum priority old_priority = screen->options.priority;
    screen->options.priority = PRIORITY_HIDDEN;
    rotation_update(screen, old_priority, now);
    if (screen == turn.screen)
        begin_turn(successor(), now);
}

void rotation_show(struct screen *screen, usec now)
{
    begin_turn(screen, now);
    out_of_turn = true;
    rotation_reschedule();
}

void rotation_step(int step, usec now)
{
    struct queue *top = top_queue();
    struct screen *screen = successor();
    if (step < 0 && turn.screen && queue_of(turn.screen) == top) {
        screen = TAILQ_PREV(turn.screen, turns, turn_link);
        screen = screen ? screen : TAILQ_LAST(&top->turns, turns);
    }
    bool was_held = turn.held;
    begin_turn(screen, now);
    turn.held = was_held && screen;
    turn.held_since = now;
    rotation_reschedule();
}

void rotation_toggle_hold(usec now)
{
    if (!turn.screen)
        return;
    turn.held = !turn.held;
    turn.held_since = now;
    turn.hold_notice_until = now + HOLD_NOTICE_TIME;
    if (!turn.held)
        turn.began = now;
    model_redraw();
    rotation_reschedule();
}

bool rotation_is_held(void)
{
    return turn.held;
}

void rotation_cover(enum cover cover, bool covering, usec now)
{
    unsigned wanted = covering ? covers | cover : covers & ~cover;
    bool uncovers = covers && !wanted;
    if (wanted)
        set_shown(false, now);
    if (!covers)
        covered_since = now;
    covers = wanted;
    if (uncovers) {
        usec waited = now - MAX(covered_since, turn.began);
        turn.began += waited;
        turn.held_since += waited;
        set_shown(true, now);
    }
    model_redraw();
    rotation_reschedule();
}

bool rotation_is_covered(void)
{
    return covers;
}

struct screen *rotation_shown(void)
{
    return covers ? NULL : turn.screen;
}

const struct turn *rotation_turn(void)
{
    return &turn;
}
