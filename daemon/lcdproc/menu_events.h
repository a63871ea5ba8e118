/* From a notice about a menu to a menuevent. */
#ifndef DAEMON_LCDPROC_MENU_EVENTS_H
#define DAEMON_LCDPROC_MENU_EVENTS_H

#include "daemon/lcdproc/talker.h"

void tell_menu_event(struct talker *talker, const struct notice *notice);

#endif
