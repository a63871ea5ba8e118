/* What the tests of widgets/ share. */
#ifndef TESTS_UNIT_WIDGETS_SUPPORT_H
#define TESTS_UNIT_WIDGETS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

#include "common/util.h"
#include "widgets/widget.h"

static inline void assert_row(const struct canvas *canvas, int y, const char *expected)
{
    char *line = canvas_line(canvas, y);
    assert_string_equal(line, expected);
    free(line);
}

/* Fills in the defaults that are not zero. The time is that of both clocks. */
static inline usec draw_at(struct canvas *canvas, struct widget widget, usec time)
{
    widget.x = widget.x ? widget.x : 1;
    widget.y = widget.y ? widget.y : 1;
    widget.max = widget.max != 0 ? widget.max : 100;
    return widget_draw(canvas, &widget, &(struct moment){.now = time, .wall = time});
}

#endif
