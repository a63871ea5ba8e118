/* Spares a VFD's phosphor: a picture of which any lit cell has stood too long is dimmed and moved.
 */
#ifndef DAEMON_MODEL_BURN_IN_H
#define DAEMON_MODEL_BURN_IN_H

#include "daemon/model/panel.h"

/* The lowest brightness that is not off. */
enum { FAINTEST = 1 };

/* Changes the composed panel if it must, and returns how long that stays. */
usec burn_in_protect(struct panel *panel, bool may_dim, usec now);
/* Forgets how long the picture has stood. */
void burn_in_reset(void);

#endif
