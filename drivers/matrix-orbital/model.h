/* What each module is, and which commands its own manual lists. */
#ifndef MATRIX_ORBITAL_MODEL_H
#define MATRIX_ORBITAL_MODEL_H

#include "rom.h"

#define MAX_CELLS 160 /* 40x4, the largest of the family */
#define MAX_GPOS 7
#define GLYPH_SLOTS 8

enum op {
    OP_CLEAR,
    OP_HOME,
    OP_GOTO,
    OP_LEFT,
    OP_WRAP_ON,
    OP_SCROLL_OFF,
    OP_BLOCK_ON,
    OP_BLOCK_OFF,
    OP_UNDERLINE_ON,
    OP_UNDERLINE_OFF,
    OP_DEFINE_GLYPH,
    OP_LIGHT_ON,
    OP_LIGHT_OFF,
    OP_BRIGHTNESS,
    OP_CONTRAST,
    OP_GPO_ON,
    OP_GPO_OFF,
    OP_KEYS_SENT,
    OP_KEYS_POLLED,
    OP_KEYS_DISCARD,
    OP_KEYS_REPEAT,
    OP_DEBOUNCE,
    OP_REMEMBER,
    OP_READ_TYPE,
    OP_COUNT
};

struct model {
    const char *name;
    int cols, rows;
    int gpos; /* a lone output is addressed without a number */
    int min_baud, max_baud;
    enum rom rom;
    bool is_vfd;
    bool left_wraps;           /* the manual promises that the cursor backs from row to row */
    uint8_t opcodes[OP_COUNT]; /* 0 where the manual lists none */
};

/* The values of the model option, ending with NULL. */
extern const char *const model_names[];

/* Stands in until a module is identified. It has only the commands that identification needs. */
extern const struct model *const model_unidentified;

/* By its place in model_names; "auto" gives model_unidentified. */
const struct model *model_by_choice(int choice);
/* By the answer to OP_READ_TYPE, or NULL. */
const struct model *model_by_type(int type);
bool model_has(const struct model *model, enum op op);
bool model_has_keypad(const struct model *model);

#endif
