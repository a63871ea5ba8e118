/* A module on an I2C bus, through i2c-dev. */
#ifndef MATRIX_ORBITAL_I2C_H
#define MATRIX_ORBITAL_I2C_H

#include <stdbool.h>

/* Addresses are in the manuals' 8-bit form. Returns the descriptor, or -1 with errno set. */
int i2c_open(const char *device, int address);
bool i2c_set_address(int fd, int address);
/* Whether this failure of a transfer means a module that is busy or absent, on a working bus. */
bool i2c_is_nak(int error);

#endif
