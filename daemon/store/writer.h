/*
 * Replaces a file atomically and durably, one at a time. An fsync on an SD card can take seconds,
 * so this alone runs beside the loop, on a thread that lives for one write and shares nothing with
 * it.
 */
#ifndef DAEMON_STORE_WRITER_H
#define DAEMON_STORE_WRITER_H

#include <stdbool.h>

/* Takes the text over. Returns an errno, or 0 and later calls done, from the loop, with an errno.
 */
int writer_start(const char *path, char *text, void (*done)(int error_number));
bool writer_is_busy(void);
/* Waits for a write in progress, and calls its done. */
void writer_finish(void);

#endif
