/* The module's glyph slots as a cache. A slot's number is also the code that shows it. */
#ifndef MATRIX_ORBITAL_SLOTS_H
#define MATRIX_ORBITAL_SLOTS_H

#include "picture.h"

#define NO_SLOT (-1)

enum slot_state {
    SLOT_EMPTY,
    SLOT_LOADED,
    SLOT_DOUBTED /* loaded, unless the module was reset since */
};

struct slot {
    enum slot_state state;
    struct glyph glyph;
    uint64_t last_use;
};

/* All zero is all empty. */
struct slots {
    struct slot slot[GLYPH_SLOTS];
    uint64_t uses;
};

/* The slot that surely holds this glyph, or NO_SLOT. */
int slots_find(const struct slots *slots, const struct glyph *glyph);
/* Whether this code shows a slot that the picture has no use for. */
bool slots_is_spare(const struct slots *slots, const struct picture *picture, int code);
/*
 * The slot to load the picture's glyph into without any cell of the glass showing a wrong one;
 * NO_SLOT while every spare slot is still on show.
 */
int slots_choose(const struct slots *slots, const struct picture *picture, int glyph,
                 const int16_t *glass);
void slots_store(struct slots *slots, int slot, const struct glyph *glyph);
/* Marks those that the picture uses as the most recently used. */
void slots_touch(struct slots *slots, const struct picture *picture);
void slots_doubt(struct slots *slots);

#endif
