#ifndef DAEMON_LCDPROC_SCREEN_VERBS_H
#define DAEMON_LCDPROC_SCREEN_VERBS_H

#include "daemon/lcdproc/talker.h"
#include "daemon/model/screen.h"

/* The protocol's unit of time. */
#define EIGHTH (SECOND / 8)

/* The client's screen that the first word after the verb names; or NULL, with the error set. */
struct screen *order_screen(struct order *order);

/* Whether a word can be the id of something new. */
bool order_check_id(struct order *order, const char *id);

/* Returns false, and leaves the mode, for a word that names none. */
bool backlight_from_word(const char *word, enum light_mode *mode);

#endif
