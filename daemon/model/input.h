/* Who gets a key: the light, the menu, an alert, the shown screen, or the rotation. */
#ifndef DAEMON_MODEL_INPUT_H
#define DAEMON_MODEL_INPUT_H

#include "daemon/model/keypad.h"

/* Returns false if the key did nothing but wake a dark display. */
bool input_key(const struct keypress *press, usec now);

#endif
