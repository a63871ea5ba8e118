#include "picture.h"

#include <string.h>

#include "widgets/font.h"

enum { LAST_ARROW = 0x2193, MAX_LETTERS = 2048 };
enum { VFD_DOT_ROWS = 7 };

static const struct bitmap full_block = {{31, 31, 31, 31, 31, 31, 31, 31}};

struct letter {
    uint32_t character;
    struct bitmap dots;
};

/* The font backwards, as far as the arrows: later symbols would be taken for parts of bars. */
static const struct letter *letters(void)
{
    static struct letter table[MAX_LETTERS + 1];

    if (table[0].character)
        return table;
    size_t count = 0;
    table[count++] = (struct letter){FULL_BLOCK, full_block};
    for (uint32_t character = ' '; character <= LAST_ARROW && count < MAX_LETTERS; character++)
        if (font_find(character, &table[count].dots))
            table[count++].character = character;
    return table;
}

static uint32_t glyph_read(const struct bitmap *dots, int dot_rows)
{
    for (const struct letter *letter = letters(); letter->character; letter++)
        if (memcmp(letter->dots.rows, dots->rows, dot_rows) == 0)
            return letter->character;
    return MEDIUM_SHADE;
}

static struct cell rom_cell(enum rom rom, uint8_t code)
{
    struct cell cell = {.character = rom_character(rom, code)};
    cell.dots = cell.character == FULL_BLOCK ? full_block : font_cell_dots(&cell);
    return cell;
}

void picture_draw(struct canvas *canvas, const struct module *module, const struct glass *glass)
{
    const struct model *model = module->model;
    int dot_rows = model_has(model, VFD) ? VFD_DOT_ROWS : CELL_HEIGHT;
    struct cell glyphs[GLYPH_SLOTS];

    for (int slot = 0; slot < GLYPH_SLOTS; slot++) {
        const struct bitmap *dots = &glass->glyphs.slots[slot];
        glyphs[slot] = (struct cell){.character = glyph_read(dots, dot_rows), .dots = *dots};
    }
    canvas_init(canvas, model->cols, model->rows, dot_rows);
    for (int i = 0; i < model->cols * model->rows; i++) {
        uint8_t code = glass->codes[i];
        struct cell cell =
            code < GLYPH_CODES ? glyphs[code % GLYPH_SLOTS] : rom_cell(module->rom, code);
        memset(cell.dots.rows + dot_rows, 0, CELL_HEIGHT - dot_rows);
        cell.is_glyph = true;
        canvas->cells[i] = cell;
    }
}
