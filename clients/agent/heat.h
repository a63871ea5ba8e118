/* The temperatures in hwmon: their screen and their alerts. */
#ifndef CLIENTS_AGENT_HEAT_H
#define CLIENTS_AGENT_HEAT_H

#include "clients/agent/layout.h"

/* Starts a reading, which ends by updating both. */
void heat_sample(void);
bool heat_draw(struct layout *layout);

#endif
