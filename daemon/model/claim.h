/* Keys that a client claims for all its screens, or for itself whatever screen is shown. */
#ifndef DAEMON_MODEL_CLAIM_H
#define DAEMON_MODEL_CLAIM_H

#include "daemon/model/client.h"

enum { MAX_CLIENT_CLAIMS = 64 };

/* An exclusive claim cannot stand beside any other on the same key. */
bool claim_add(struct client *client, const char *name, bool exclusive, struct error *error);
void claim_remove(struct client *client, const char *name);
void claims_disown(struct client *client);

/* Who has claimed the key, given whose screen is shown. Any of the three may be NULL. */
const struct client *claim_holder(const char *name, const struct client *shown);

#endif
