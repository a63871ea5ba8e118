/* The latest commands, and while recording every picture that the glass has shown. */
#ifndef SIMULATOR_HISTORY_H
#define SIMULATOR_HISTORY_H

#include "module.h"

enum { HISTORY_LIMIT = 65536 }; /* of each; past it, the older half goes */

struct log_entry {
    usec time;
    const char *name;
    enum verdict verdict;
    size_t size;
    uint8_t bytes[MAX_COMMAND_SIZE];
};

struct snapshot {
    usec time;
    struct glass glass;
};

struct series {
    void *items;
    size_t count, capacity;
};

struct history {
    struct series log;      /* of struct log_entry */
    struct series pictures; /* of struct snapshot */
    bool recording;
};

void history_add(struct history *history, const struct step *step, const struct glass *glass);
/* Starts afresh, with this as the first picture. */
void history_record(struct history *history, const struct glass *glass, usec now);
void history_release(struct history *history);

#endif
