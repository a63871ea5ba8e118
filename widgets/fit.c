/*
 * Each different bitmap on the canvas is a claim to a slot. If there are too many, each claim gets
 * a substitute from the ROM, and the slots go one by one to the claim that removes the most loss.
 */
#include "widgets/fit.h"

#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"
#include "widgets/font.h"
#include "widgets/letters.h"
#include "widgets/sheet.h"

/* A drawing's loss is the square of its wrong dots; those of text are set on the same scale. */
enum { LOSS_PUNCTUATION = 20, LOSS_PLAINER = 60, LOSS_UNREADABLE = 400 };
/* Repeats add little, so that the one end of a bar counts against the many corners of digits. */
enum { WEIGHT_ONCE = 2, WEIGHT_REPEATED = 3 };

struct claim {
    struct cell wanted, substitute;
    int weight;
    int loss;
    bool granted;
};

struct fit {
    bool (*in_rom)(uint32_t character);
    uint64_t visible; /* the dots that a cell can show */
    struct claim *claims;
    int count;
};

static uint64_t dots_bits(struct bitmap dots)
{
    uint64_t bits = 0;
    memcpy(&bits, dots.rows, sizeof(bits));
    return bits;
}

static int dots_loss(const struct fit *fit, struct bitmap a, struct bitmap b)
{
    int wrong = __builtin_popcountll((dots_bits(a) ^ dots_bits(b)) & fit->visible);
    return wrong * wrong;
}

/* A part of a bar, a digit or a rule, for which a near shape will do. For a letter it would not. */
static bool is_drawing(const struct cell *cell)
{
    return (cell->character >= U'▀' && cell->character <= U'▟') || cell->character == U'═';
}

/* Makes a cell a character of the ROM, or a glyph that has no equal there. */
static void cell_resolve(const struct fit *fit, struct cell *cell)
{
    while (!cell->is_glyph) {
        if (cell->character == ' ' || fit->in_rom(cell->character))
            return;
        uint32_t twin = font_twin(cell->character);
        if (fit->in_rom(twin)) {
            cell->character = twin;
            return;
        }
        cell->is_glyph = font_find(cell->character, &cell->dots);
        if (!cell->is_glyph)
            cell->character = letter_simplify(cell->character);
    }

    uint64_t bits = dots_bits(cell->dots) & fit->visible;
    memcpy(cell->dots.rows, &bits, sizeof(bits));
    if (bits == 0)
        *cell = (struct cell){.character = ' '};
    else if (bits == fit->visible && fit->in_rom(FULL_BLOCK))
        *cell = (struct cell){.character = FULL_BLOCK};
}

static struct claim *claim_find(const struct fit *fit, const struct cell *cell)
{
    for (int i = 0; i < fit->count; i++)
        if (dots_bits(fit->claims[i].wanted.dots) == dots_bits(cell->dots))
            return &fit->claims[i];
    return NULL;
}

static void claim_add(struct fit *fit, const struct cell *cell)
{
    struct claim *claim = claim_find(fit, cell);
    if (claim)
        claim->weight = WEIGHT_REPEATED;
    else
        fit->claims[fit->count++] = (struct claim){.wanted = *cell, .weight = WEIGHT_ONCE};
}

static uint32_t plainer_in_rom(const struct fit *fit, uint32_t character)
{
    while (!fit->in_rom(character) && character != '?' && character != ' ') {
        uint32_t twin = font_twin(character);
        character = twin != character ? twin : letter_simplify(character);
    }
    return fit->in_rom(character) ? character : ' ';
}

static int letter_loss(uint32_t wanted, uint32_t shown)
{
    if (shown == '?')
        return LOSS_UNREADABLE;
    /* The dashes, quotes and bullets of typesetters say no more than those of ASCII. */
    return wanted >= U'‐' && wanted <= U'•' ? LOSS_PUNCTUATION : LOSS_PLAINER;
}

static void claim_use_rom(const struct fit *fit, struct claim *claim)
{
    if (!is_drawing(&claim->wanted)) {
        claim->substitute.character = plainer_in_rom(fit, claim->wanted.character);
        claim->loss = letter_loss(claim->wanted.character, claim->substitute.character);
        return;
    }

    claim->substitute.character = ' ';
    claim->loss = dots_loss(fit, claim->wanted.dots, (struct bitmap){0});
    for (const char32_t *shape = U"█#_-=.|"; *shape; shape++) {
        struct cell cell = {.character = *shape};
        int loss = dots_loss(fit, claim->wanted.dots, font_cell_dots(&cell));
        if (loss < claim->loss && fit->in_rom(*shape)) {
            claim->substitute = cell;
            claim->loss = loss;
        }
    }
}

/* What is left of a claim's loss once another has a slot. */
static int claim_loss_beside(const struct fit *fit, const struct claim *claim,
                             const struct claim *granted)
{
    if (claim == granted)
        return 0;
    if (!is_drawing(&claim->wanted) || !is_drawing(&granted->wanted))
        return claim->loss;
    int loss = dots_loss(fit, claim->wanted.dots, granted->wanted.dots);
    return MIN(loss, claim->loss);
}

static struct claim *claim_most_useful(const struct fit *fit)
{
    struct claim *best = NULL;
    int best_gain = -1;
    for (struct claim *claim = fit->claims; claim < fit->claims + fit->count; claim++) {
        int gain = 0;
        for (const struct claim *other = fit->claims; other < fit->claims + fit->count; other++)
            gain += other->weight * (other->loss - claim_loss_beside(fit, other, claim));
        if (!claim->granted && gain > best_gain) {
            best = claim;
            best_gain = gain;
        }
    }
    return best;
}

static void slots_share(const struct fit *fit, int slots)
{
    for (int i = 0; i < fit->count; i++)
        claim_use_rom(fit, &fit->claims[i]);

    for (struct claim *best; slots > 0 && (best = claim_most_useful(fit)); slots--) {
        best->granted = true;
        for (struct claim *claim = fit->claims; claim < fit->claims + fit->count; claim++) {
            int loss = claim_loss_beside(fit, claim, best);
            if (loss < claim->loss) {
                claim->substitute = best->wanted;
                claim->loss = loss;
            }
        }
    }
}

void canvas_fit(struct canvas *canvas, int glyph_slots, bool (*in_rom)(uint32_t character))
{
    struct bitmap full = {0};
    memset(full.rows, DOTS_FULL_ROW, canvas->dot_rows);
    struct fit fit = {.in_rom = in_rom, .visible = dots_bits(full)};
    struct cell *end = canvas->cells + canvas->cols * canvas->rows;

    int glyph_cells = 0;
    for (struct cell *cell = canvas->cells; cell < end; cell++) {
        cell_resolve(&fit, cell);
        glyph_cells += cell->is_glyph;
    }
    if (glyph_cells <= glyph_slots)
        return;

    fit.claims = xcalloc(glyph_cells, sizeof(*fit.claims));
    for (struct cell *cell = canvas->cells; cell < end; cell++)
        if (cell->is_glyph)
            claim_add(&fit, cell);

    if (fit.count > glyph_slots) {
        slots_share(&fit, glyph_slots);
        for (struct cell *cell = canvas->cells; cell < end; cell++) {
            const struct claim *claim = cell->is_glyph ? claim_find(&fit, cell) : NULL;
            if (claim && !claim->granted)
                *cell = claim->substitute;
        }
    }
    free(fit.claims);
}
