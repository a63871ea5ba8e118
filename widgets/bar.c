#include "widgets/bar.h"

#include <math.h>
#include <string.h>
#include <uchar.h>

#include "common/util.h"

enum { NARROW_ROW = 0x0e, LOWER_EIGHTH_BLOCK = 0x2581 };

int bar_dots(double value, double min, double max, int full)
{
    if (!(value > min))
        return 0;
    if (!(value < max))
        return full;

    /* Multiplying first keeps halves exact; the scale keeps a huge range from overflowing. */
    double scale = isfinite((max - min) * full) ? 1 : 0x1p-64;
    double dots = (value * scale - min * scale) * full / (max * scale - min * scale);
    return isfinite(dots) ? (int)lround(dots) : 0;
}

static void horizontal_cell(struct canvas *canvas, int x, int y, int dots, bool from_right)
{
    static const char32_t *const stand_ins[] = {U"▎▍▋▊", U"▕▐▐▐"};
    if (dots <= 0 || dots >= CELL_WIDTH) {
        canvas_put(canvas, x, y, dots > 0 ? FULL_BLOCK : ' ');
        return;
    }
    int row = from_right ? DOTS_FULL_ROW >> (CELL_WIDTH - dots)
                         : DOTS_FULL_ROW & ~(DOTS_FULL_ROW >> dots);
    struct bitmap part = {0};
    memset(part.rows, row, canvas->dot_rows);
    canvas_put_glyph(canvas, x, y, part, stand_ins[from_right][dots - 1]);
}

void bar_draw_horizontal(struct canvas *canvas, struct area area, int dots,
                         enum widget_direction direction)
{
    bool from_right = direction == DIRECTION_LEFT;
    struct area seen = canvas_clip(canvas, (struct area){area.x, area.y, area.width, 1});
    for (int x = seen.x; x < seen.x + seen.width; x++) {
        int before = from_right ? area.x + area.width - 1 - x : x - area.x;
        horizontal_cell(canvas, x, area.y, MAX(dots, 0) - before * CELL_WIDTH, from_right);
    }
}

static void vertical_cell(struct canvas *canvas, int x, int y, int dots, bool narrow)
{
    int high = canvas->dot_rows;
    dots = MIN(dots, high);
    if (dots <= 0 || (dots == high && !narrow)) {
        canvas_put(canvas, x, y, dots > 0 ? FULL_BLOCK : ' ');
        return;
    }
    struct bitmap part = {0};
    memset(part.rows + high - dots, narrow ? NARROW_ROW : DOTS_FULL_ROW, dots);
    int eighths = (dots * CELL_HEIGHT + high / 2) / high;
    canvas_put_glyph(canvas, x, y, part, LOWER_EIGHTH_BLOCK + eighths - 1);
}

void bar_draw_vertical(struct canvas *canvas, struct area area, int dots, bool narrow)
{
    struct area seen = canvas_clip(canvas, (struct area){area.x, area.y, 1, area.height});
    for (int y = seen.y; y < seen.y + seen.height; y++) {
        int below = area.y + area.height - 1 - y;
        vertical_cell(canvas, area.x, y, MAX(dots, 0) - below * canvas->dot_rows, narrow);
    }
}
