/*
 * The life of the connection to one module.
 *
 *   CLOSED --opened--> PROBING --any byte--> SETTLING --quiet--> IDENTIFYING --type--> ONLINE
 *                       |   ^                                         |
 *                silence|   |later                 silence, or unknown|
 *                       v   |                                         |
 *                      UNKNOWN <--------------------------------------+
 *
 * A named model goes from CLOSED straight to ONLINE, and so does one without a keypad from PROBING.
 * A failed read or write leads from anywhere to CLOSED.
 */
#ifndef MATRIX_ORBITAL_SESSION_H
#define MATRIX_ORBITAL_SESSION_H

#include "model.h"
#include "paneld-driver.h"

struct session_options {
    const char *device;
    const struct model *model; /* model_unidentified: ask the module */
    int baud;
    int pace; /* percent of the line's speed */
    bool rom_given;
    enum rom rom;
};

struct session *session_open(const struct paneld_host *host, const struct session_options *options);

/* The operations of struct paneld_driver. */
void session_close(void *instance);
bool session_has_character(void *instance, uint32_t character);
void session_show(void *instance, const struct paneld_state *state);
void session_run(void *instance, unsigned events);
void session_refresh(void *instance);
bool session_busy(void *instance);

#endif
