/* When the driver next has to run on an open link. Unless online, it is identifying. */
#ifndef MATRIX_ORBITAL_SCHEDULE_H
#define MATRIX_ORBITAL_SCHEDULE_H

#include "traffic.h"

/* When to read a byte from an I2C module, or NEVER. */
usec schedule_i2c_read(const struct link *link, const struct traffic *traffic, bool online);
/* Asks the daemon for that time and those events. */
void schedule_next(const struct link *link, const struct traffic *traffic, bool online, usec now);

#endif
