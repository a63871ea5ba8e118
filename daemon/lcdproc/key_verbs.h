#ifndef DAEMON_LCDPROC_KEY_VERBS_H
#define DAEMON_LCDPROC_KEY_VERBS_H

#include "daemon/lcdproc/talker.h"

void tell_key(struct talker *talker, const struct notice *notice);

#endif
