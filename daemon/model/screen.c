#include "daemon/model/screen.h"

#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"
#include "daemon/model/rotation.h"

enum { BUCKETS = 509 };

LIST_HEAD(bucket, screen);

static struct bucket buckets[BUCKETS];
static TAILQ_HEAD(, screen) all = TAILQ_HEAD_INITIALIZER(all);
static int count;

/* Whose ids the screen's id is one of: its client's, or with NULL the daemon's. */
static const struct client *scope_of(const struct screen *screen)
{
    return screen->options.keep ? NULL : screen->owner;
}

static struct bucket *bucket_for(const struct client *scope, const char *id)
{
    uintptr_t hash = (uintptr_t)scope;
    for (; *id; id++)
        hash = hash * 31 + (unsigned char)*id;
    return &buckets[hash % BUCKETS];
}

struct screen *screen_find(const struct client *client, const char *id)
{
    struct screen *screen;
    LIST_FOREACH(screen, bucket_for(client, id), bucket_link)
        if (scope_of(screen) == client && strcmp(screen->id, id) == 0)
            return screen;
    return NULL;
}

static void attach(struct screen *screen, struct client *owner)
{
    screen->owner = owner;
    LIST_INSERT_HEAD(bucket_for(scope_of(screen), screen->id), screen, bucket_link);
    if (owner) {
        LIST_INSERT_HEAD(&owner->screens, screen, owner_link);
        owner->private_screens += !screen->options.keep;
    }
}

static void detach(struct screen *screen)
{
    LIST_REMOVE(screen, bucket_link);
    if (screen->owner) {
        LIST_REMOVE(screen, owner_link);
        screen->owner->private_screens -= !screen->options.keep;
    }
}

static void on_expiry(void *arg, usec now)
{
    struct screen *screen = arg;
    rotation_leave(screen, now);
    client_notify(screen->owner, (struct notice){.type = NOTICE_SCREEN_EXPIRED, .screen = screen});
    screen_remove(screen, now);
}

static bool check_room(const struct client *client, const struct screen_options *options,
                       struct error *error)
{
    return options->keep || !client || client->private_screens < MAX_CLIENT_SCREENS ||
           fail_with(error, REFUSED_LIMIT, "the limit is %d screens a connection",
                     MAX_CLIENT_SCREENS);
}

bool screen_change(struct screen *screen, struct client *client,
                   const struct screen_options *options, struct content *content, usec now,
                   struct error *error)
{
    if (!content_check_size(content ? content : &screen->content, error) ||
        (screen->options.keep && !check_room(client, options, error)))
        return false;

    /* A screen that becomes kept replaces the kept screen of its id. */
    struct screen *namesake = screen_find(options->keep ? NULL : client, screen->id);
    if (namesake && namesake != screen)
        screen_remove(namesake, now);

    enum priority old_priority = screen->options.priority;
    detach(screen);
    screen->options = *options;
    attach(screen, client);
    if (content) {
        content_inherit(content, &screen->content);
        content_release(&screen->content);
        screen->content = *content;
        *content = (struct content){0};
    }
    timer_set(&screen->expiry, options->ttl ? now + options->ttl : NEVER);
    rotation_update(screen, old_priority, now);
    return true;
}

static struct screen *create(struct client *client, const char *id, bool keep)
{
    struct screen *screen = xcalloc(1, sizeof *screen);
    screen->id = xstrdup(id);
    screen->options = (struct screen_options){.priority = PRIORITY_HIDDEN, .keep = keep};
    screen->expiry = (struct timer){.fire = on_expiry, .arg = screen};
    attach(screen, client);
    TAILQ_INSERT_TAIL(&all, screen, all_link);
    count++;
    return screen;
}

struct screen *screen_set(struct client *client, const char *id,
                          const struct screen_options *options, struct content *content, usec now,
                          struct error *error)
{
    struct screen *screen = options->keep ? screen_find(NULL, id) : NULL;
    if (client && screen_find(client, id))
        screen = screen_find(client, id);
    if (!screen) {
        if (count == MAX_SCREENS) {
            error_set(error, REFUSED_LIMIT, "the limit is %d screens in all", MAX_SCREENS);
            return NULL;
        }
        if (!check_room(client, options, error) || !content_check_size(content, error))
            return NULL;
        screen = create(client, id, options->keep);
    }
    return screen_change(screen, client, options, content, now, error) ? screen : NULL;
}

void screen_remove(struct screen *screen, usec now)
{
    rotation_leave(screen, now);
    timer_set(&screen->expiry, NEVER);
    detach(screen);
    TAILQ_REMOVE(&all, screen, all_link);
    count--;
    content_release(&screen->content);
    free(screen->id);
    free(screen);
}

void screens_disown(struct client *client, usec now)
{
    for (struct screen *screen = LIST_FIRST(&client->screens), *next; screen; screen = next) {
        next = LIST_NEXT(screen, owner_link);
        if (screen->options.keep) {
            detach(screen);
            attach(screen, NULL);
        } else {
            screen_remove(screen, now);
        }
    }
}

void screens_clear(usec now)
{
    for (struct screen *screen = screens_first(), *next; screen; screen = next) {
        next = screens_next(screen);
        screen_remove(screen, now);
    }
}

struct screen *screens_first(void)
{
    return TAILQ_FIRST(&all);
}

struct screen *screens_next(const struct screen *screen)
{
    return TAILQ_NEXT(screen, all_link);
}

int screens_count(void)
{
    return count;
}
