/* Whoever owns screens and menus, in any protocol. */
#ifndef DAEMON_MODEL_CLIENT_H
#define DAEMON_MODEL_CLIENT_H

#include "daemon/model/light.h"

/* Set notify and session; leave the rest zero. */
struct client {
    /* Must not change the model. */
    void (*notify)(void *session, const struct notice *notice);
    void *session;
    char *name;
    enum light_mode backlight;   /* unless LIGHT_AUTO, for all its screens */
    LIST_HEAD(, screen) screens; /* with the kept ones that it set last */
    int private_screens;
    LIST_HEAD(, item) menus;
    LIST_HEAD(, claim) claims;
};

/* Client may be NULL. */
void client_notify(const struct client *client, struct notice notice);

/* Takes away all that the client owns. */
void client_leave(struct client *client, usec now);

#endif
