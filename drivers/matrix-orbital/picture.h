/* The wanted cells in the module's terms: ROM codes, and a short list of different glyphs. */
#ifndef MATRIX_ORBITAL_PICTURE_H
#define MATRIX_ORBITAL_PICTURE_H

#include "model.h"
#include "paneld-driver.h"

/* A code from here up is a place in the picture's list of glyphs, not yet a slot. */
#define FIRST_GLYPH_CODE 0x100

struct glyph {
    uint8_t dots[PANELD_CELL_HEIGHT];
};

struct picture {
    int cell_count;
    int16_t codes[MAX_CELLS];
    int glyph_count;
    struct glyph glyphs[GLYPH_SLOTS];
    bool shows_cursor;
    int cursor;
};

/* A state of another size is clipped or padded. */
void picture_from_state(struct picture *picture, const struct paneld_state *state,
                        const struct model *model, enum rom rom);
/* Its place in the list, or -1. */
int picture_find_glyph(const struct picture *picture, const struct glyph *glyph);

#endif
