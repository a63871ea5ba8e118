/* The editors in which the arrows pick something: an answer, a choice, a number, a page. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "daemon/model/menu/editor.h"
#include "daemon/model/menu/look.h"
#include "daemon/model/menu/value.h"
#include "widgets/bar.h"

enum { ANSWER_NO, ANSWER_YES };
/* A held key goes ten times as fast after each run of repeats, while the range has the room. */
enum { REPEATS_A_GEAR = 10, FEWEST_STRIDES = 20 };

static int forward(const struct keypress *press)
{
    return (press->key == KEY_DOWN || press->key == KEY_RIGHT) -
           (press->key == KEY_UP || press->key == KEY_LEFT);
}

static const char *question(const struct item *item)
{
    return item->is.question ? item->is.question : item_label(item);
}

/* A Yes was for the words that were there. */
static void confirm_follow(struct editor *editor, const struct item *item)
{
    if (strcmp(question(item), question(editor->draft)) != 0 ||
        strcmp(item_label(item), item_label(editor->draft)) != 0)
        editor->at = ANSWER_NO;
    item_change(editor->draft, &item->is);
}

static enum verdict confirm_key(struct editor *editor, const struct keypress *press)
{
    if (forward(press) && !press->repeat)
        editor->at = forward(press) > 0 ? ANSWER_YES : ANSWER_NO;
    enum verdict verdict = editor_verdict(press);
    return verdict == EDIT_DONE && editor->at == ANSWER_NO ? EDIT_CANCELLED : verdict;
}

/* With no row for the answers, the selected one stands beside the question. */
static usec confirm_draw_in_one_row(const struct editor *editor, struct canvas *canvas,
                                    usec elapsed)
{
    struct area row = {1, 1, canvas->cols, 1};
    text_draw(canvas, row, editor->at == ANSWER_YES ? ">Yes" : ">No", ALIGN_RIGHT, OVERFLOW_CLIP,
              0);
    row.width -= text_width(" >Yes");
    return text_draw(canvas, row, question(editor->draft), ALIGN_LEFT, OVERFLOW_SCROLL, elapsed);
}

static usec confirm_draw(struct editor *editor, struct panel *panel, usec elapsed)
{
    struct canvas *canvas = &panel->canvas;
    if (canvas->rows == 1)
        return confirm_draw_in_one_row(editor, canvas, elapsed);
    text_draw(canvas, (struct area){1, canvas->rows, canvas->cols, 1},
              editor->at == ANSWER_YES ? " No   >Yes" : ">No    Yes", ALIGN_CENTER, OVERFLOW_CLIP,
              0);
    struct area area = {1, 1, canvas->cols, canvas->rows - 1};
    const char *text = question(editor->draft);
    return area.height == 1 ? text_draw(canvas, area, text, ALIGN_CENTER, OVERFLOW_SCROLL, elapsed)
                            : text_draw_paged(canvas, area, text, ALIGN_CENTER, elapsed);
}

const struct editor_kind confirm_editor = {NULL, confirm_follow, confirm_key, confirm_draw};

static void choice_begin(struct editor *editor)
{
    editor->at = item_choice_index(editor->draft, editor->draft->is.text);
}

static enum verdict choice_key(struct editor *editor, const struct keypress *press)
{
    struct item *draft = editor->draft;
    editor->at = list_step(editor->at, draft->choice_count, press);
    if (press->key == KEY_ENTER) {
        struct item_traits chosen = draft->is;
        chosen.text = draft->choices[editor->at];
        item_change(draft, &chosen);
    }
    return press->key == KEY_LEFT && !press->repeat ? EDIT_CANCELLED : editor_verdict(press);
}

static struct list_row choice_row(const void *source, int index)
{
    const struct item *item = source;
    const char *choice = item->choices[index];
    return (struct list_row){choice, .mark = strcmp(choice, item->is.text) == 0 ? U'✓' : 0};
}

static usec choice_draw(struct editor *editor, struct panel *panel, usec elapsed)
{
    struct list list = {editor_title(editor), editor->draft->choice_count, editor->at, choice_row,
                        editor->draft};
    return look_list(&panel->canvas, &list, &editor->top, elapsed);
}

const struct editor_kind choice_editor = {choice_begin, NULL, choice_key, choice_draw};

static void number_begin(struct editor *editor)
{
    struct item_traits *is = &editor->draft->is;
    is->number = CLAMP(is->number, is->min, is->max);
}

static void number_follow(struct editor *editor, const struct item *item)
{
    if (!item->is.instant)
        return;
    item_change(editor->draft, &item->is);
    number_begin(editor);
}

/* Without the dust of binary fractions: 0.2 and 0.1 make 0.3. */
static double decimal_sum(double a, double b)
{
    enum { DIGITS = 14 };
    char text[400];
    int places = DIGITS - (int)ceil(log10(MAX(fabs(a), fabs(b))));
    snprintf(text, sizeof text, "%.*f", CLAMP(places, 0, 40), a + b);
    double sum = strtod(text, NULL);
    return sum == 0 ? 0 : sum; /* not -0 */
}

static enum verdict number_key(struct editor *editor, const struct keypress *press)
{
    struct item_traits *is = &editor->draft->is;
    int sign = editor_sign(press);
    double stride = is->step;
    for (int gear = editor->repeats / REPEATS_A_GEAR; gear > 0; gear--)
        if (stride * 10 * FEWEST_STRIDES <= is->max - is->min)
            stride *= 10;
    if (sign) {
        double sum = decimal_sum(is->number, sign * stride);
        is->number = CLAMP(sum, is->min, is->max);
    }
    return editor_verdict(press);
}

/* The room for the value stays the same as it changes, so that the bar does not jump. */
static int widest_value(struct item_traits is)
{
    double samples[] = {is.number, is.min, is.max, decimal_sum(is.max, -is.step),
                        decimal_sum(is.min, is.step)};
    int width = 0;
    for (size_t i = 0; i < COUNT(samples); i++) {
        is.number = samples[i];
        int sample = text_width(value_phrase(&is).text);
        width = MAX(width, sample);
    }
    return width;
}

static void draw_end_texts(struct canvas *canvas, const struct item_traits *is, int y)
{
    struct area half = {1, y, canvas->cols / 2, 1};
    if (is->min_text)
        text_draw(canvas, half, is->min_text, ALIGN_LEFT, OVERFLOW_CLIP, 0);
    half.x = canvas->cols - half.width + 1;
    if (is->max_text)
        text_draw(canvas, half, is->max_text, ALIGN_RIGHT, OVERFLOW_CLIP, 0);
}

static usec number_draw(struct editor *editor, struct panel *panel, usec elapsed)
{
    struct canvas *canvas = &panel->canvas;
    const struct item_traits *is = &editor->draft->is;
    struct area row = look_body(canvas), bar = {2, row.y, row.width - widest_value(*is) - 3, 1};
    bool slides = is->type == ITEM_SLIDER && bar.width > 0 && is->max > is->min;
    row.height = 1;
    text_draw(canvas, row, value_phrase(is).text, slides ? ALIGN_RIGHT : ALIGN_CENTER,
              OVERFLOW_CLIP, 0);
    if (slides) {
        canvas_put(canvas, 1, row.y, '[');
        canvas_put(canvas, bar.x + bar.width, row.y, ']');
        bar_draw_horizontal(canvas, bar,
                            bar_dots(is->number, is->min, is->max, bar.width * CELL_WIDTH),
                            DIRECTION_RIGHT);
    } else if (widest_value(*is) < row.width - 1) {
        bool can_rise = is->number<is->max, can_fall = is->number> is->min;
        look_arrows(canvas, row, can_rise, can_fall);
    }
    if (is->preview)
        is->preview(&panel->state, is->number);
    if (canvas->rows > 3)
        draw_end_texts(canvas, is, row.y + 1);
    return look_editor(canvas, editor_title(editor), "OK", is->instant ? "exit" : "undo", elapsed);
}

const struct editor_kind number_editor = {number_begin, number_follow, number_key, number_draw};

static void info_follow(struct editor *editor, const struct item *item)
{
    item_change(editor->draft, &item->is);
}

static enum verdict info_key(struct editor *editor, const struct keypress *press)
{
    editor->at += forward(press); /* the page; drawing knows how many there are */
    return editor_verdict(press) == EDIT_GOES_ON ? EDIT_GOES_ON : EDIT_CANCELLED;
}

static usec info_draw(struct editor *editor, struct panel *panel, usec elapsed)
{
    struct canvas *canvas = &panel->canvas;
    const char *text = editor->draft->is.text, *label = item_label(editor->draft);
    if (!text || !*text) {
        text = label;
        label = "";
    }
    struct area all = {1, 1, canvas->cols, canvas->rows}, area = all;
    int height = text_wrapped_height(text, area.width);
    usec stays = NEVER;
    if (height < area.height) {
        area = look_body(canvas);
        stays = text_draw_title(canvas, all, label, elapsed);
    } else if (height > area.height) {
        area.height = height = text_wrapped_height(text, --area.width);
    }
    int last = MAX(height - 1, 0) / all.height;
    editor->at = CLAMP(editor->at, 0, last);
    area.y -= editor->at * all.height;
    text_draw(canvas, area, text, ALIGN_LEFT, OVERFLOW_WRAP, 0);
    look_arrows(canvas, all, editor->at > 0, editor->at < last);
    return stays;
}

const struct editor_kind info_editor = {NULL, info_follow, info_key, info_draw};
