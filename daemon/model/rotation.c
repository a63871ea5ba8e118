#include "daemon/model/rotation.h"

#include "widgets/layout.h"
#include "widgets/scroller.h"
#include "widgets/text.h"

enum { HOLD_NOTICE_TIME = 800 * MILLISECOND };

static void on_turn_over(void *arg, usec now);

/* The screens of one priority. Hidden screens are in none. */
static struct queue {
    TAILQ_HEAD(turns, screen) turns;
    struct screen *place; /* where it goes on after an interruption */
} queues[PRIORITIES];

static struct screen *current;
static bool out_of_turn; /* current was asked for, and need not be of the highest priority */
static bool held;
static unsigned covers;
static usec turn_began, covered_since, held_since, hold_notice_until;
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
    return current && queue_of(current) == top ? following(top, current) : top->place;
}

static int page_count(const struct screen *screen)
{
    int lowest = 1;
    for (size_t i = 0; screen->options.overflow != OVERFLOW_CLIP && i < screen->content.count; i++)
        lowest = MAX(lowest, screen->content.widgets[i].y);
    return (lowest - 1) / model_display()->rows + 1;
}

usec rotation_duration(const struct screen *screen)
{
    return screen->options.duration ? screen->options.duration : model_settings()->duration;
}

void rotation_reschedule(void)
{
    bool ends = current && !held && !covers && successor() != current &&
                (out_of_turn || current->options.priority < PRIORITY_ALERT);
    timer_set(&turn_over,
              ends ? turn_began + rotation_duration(current) * page_count(current) : NEVER);
}

static void set_shown(bool shown, usec now)
{
    if (current && !covers)
        screen_set_shown(current, shown, now);
}

static void begin_turn(struct screen *screen, usec now)
{
    if (screen != current) {
        set_shown(false, now);
        current = screen;
        held = false;
        hold_notice_until = 0;
        set_shown(true, now);
    }
    if (screen && screen->options.priority != PRIORITY_HIDDEN)
        queue_of(screen)->place = screen;
    out_of_turn = false;
    turn_began = now;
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
    TAILQ_INSERT_TAIL(&queue->turns, screen, turn_link);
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
        if (screen == current || outranked)
            out_of_turn = false;
        if (!out_of_turn && (current ? queue_of(current) : NULL) != top)
            begin_turn(top ? top->place : NULL, now);
    }
    if (screen == current || covers & COVER_MENU)
        model_redraw();
    rotation_reschedule();
}

void rotation_leave(struct screen *screen, usec now)
{
    enum priority old_priority = screen->options.priority;
    screen->options.priority = PRIORITY_HIDDEN;
    rotation_update(screen, old_priority, now);
    if (screen == current)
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
    if (step < 0 && current && queue_of(current) == top) {
        screen = TAILQ_PREV(current, turns, turn_link);
        screen = screen ? screen : TAILQ_LAST(&top->turns, turns);
    }
    bool was_held = held;
    begin_turn(screen, now);
    held = was_held && screen;
    held_since = now;
    rotation_reschedule();
}

void rotation_toggle_hold(usec now)
{
    if (!current)
        return;
    held = !held;
    held_since = now;
    hold_notice_until = now + HOLD_NOTICE_TIME;
    if (!held)
        turn_began = now;
    model_redraw();
    rotation_reschedule();
}

bool rotation_is_held(void)
{
    return held;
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
        usec waited = now - MAX(covered_since, turn_began);
        turn_began += waited;
        held_since += waited;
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
    return covers ? NULL : current;
}

usec rotation_shown_since(void)
{
    return turn_began;
}

usec rotation_draw(struct panel *panel, usec now, usec wall)
{
    struct canvas *canvas = &panel->canvas;
    const struct screen_options *options = &current->options;
    struct moment moment = {.now = now, .shown = turn_began, .wall = wall};
    usec stays = NEVER;
    int rows_above = 0, pages = page_count(current);
    if (pages > 1) {
        usec duration = rotation_duration(current),
             turned = MAX((held ? held_since : now) - turn_began, 0) / duration;
        rows_above = (int)(turned % pages) * canvas->rows;
        moment.shown += turned * duration;
        stays = held ? NEVER : moment.shown + duration - now;
    }
    if (options->height > canvas->rows) {
        struct scroll scroll = {SCROLL_ROUND,
                                MAX(rotation_duration(current) / options->height, SCROLL_STEP), 1};
        rows_above =
            scroll_offset(scroll, options->height - canvas->rows, now - turn_began, &stays);
    }
    usec drawn =
        layout_draw(canvas, current->content.widgets, current->content.count, rows_above, &moment);
    stays = MIN(stays, drawn);
    if (canvas_at(canvas, options->cursor_col + 1, options->cursor_row - rows_above + 1)) {
        panel->state.cursor = options->cursor;
        panel->state.cursor_col = options->cursor_col;
        panel->state.cursor_row = options->cursor_row - rows_above;
    }
    if (now >= hold_notice_until)
        return stays;
    text_draw(canvas, (struct area){1, canvas->rows, canvas->cols, 1},
              held ? " [hold]" : " [rotate]", ALIGN_RIGHT, OVERFLOW_CLIP, 0);
    return MIN(stays, hold_notice_until - now);
}
