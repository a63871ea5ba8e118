#include "daemon/model/menu/look.h"

#include <stdio.h>

#include "daemon/model/alert.h"
#include "widgets/icon.h"

#define TURN (2 * SECOND)

int list_step(int index, int count, const struct keypress *press)
{
    int next = index + (press->key == KEY_DOWN) - (press->key == KEY_UP);
    return press->repeat ? CLAMP(next, 0, count - 1) : (next + count) % count;
}

/* This much of the first row, but for the mark of a waiting alert, which this draws. */
static struct area heading(struct canvas *canvas, int width)
{
    if (alerts_pending())
        icon_draw(canvas, width--, 1, icon_find("bell"));
    return (struct area){1, 1, width, 1};
}

struct area look_body(const struct canvas *canvas)
{
    int title = canvas->rows > 1;
    return (struct area){1, 1 + title, canvas->cols, canvas->rows - title};
}

void look_arrows(struct canvas *canvas, struct area rows, bool above, bool below)
{
    static const struct bitmap both = {{0x04, 0x0e, 0x1f, 0x00, 0x1f, 0x0e, 0x04}};
    if (above)
        icon_draw(canvas, canvas->cols, rows.y, icon_find("arrow_up"));
    if (below)
        icon_draw(canvas, canvas->cols, rows.y + rows.height - 1, icon_find("arrow_down"));
    if (above && below && rows.height == 1)
        canvas_put_glyph(canvas, canvas->cols, rows.y, both, U'↕');
}

/* What does not fit scrolls in the selected row, and is cut in the others. */
static usec draw_part(struct canvas *canvas, struct area area, const char *text, bool selected,
                      usec elapsed)
{
    usec stays = text_draw(canvas, area, text, ALIGN_LEFT,
                           selected ? OVERFLOW_SCROLL : OVERFLOW_CLIP, elapsed);
    if (!selected && area.width > 0 && text_width(text) > area.width)
        canvas_put(canvas, area.x + area.width - 1, area.y, U'…');
    return stays;
}

static usec draw_row(struct canvas *canvas, struct area area, const struct list_row *row,
                     bool selected, usec elapsed)
{
    canvas_put(canvas, area.x++, area.y, selected ? '>' : ' ');
    area.width--;
    if (row->mark)
        canvas_put(canvas, area.x + --area.width, area.y, row->mark);

    int wanted = text_width(row->value.text);
    int spare = area.width - text_width(row->label) - 1;
    int width = MIN(wanted, MAX(spare, area.width / 3));
    struct area value = {area.x + area.width - width, area.y, width, 1};
    area.width -= width + (width > 0);
    usec label_stays = draw_part(canvas, area, row->label, selected, elapsed);
    usec value_stays = draw_part(canvas, value, row->value.text, selected, elapsed);
    return MIN(label_stays, value_stays);
}

/* The only row of a list on a small display has no column to spare. */
static bool has_arrows_in_title(const struct canvas *canvas, const struct list *list)
{
    return canvas->rows == 2 && list->count > 1;
}

/* A long title, such as a question, is wrapped if the list leaves it the rows. */
static usec draw_list_title(struct canvas *canvas, const struct list *list, struct area *body,
                            usec elapsed)
{
    if (canvas->rows == 1)
        return NEVER;
    struct area area = heading(canvas, canvas->cols - has_arrows_in_title(canvas, list));
    int height = text_wrapped_height(list->title, area.width);
    if (height <= 1 || height + list->count > canvas->rows)
        return text_draw_title(canvas, area, list->title, elapsed);
    area.height = height;
    body->y = height + 1;
    body->height = canvas->rows - height;
    return text_draw(canvas, area, list->title, ALIGN_LEFT, OVERFLOW_WRAP, 0);
}

usec look_list(struct canvas *canvas, const struct list *list, int *top, usec elapsed)
{
    struct area body = look_body(canvas);
    usec stays = draw_list_title(canvas, list, &body, elapsed);
    *top = CLAMP(*top, list->selected - body.height + 1, list->selected);
    *top = MAX(MIN(*top, list->count - body.height), 0);
    int end = MIN(*top + body.height, list->count);
    struct area arrows = body;
    if (has_arrows_in_title(canvas, list))
        arrows.y = 1;
    else if (list->count > body.height)
        body.width--;
    for (int i = *top; i < end; i++) {
        struct list_row row = list->row(list->source, i);
        struct area area = {1, body.y + i - *top, body.width, 1};
        usec next = draw_row(canvas, area, &row, i == list->selected, elapsed);
        stays = MIN(stays, next);
    }
    look_arrows(canvas, arrows, *top > 0, end < list->count);
    return stays;
}

static void draw_hint(struct canvas *canvas, struct area row, const char *enter, const char *back)
{
    char first[32], second[32];
    int width =
        snprintf(first, sizeof first, "%s:%s", keypad_has(KEY_ENTER) ? "Enter" : "Right", enter);
    width += snprintf(second, sizeof second, "%s:%s", keypad_has(KEY_BACK) ? "Back" : "Left", back);
    text_draw(canvas, row, first, ALIGN_LEFT, OVERFLOW_CLIP, 0);
    if (width < row.width)
        text_draw(canvas, row, second, ALIGN_RIGHT, OVERFLOW_CLIP, 0);
}

usec look_editor(struct canvas *canvas, const char *title, const char *enter, const char *back,
                 usec elapsed)
{
    if (canvas->rows == 1)
        return NEVER;
    struct area row = heading(canvas, canvas->cols);
    if (canvas->rows > 2) {
        draw_hint(canvas, (struct area){1, canvas->rows, canvas->cols, 1}, enter, back);
        return text_draw_title(canvas, row, title, elapsed);
    }
    usec title_time = TURN + MAX(text_width(title) - row.width, 0) * SCROLL_STEP;
    usec phase = elapsed % (title_time + TURN);
    if (phase >= title_time) {
        draw_hint(canvas, row, enter, back);
        return title_time + TURN - phase;
    }
    usec stays = text_draw_title(canvas, row, title, phase);
    return MIN(stays, title_time - phase);
}
