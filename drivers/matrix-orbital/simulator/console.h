/* The rig in a terminal, with the keyboard as its keypad. */
#ifndef SIMULATOR_CONSOLE_H
#define SIMULATOR_CONSOLE_H

#include "rig.h"

/* Runs the event loop until someone quits. */
bool console_run(struct rig *rig, struct error *error);

#endif
