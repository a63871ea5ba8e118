#include "daemon/model/alert_view.h"

#include <stdio.h>

#include "daemon/model/input.h"
#include "daemon/model/menu/visit.h"
#include "widgets/icon.h"
#include "widgets/text.h"

static const struct {
    const char *heading, *icon;
} looks[SEVERITIES] = {
    [SEVERITY_INFO] = {"Notice", "info"},
    [SEVERITY_WARNING] = {"Warning", "warning"},
    [SEVERITY_CRITICAL] = {"CRITICAL", "bell"},
};

static struct alert *shown;
static usec shown_since;

struct alert *alert_view_shown(void)
{
    return shown;
}

usec alert_view_since(void)
{
    return shown_since;
}

/* Among the pending alerts, from 0; their count if it is not one of them. */
static int position_of(const struct alert *wanted)
{
    int position = 0;
    for (const struct alert *alert = alerts_first(); position < alerts_pending() && alert != wanted;
         alert = alerts_next(alert))
        position++;
    return position;
}

static void show(struct alert *alert, usec now)
{
    if (alert != shown)
        shown_since = now;
    shown = alert;
    model_redraw();
}

void alert_view_reset(usec now)
{
    /* What someone is reading stays, unless it has gone or a worse alert has come. */
    struct alert *first = alerts_pending() ? alerts_first() : NULL;
    bool stays = first && position_of(shown) < alerts_pending() &&
                 !(first->since >= shown_since && first->report.severity > shown->report.severity);
    if (shown && first && !stays && !visit_is_on())
        input_shield(shown_since, now);
    show(stays ? shown : first, now);
}

void alert_view_step(int step, usec now)
{
    struct alert *alert = alerts_first();
    for (int i = (position_of(shown) + step + alerts_pending()) % alerts_pending(); i > 0; i--)
        alert = alerts_next(alert);
    show(alert, now);
}

void alert_view_acknowledge(usec now)
{
    alert_acknowledge(shown, now);
}

static void draw_heading(struct canvas *canvas)
{
    struct area row = {3, 1, canvas->cols - 2, 1};
    text_draw(canvas, row, looks[shown->report.severity].heading, ALIGN_LEFT, OVERFLOW_CLIP, 0);
    if (alerts_pending() > 1) {
        char count[32];
        snprintf(count, sizeof count, " %d/%d", position_of(shown) + 1, alerts_pending());
        text_draw(canvas, row, count, ALIGN_RIGHT, OVERFLOW_CLIP, 0);
    }
}

usec alert_view_draw(struct canvas *canvas, usec now)
{
    const char *text = shown->report.text;
    usec elapsed = now - shown_since;
    icon_draw(canvas, 1, 1, icon_find(looks[shown->report.severity].icon));
    if (canvas->rows == 1)
        return text_draw(canvas, (struct area){2, 1, canvas->cols - 1, 1}, text, ALIGN_LEFT,
                         OVERFLOW_SCROLL, elapsed);

    draw_heading(canvas);
    struct area body = {1, 2, canvas->cols, canvas->rows - 1};
    if (model_display()->has_keypad && text_wrapped_height(text, body.width) < body.height)
        text_draw(canvas, (struct area){1, canvas->rows, canvas->cols, 1},
                  keypad_has(KEY_ENTER) ? "Enter: seen" : "Right: seen", ALIGN_RIGHT, OVERFLOW_CLIP,
                  0);
    return text_draw_paged(canvas, body, text, ALIGN_LEFT, elapsed);
}
