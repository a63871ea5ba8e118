#include "daemon/display/frame.h"

#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"
#include "daemon/display/device.h"
#include "daemon/loop/loop.h"
#include "daemon/loop/timer.h"
#include "widgets/fit.h"

static void on_redraw(void *arg, usec now);
static void on_notice(const struct notice *notice);

static struct panel panel;
static struct paneld_cell *cells; /* of the last frame */
static bool device_changed;
static uint64_t frames;
static struct timer redraw_timer = {.fire = on_redraw};
static struct observer observer = {.notify = on_notice};

static void release_cells(void)
{
    canvas_release(&panel.canvas);
    free(cells);
    cells = NULL;
}

static void match_display(void)
{
    const struct paneld_display *display = model_display();
    release_cells();
    canvas_init(&panel.canvas, display->cols, display->rows, display->dot_rows);
    cells = xcalloc((size_t)display->cols * display->rows, sizeof *cells);
    device_changed = false;
}

/* Returns whether any cell differs from the last frame's. */
static bool export_cells(void)
{
    bool changed = false;
    for (int i = 0; i < panel.canvas.cols * panel.canvas.rows; i++) {
        const struct cell *cell = &panel.canvas.cells[i];
        changed = changed || cells[i].character != cell->character ||
                  cells[i].is_glyph != cell->is_glyph ||
                  memcmp(cells[i].dots, cell->dots.rows, CELL_HEIGHT) != 0;
        cells[i].character = cell->character;
        cells[i].is_glyph = cell->is_glyph;
        memcpy(cells[i].dots, cell->dots.rows, CELL_HEIGHT);
    }
    panel.state.cols = panel.canvas.cols;
    panel.state.rows = panel.canvas.rows;
    panel.state.cells = cells;
    return changed;
}

static bool looks_the_same(const struct paneld_state *a, const struct paneld_state *b)
{
    return a->cursor == b->cursor && a->cursor_col == b->cursor_col &&
           a->cursor_row == b->cursor_row && a->brightness == b->brightness && a->gpos == b->gpos;
}

static void on_redraw(void *arg, usec now)
{
    (void)arg;
    struct paneld_state before = panel.state;
    if (device_changed)
        match_display();
    canvas_clear(&panel.canvas);
    usec stays = panel_compose(&panel, now, loop_wall());
    timer_set(&redraw_timer, stays == NEVER ? NEVER : now + MAX(stays, MILLISECOND));
    canvas_fit(&panel.canvas, model_display()->glyph_slots, device_has_character);

    bool changed = export_cells() || !looks_the_same(&before, &panel.state);
    device_show(&panel.state);
    if (changed) {
        frames++;
        model_announce((struct notice){.type = NOTICE_FRAME, .panel = &panel});
    }
}

static void on_notice(const struct notice *notice)
{
    if (notice->type == NOTICE_DEVICE)
        device_changed = true;
    else if (notice->type == NOTICE_REDRAW)
        timer_set(&redraw_timer, AT_ONCE);
}

void frame_start(void)
{
    model_observe(&observer);
    device_changed = true;
    model_redraw();
}

void frame_stop(void)
{
    model_unobserve(&observer);
    timer_set(&redraw_timer, NEVER);
    release_cells();
}

const struct panel *frame_current(void)
{
    usec now = loop_now();
    if (timer_due(&redraw_timer) <= now)
        on_redraw(NULL, now);
    return &panel;
}

uint64_t frame_count(void)
{
    return frames;
}
