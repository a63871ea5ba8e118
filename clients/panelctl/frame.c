#include "clients/panelctl/frame.h"

#include <string.h>
#include <utf8proc.h>

#include "clients/panelctl/member.h"

#include "common/util.h"
#include "widgets/font.h"

enum { LONGEST_SIDE = 1024, FULL_ROW = (1 << CELL_WIDTH) - 1 };

static void read_line(struct canvas *canvas, int y, const char *line)
{
    for (int x = 1; line && *line; x++) {
        utf8proc_int32_t character; /* jansson has checked the encoding */
        line += utf8proc_iterate((const utf8proc_uint8_t *)line, -1, &character);
        utf8proc_category_t category = utf8proc_category(character);
        bool printable = category != UTF8PROC_CATEGORY_CC && category != UTF8PROC_CATEGORY_CN;
        canvas_put(canvas, x, y, printable ? character : '?');
    }
}

static struct cell *cell_named(const struct canvas *canvas, const json_t *place)
{
    return canvas_at(canvas, member_int(place, "x"), member_int(place, "y"));
}

static void read_glyph(struct canvas *canvas, const json_t *glyph)
{
    struct cell *cell = cell_named(canvas, glyph);
    if (!cell)
        return;
    const json_t *bitmap = json_object_get(glyph, "bitmap");
    for (int row = 0; row < CELL_HEIGHT; row++)
        cell->dots.rows[row] = json_integer_value(json_array_get(bitmap, row)) & FULL_ROW;
    cell->is_glyph = true;
}

/* A block inverts its cell, since a still picture cannot blink to show what is under it. */
static void read_cursor(struct canvas *canvas, const json_t *cursor)
{
    struct cell *cell = cell_named(canvas, cursor);
    if (!cell)
        return;
    cell->dots = font_cell_dots(cell);
    cell->is_glyph = true;
    if (strcmp(member_text(cursor, "style", ""), "block") == 0)
        for (int row = 0; row < CELL_HEIGHT; row++)
            cell->dots.rows[row] ^= FULL_ROW;
    else
        cell->dots.rows[canvas->dot_rows - 1] = FULL_ROW;
}

void frame_init(struct frame *frame, const json_t *json, const json_t *display)
{
    const json_t *outputs = json_object_get(json, "outputs"), *item;
    *frame = (struct frame){
        .emissive = member_flag(display, "emissive"),
        .brightness = (int)CLAMP(member_number(json, "brightness"), 0, 100),
        .output_count = (int)MIN(json_array_size(outputs), FRAME_MOST_OUTPUTS),
    };
    for (int i = 0; i < frame->output_count; i++)
        frame->outputs |= (uint32_t)json_is_true(json_array_get(outputs, i)) << i;

    canvas_init(&frame->canvas, CLAMP(member_int(json, "cols"), 1, LONGEST_SIDE),
                CLAMP(member_int(json, "rows"), 1, LONGEST_SIDE),
                CLAMP(member_int(display, "dot_rows"), 1, CELL_HEIGHT));
    size_t i;
    json_array_foreach(json_object_get(json, "lines"), i, item)
        read_line(&frame->canvas, (int)i + 1, json_string_value(item));
    json_array_foreach(json_object_get(json, "glyphs"), i, item)
        read_glyph(&frame->canvas, item);
    read_cursor(&frame->canvas, json_object_get(json, "cursor"));
}

void frame_release(struct frame *frame)
{
    canvas_release(&frame->canvas);
}
