/* Just enough of a module to follow what the painter sends, command by command. */
#ifndef TESTS_UNIT_GLASS_H
#define TESTS_UNIT_GLASS_H

#include "matrix-orbital/painter.h"

/* cmocka.h needs these first. */
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

struct glass {
    int cols, rows;
    int cursor; /* or NO_CELL, where text is an error */
    uint8_t codes[MAX_CELLS];
    struct glyph slots[GLYPH_SLOTS];
    int clears, definitions;
};

/* Obeys one character or command, and returns its length. */
int glass_obey(struct glass *glass, const uint8_t *bytes);

#endif
