#include "daemon/model/claim.h"

#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"

struct claim {
    struct client *client;
    bool exclusive;
    LIST_ENTRY(claim) link;
    char key[];
};

static LIST_HEAD(, claim) claims;

bool claim_add(struct client *client, const char *key, bool exclusive, struct error *error)
{
    int held = 0;
    struct claim *claim;
    LIST_FOREACH(claim, &claims, link) {
        bool same_key = strcasecmp(claim->key, key) == 0;
        if (same_key && (exclusive || claim->exclusive))
            return fail_with(error, REFUSED_FAILED, "the key %.60s is already reserved", key);
        if (same_key && claim->client == client)
            return true;
        held += claim->client == client;
    }
    if (held == MAX_CLIENT_CLAIMS || strlen(key) > MAX_ID_BYTES)
        return fail_with(error, REFUSED_LIMIT,
                         "the limit is %d keys a connection, of %d bytes each", MAX_CLIENT_CLAIMS,
                         MAX_ID_BYTES);
    claim = xcalloc(1, sizeof *claim + strlen(key) + 1);
    claim->client = client;
    claim->exclusive = exclusive;
    memcpy(claim->key, key, strlen(key) + 1);
    LIST_INSERT_HEAD(&claims, claim, link);
    return true;
}

void claim_remove(struct client *client, const char *key)
{
    for (struct claim *claim = LIST_FIRST(&claims), *next; claim; claim = next) {
        next = LIST_NEXT(claim, link);
        if (claim->client == client && (!key || strcasecmp(claim->key, key) == 0)) {
            LIST_REMOVE(claim, link);
            free(claim);
        }
    }
}

struct client *claim_holder(const char *key, const struct client *shown)
{
    struct claim *claim;
    LIST_FOREACH(claim, &claims, link)
        if (key && (claim->exclusive || claim->client == shown) && strcasecmp(claim->key, key) == 0)
            return claim->client;
    return NULL;
}
