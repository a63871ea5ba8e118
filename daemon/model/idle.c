#include "daemon/model/idle.h"

#include <string.h>
#include <sys/utsname.h>

#include "daemon/model/model.h"

enum { COLS_FOR_DATE = 16 };

static void draw_line(struct canvas *canvas, int y, char *text, enum widget_align align)
{
    struct widget line = {.x = 1, .y = y, .height = 1, .text = text, .align = align};
    widget_draw(canvas, &line, &(struct moment){0});
}

static void draw_configured(struct canvas *canvas, const struct config_node *lines)
{
    for (int i = 0; i < canvas->rows && (size_t)i < lines->value_count; i++)
        draw_line(canvas, i + 1, lines->values[i], ALIGN_LEFT);
}

/* Returns the row for what goes with the name. On a single row, that takes the name's place. */
static int draw_host_name(struct canvas *canvas)
{
    struct utsname host;
    int y = canvas->rows / 2;
    if (uname(&host) == 0) {
        text_make_printable(host.nodename);
        if (strlen(host.nodename) > (size_t)canvas->cols)
            *strchrnul(host.nodename, '.') = '\0';
        draw_line(canvas, y, host.nodename, ALIGN_CENTER);
    }
    return y + 1;
}

usec idle_draw(struct canvas *canvas, usec now, usec wall)
{
    if (model_settings()->greeting) {
        draw_configured(canvas, model_settings()->greeting);
        return NEVER;
    }
    struct widget clock = {
        .type = WIDGET_CLOCK,
        .x = 1,
        .y = draw_host_name(canvas),
        .text = canvas->cols >= COLS_FOR_DATE ? "%a %-d %b %H:%M" : "%H:%M",
        .size = SIZE_SMALL,
        .align = ALIGN_CENTER,
    };
    return widget_draw(canvas, &clock, &(struct moment){.now = now, .wall = wall});
}

void idle_draw_goodbye(struct canvas *canvas)
{
    if (model_settings()->goodbye)
        draw_configured(canvas, model_settings()->goodbye);
    else
        draw_line(canvas, draw_host_name(canvas), "Goodbye", ALIGN_CENTER);
}
