/* A serial port: exclusive, raw, 8N1 and non-blocking. */
#ifndef MATRIX_ORBITAL_SERIAL_H
#define MATRIX_ORBITAL_SERIAL_H

#include <stdbool.h>
#include <stddef.h>

#define SERIAL_BAUDS "1200, 2400, 4800, 9600, 19200, 38400, 57600 or 115200"
#define SERIAL_BITS_PER_BYTE 10

bool serial_has_baud(int baud);
/* Returns the descriptor, or -1 with errno set. */
int serial_open(const char *device, int baud);
/* Without discard, the kernel first sends what it still has. */
void serial_close(int fd, bool discard);
/* Puts into words what a failure of serial_open means, and what to do about it. */
void serial_explain(const char *device, int error, char *text, size_t size);

#endif
