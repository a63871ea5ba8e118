/*
 * Links and a client's moves can undo what back does. After a run of such detours, back leads
 * straight to the root, and for a while no client may lead anyone anywhere.
 */
#ifndef DAEMON_MODEL_MENU_ESCAPE_H
#define DAEMON_MODEL_MENU_ESCAPE_H

#include "daemon/model/keypad.h"

/* Back was pressed in a menu. Returns whether this press escapes. */
bool escape_note_back(bool is_detour, usec now);
/* A client has led the way. The first time after a back, that is a detour. */
void escape_note_detour(void);
/* A key outside the daemon's own menus. Any but back and left says that the person wants to stay.
 */
void escape_note_key(const struct keypress *press);

bool escape_is_on(usec now);

#endif
