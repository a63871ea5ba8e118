/* Turns any UTF-8 into characters that take one cell each. */
#ifndef WIDGETS_LETTERS_H
#define WIDGETS_LETTERS_H

#include <stdint.h>

enum { LETTERS_INLINE = 256 };

/* Printable characters and '\n'. Usual texts need no allocation; do not copy the struct. */
struct letters {
    uint32_t *at;
    int count, capacity;
    uint32_t inline_space[LETTERS_INLINE];
};

/* NULL is taken as empty. */
void letters_init(struct letters *letters, const char *text);
void letters_release(struct letters *letters);

/* The nearest plainer character: a base letter or a look-alike, or else '?'. */
uint32_t letter_simplify(uint32_t character);

#endif
