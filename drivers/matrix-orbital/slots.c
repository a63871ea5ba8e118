#include "slots.h"

#include <string.h>

/* Who would see a slot change, best first. */
enum audience { SEEN_BY_NONE, SEEN_WHERE_WANTED, SEEN_ELSEWHERE };

static int find_in_state(const struct slots *slots, const struct glyph *glyph,
                         enum slot_state state)
{
    for (int i = 0; i < GLYPH_SLOTS; i++)
        if (slots->slot[i].state == state &&
            memcmp(&slots->slot[i].glyph, glyph, sizeof(*glyph)) == 0)
            return i;
    return NO_SLOT;
}

int slots_find(const struct slots *slots, const struct glyph *glyph)
{
    return find_in_state(slots, glyph, SLOT_LOADED);
}

bool slots_is_spare(const struct slots *slots, const struct picture *picture, int code)
{
    if (code < 0 || code >= GLYPH_SLOTS)
        return false;
    const struct slot *slot = &slots->slot[code];
    return slot->state == SLOT_EMPTY || picture_find_glyph(picture, &slot->glyph) < 0;
}

static enum audience audience_of(int slot, const struct picture *picture, int glyph,
                                 const int16_t *glass)
{
    enum audience audience = SEEN_BY_NONE;
    for (int cell = 0; cell < picture->cell_count; cell++) {
        if (glass[cell] != slot)
            continue;
        if (picture->codes[cell] != FIRST_GLYPH_CODE + glyph)
            return SEEN_ELSEWHERE;
        audience = SEEN_WHERE_WANTED;
    }
    return audience;
}

/*
 * Redefining a slot in place would save a few bytes once, but a bar would then pay for a
 * definition at every step. With a slot that nobody sees, its few glyphs soon are all in the cache.
 */
int slots_choose(const struct slots *slots, const struct picture *picture, int glyph,
                 const int16_t *glass)
{
    int best = find_in_state(slots, &picture->glyphs[glyph], SLOT_DOUBTED);
    if (best != NO_SLOT)
        return best;

    enum audience least = SEEN_ELSEWHERE;
    for (int i = 0; i < GLYPH_SLOTS; i++) {
        if (!slots_is_spare(slots, picture, i))
            continue;
        enum audience audience = audience_of(i, picture, glyph, glass);
        bool older = best != NO_SLOT && slots->slot[i].last_use < slots->slot[best].last_use;
        if (audience < least || (audience == least && older)) {
            least = audience;
            best = i;
        }
    }
    return best;
}

void slots_store(struct slots *slots, int slot, const struct glyph *glyph)
{
    slots->slot[slot] = (struct slot){SLOT_LOADED, *glyph, ++slots->uses};
}

void slots_touch(struct slots *slots, const struct picture *picture)
{
    for (int i = 0; i < GLYPH_SLOTS; i++)
        if (!slots_is_spare(slots, picture, i))
            slots->slot[i].last_use = ++slots->uses;
}

void slots_doubt(struct slots *slots)
{
    for (int i = 0; i < GLYPH_SLOTS; i++)
        if (slots->slot[i].state == SLOT_LOADED)
            slots->slot[i].state = SLOT_DOUBTED;
}
