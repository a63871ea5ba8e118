/* The return path: tells what each byte from the module means. No I/O. */
#ifndef MATRIX_ORBITAL_REPLIES_H
#define MATRIX_ORBITAL_REPLIES_H

#include <stdbool.h>
#include <stdint.h>

struct replies {
    void (*key)(int code, bool down);
    /* Set by whoever sends a query. An answer is a bare byte that looks like any key. */
    bool answer_due;
    bool held[UINT8_MAX + 1];
};

/* Returns true if the byte is the answer that was due; reports it if it is a key. */
bool replies_feed(struct replies *replies, uint8_t byte);

#endif
