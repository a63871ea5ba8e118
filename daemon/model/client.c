#include "daemon/model/client.h"

#include <stdlib.h>

#include "daemon/model/claim.h"
#include "daemon/model/menu/menus.h"
#include "daemon/model/screen.h"

void client_notify(const struct client *client, struct notice notice)
{
    if (client && client->notify)
        client->notify(client->session, &notice);
}

void client_leave(struct client *client, usec now)
{
    client->notify = NULL;
    menus_disown(client, now);
    screens_disown(client, now);
    claims_disown(client);
    free(client->name);
    client->name = NULL;
}
