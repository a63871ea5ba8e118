/* Keys that a client claims for all its screens, or for itself whatever screen is shown. */
#ifndef DAEMON_MODEL_CLAIM_H
#define DAEMON_MODEL_CLAIM_H

#include "daemon/model/client.h"

enum { MAX_CLIENT_CLAIMS = 64 };

/* An exclusive claim cannot stand beside any other on the same key. */
bool claim_add(struct client *client, const char *key, bool exclusive, struct error *error);
/* With NULL, all of the client's. */
void claim_remove(struct client *client, const char *key);

/* Who has claimed the key, given whose screen is shown. Either may be NULL, and so may the result.
 */
struct client *claim_holder(const char *key, const struct client *shown);

#endif
