/*
 * The line to the module, paced by its own byte clock: USB adapters and ptys take kilobytes at once
 * and hide how much they still hold. It knows no command.
 */
#ifndef MATRIX_ORBITAL_LINK_H
#define MATRIX_ORBITAL_LINK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LINK_WINDOW 32 /* the most bytes in flight */

struct link {
    int fd; /* -1 while closed */
    int64_t byte_time;
    int64_t idle_at; /* when the last byte written will have left the line */
    /* What the port has not taken yet. It goes before anything else. */
    uint8_t unsent[LINK_WINDOW];
    int unsent_length;
};

/* Sends at pace percent of the line's speed. On failure, says why in problem. */
bool link_open(struct link *link, const char *device, int baud, int pace, char *problem,
               size_t problem_size);
void link_close(struct link *link);

/* How many bytes link_send accepts now. */
int link_room(const struct link *link, int64_t now);
/* When to send more: as late as keeps the line busy, for few wake-ups. */
int64_t link_refill_at(const struct link *link);
/* Whether it waits for the port to become writable, and then for link_flush. */
bool link_is_stalled(const struct link *link);

/* These return false, or -1, with errno set when the device is lost. */
bool link_send(struct link *link, const uint8_t *bytes, int length, int64_t now);
bool link_flush(struct link *link, int64_t now);
int link_receive(struct link *link, uint8_t *bytes, size_t size);

#endif
