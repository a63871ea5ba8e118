/* Who gets a key: the light, the menu, an alert, the shown screen, or the rotation. */
#ifndef DAEMON_MODEL_INPUT_H
#define DAEMON_MODEL_INPUT_H

#include "daemon/model/keypad.h"

/* Returns false if the key did nothing but wake a dark display. */
bool input_key(const struct keypress *press, usec now);

/*
 * What enter would act on has changed by itself. If the old thing had stood long enough for someone
 * to read it and reach for the key, an enter in the next moment does nothing.
 */
void input_shield(usec standing_since, usec now);

#endif
