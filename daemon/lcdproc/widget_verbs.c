/* LCDproc's widgets as the model's. One that has not been set, or is at column or row 0, is hidden.
 */
#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"
#include "daemon/lcdproc/screen_verbs.h"
#include "widgets/icon.h"

enum { BIG_COLON = 10, PROMILLE = 1000, MAX_FRAME_DEPTH = 8 };

/* The words of a widget_set after the widget's id. */
struct change {
    struct order *order;
    struct widget widget;
    char **words;
    char *own_text;
};

static int extent(const char *word)
{
    return CLAMP(word_number(word), -WIDGET_MAX_EXTENT, WIDGET_MAX_EXTENT);
}

static bool set_string(struct change *c)
{
    c->widget.height = 1;
    c->widget.text = word_flatten(c->words[2]);
    return true;
}

static bool set_title(struct change *c)
{
    c->widget.x = c->widget.y = 1;
    c->widget.text = word_flatten(c->words[0]);
    return true;
}

/* A bar is only as long as it is lit, so that it leaves the cells beyond it alone. */
static int set_length(struct change *c, int dots_a_cell)
{
    int dots = MAX(extent(c->words[2]), 0), cells = howmany(dots, dots_a_cell);
    c->widget.value = dots;
    c->widget.max = cells * dots_a_cell;
    c->widget.hidden |= dots == 0;
    return cells;
}

static bool set_hbar(struct change *c)
{
    c->widget.width = set_length(c, CELL_WIDTH);
    return true;
}

static bool set_vbar(struct change *c)
{
    c->widget.height = set_length(c, CELL_HEIGHT);
    c->widget.y -= c->widget.height - 1;
    return true;
}

static bool set_pbar(struct change *c)
{
    const char *left = c->words[4] ? word_flatten(c->words[4]) : "[";
    const char *right = !c->words[4] ? "]" : c->words[5] ? word_flatten(c->words[5]) : "";
    c->widget.text = c->own_text = xasprintf("%s\n%s", left, right);
    c->widget.width = extent(c->words[2]);
    c->widget.hidden |= c->widget.width < 1;
    c->widget.value = word_number(c->words[3]);
    c->widget.max = PROMILLE;
    return true;
}

static bool set_icon(struct change *c)
{
    c->widget.icon = icon_find(c->words[2]);
    return c->widget.icon >= 0 || fail(&c->order->error, "Invalid icon name");
}

/* Left, top, right and bottom; and a speed in eighths a step, or if negative in steps an eighth. */
static void set_window(struct change *c, enum scroll_style style, const char *speed_word)
{
    int speed = extent(speed_word);
    c->widget.width = MIN(extent(c->words[2]) - c->widget.x + 1, WIDGET_MAX_EXTENT);
    c->widget.height = CLAMP(extent(c->words[3]) - c->widget.y + 1, 1, WIDGET_MAX_EXTENT);
    c->widget.hidden = c->widget.width < 1;
    c->widget.scroll = (struct scroll){style, speed < 0 ? EIGHTH : speed * EIGHTH, -speed};
}

static bool set_scroller(struct change *c)
{
    static const char directions[] = {
        [SCROLL_BOUNCE] = 'h', [SCROLL_ROUND] = 'm', [SCROLL_ROWS] = 'v'};
    const char *direction = memchr(directions, *c->words[4], sizeof directions);
    if (!direction)
        return fail(&c->order->error, "Invalid direction: use h, v or m");
    set_window(c, (enum scroll_style)(direction - directions), c->words[5]);
    c->widget.text = word_flatten(c->words[6]);
    return true;
}

static bool set_frame(struct change *c)
{
    char direction = *c->words[6];
    if (direction != 'h' && direction != 'v')
        return fail(&c->order->error, "Invalid direction: use h or v");
    set_window(c, SCROLL_ROUND, c->words[7]);
    c->widget.inner_width = direction == 'h' ? extent(c->words[4]) : 0;
    c->widget.inner_height = direction == 'v' ? extent(c->words[5]) : 0;
    return true;
}

static bool set_num(struct change *c)
{
    if (!word_starts_with_digit(c->words[0]))
        order_complain(c->order, "Invalid coordinates");
    else if (!word_starts_with_digit(c->words[1]))
        order_complain(c->order, "Invalid number");
    int digit = word_number(c->words[1]);
    c->widget.x = extent(c->words[0]);
    c->widget.y = 1;
    c->widget.hidden = c->widget.x < 1 || digit < 0 || digit > BIG_COLON;
    c->widget.text = c->own_text = xasprintf("%c", c->widget.hidden ? ' ' : "0123456789:"[digit]);
    return true;
}

static const struct kind {
    const char *name;
    enum widget_type type;
    int least, most;
    int coordinates; /* the first so many words, of which two are x and y */
    bool (*set)(struct change *c);
} kinds[] = {
    {"string", WIDGET_TEXT, 3, 3, 2, set_string},
    {"title", WIDGET_TITLE, 1, 1, 0, set_title},
    {"hbar", WIDGET_HBAR, 3, 3, 2, set_hbar},
    {"vbar", WIDGET_VBAR, 3, 3, 2, set_vbar},
    {"pbar", WIDGET_GAUGE, 4, 6, 2, set_pbar},
    {"icon", WIDGET_ICON, 3, 3, 2, set_icon},
    {"scroller", WIDGET_SCROLLER, 7, 7, 4, set_scroller},
    {"frame", WIDGET_FRAME, 8, 8, 6, set_frame},
    {"num", WIDGET_DIGIT, 2, 2, 0, set_num},
};

static struct widget *order_widget(struct order *order, const struct screen *screen)
{
    struct widget *widget = screen ? content_find(&screen->content, order->words[2]) : NULL;
    if (screen && !widget)
        error_set(&order->error, 0, "Unknown widget id \"%.60s\"", order->words[2]);
    return widget;
}

static bool place_in_frame(struct order *order, const struct content *content,
                           struct widget *widget)
{
    if (order->count == 4 || strcmp(word_option(order->words[4]), "in") != 0)
        return true;
    const struct widget *frame = order->words[5] ? content_find(content, order->words[5]) : NULL;
    if (!frame || frame->type != WIDGET_FRAME)
        return fail(&order->error, "-in needs the id of a frame");
    widget->in_frame = frame->frame_number;
    return content_depth(content, frame) < MAX_FRAME_DEPTH ||
           fail(&order->error, "the limit is %d frames deep", MAX_FRAME_DEPTH);
}

static bool run_add(struct order *order)
{
    struct screen *screen = order_screen(order);
    if (!screen || !order_check_id(order, order->words[2]))
        return false;
    const struct kind *kind = kinds;
    while (strcmp(kind->name, order->words[3]) != 0)
        if (++kind == kinds + COUNT(kinds))
            return fail(&order->error, "Invalid widget type");
    struct widget widget = {.id = order->words[2], .type = kind->type, .hidden = true};
    return place_in_frame(order, &screen->content, &widget) &&
           (content_find(&screen->content, widget.id) ||
            content_add(&screen->content, &widget, order->now, &order->error));
}

static bool run_del(struct order *order)
{
    struct screen *screen = order_screen(order);
    struct widget *widget = order_widget(order, screen);
    if (!widget)
        return false;
    content_remove(&screen->content, widget);
    screen_touch(screen, order->now);
    return true;
}

static bool has_coordinates(const struct change *c, const struct kind *kind)
{
    for (int i = 0; i < kind->coordinates; i++)
        if (!word_starts_with_digit(c->words[i]))
            return fail(&c->order->error, "Invalid coordinates");
    return true;
}

static bool take_words(struct change *c, int count)
{
    const struct kind *kind = kinds;
    while (kind->type != c->widget.type)
        kind++;
    if (count < kind->least || count > kind->most)
        return fail(&c->order->error, "Wrong number of arguments for a %s", kind->name);
    if (!has_coordinates(c, kind)) {
        if (kind->type != WIDGET_HBAR && kind->type != WIDGET_VBAR)
            return false;
        order_answer(c->order, false); /* a bar stays as it is, and "success" follows */
        return true;
    }
    c->widget.x = kind->coordinates ? extent(c->words[0]) : 1;
    c->widget.y = kind->coordinates ? extent(c->words[1]) : 1;
    c->widget.hidden = c->widget.x < 1 || c->widget.y < 1;
    return kind->set(c);
}

static bool run_set(struct order *order)
{
    struct screen *screen = order_screen(order);
    struct widget *widget = order_widget(order, screen);
    if (!widget)
        return false;
    struct change change = {.order = order, .widget = *widget, .words = order->words + 3};
    bool ok = take_words(&change, order->count - 3) &&
              content_check_replacement(&screen->content, widget, &change.widget, &order->error);
    if (ok) {
        content_replace(widget, &change.widget, order->now);
        screen_touch(screen, order->now);
    }
    free(change.own_text);
    return ok;
}

const struct verb widget_verbs[] = {
    {"widget_set", 3, MAX_WORDS, "SCREEN WIDGET VALUE...", .run = run_set},
    {"widget_add", 3, 5, "SCREEN WIDGET TYPE [-in FRAME]", .run = run_add},
    {"widget_del", 2, 2, "SCREEN WIDGET", .run = run_del},
    {0},
};
