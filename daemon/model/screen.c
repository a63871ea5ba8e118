#include "daemon/model/screen.h"

#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"
#include "daemon/model/rotation.h"

enum { BUCKETS = 509 };

LIST_HEAD(bucket, screen);

const char *const priority_names[] = {"hidden", "background", "info", "foreground",
                                      "alert",  "input",      NULL};

static struct bucket buckets[BUCKETS];
static TAILQ_HEAD(, screen) all = TAILQ_HEAD_INITIALIZER(all);
static int count;
static size_t kept_bytes;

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
    kept_bytes += screen->options.keep ? content_size(&screen->content) : 0;
    LIST_INSERT_HEAD(bucket_for(scope_of(screen), screen->id), screen, bucket_link);
    if (owner) {
        LIST_INSERT_HEAD(&owner->screens, screen, owner_link);
        owner->private_screens += !screen->options.keep;
    }
}

static void detach(struct screen *screen)
{
    kept_bytes -= screen->options.keep ? content_size(&screen->content) : 0;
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

/* Whether this fits within the limits, in place of old if there is one. */
static bool check_room(const struct screen *old, const struct client *client,
                       const struct screen_options *options, const struct content *content,
                       struct error *error)
{
    bool was_private = old && !old->options.keep;
    size_t freed = old && old->options.keep ? content_size(&old->content) : 0;
    if (!old && count == MAX_SCREENS)
        return fail_with(error, REFUSED_LIMIT, "the limit is %d screens in all", MAX_SCREENS);
    if (!options->keep && !was_private && client && client->private_screens == MAX_CLIENT_SCREENS)
        return fail_with(error, REFUSED_LIMIT, "the limit is %d screens a connection",
                         MAX_CLIENT_SCREENS);
    if (options->keep && kept_bytes - freed + content_size(content) > MAX_KEPT_BYTES)
        return fail_with(error, REFUSED_LIMIT, "the limit is %d MiB of kept screens",
                         MAX_KEPT_BYTES >> 20);
    return content_check_size(content, error);
}

static void apply(struct screen *screen, struct client *client,
                  const struct screen_options *options, struct content *content, usec now)
{
    /* A screen that becomes kept replaces the kept screen of its id. */
    struct screen *namesake = screen_find(options->keep ? NULL : client, screen->id);
    if (namesake && namesake != screen)
        screen_remove(namesake, now);

    struct screen_options old = screen->options;
    detach(screen);
    screen->options = *options;
    screen->options.keys = xstrdup(options->keys);
    free((char *)old.keys);
    if (content) {
        content_inherit(content, &screen->content);
        content_release(&screen->content);
        screen->content = *content;
        *content = (struct content){0};
    }
    attach(screen, client);
    timer_set(&screen->expiry, options->ttl ? now + options->ttl : NEVER);
    rotation_update(screen, old.priority, now);
    if (old.keep || options->keep)
        model_keep(old.keep == options->keep ? KEEP_LATER : KEEP_SOON);
}

bool screen_change(struct screen *screen, struct client *client,
                   const struct screen_options *options, struct content *content, usec now,
                   struct error *error)
{
    if (!check_room(screen, client, options, content ? content : &screen->content, error))
        return false;
    apply(screen, client, options, content, now);
    return true;
}

static struct screen *create(struct client *client, const char *id, bool keep)
{
    static uint64_t last_serial;
    struct screen *screen = xcalloc(1, sizeof *screen);
    screen->serial = ++last_serial;
    screen->id = xstrdup(id);
    screen->options = (struct screen_options){.priority = PRIORITY_HIDDEN, .keep = keep};
    screen->expiry = (struct timer){.fire = on_expiry, .arg = screen};
    screen->airtime = NEVER;
    screen->airtime_over = screen->expiry;
    attach(screen, client);
    TAILQ_INSERT_TAIL(&all, screen, all_link);
    count++;
    if (keep)
        model_keep(KEEP_SOON);
    return screen;
}

struct screen *screen_set(struct client *client, const char *id,
                          const struct screen_options *options, struct content *content, usec now,
                          struct error *error)
{
    struct screen *screen = options->keep ? screen_find(NULL, id) : NULL;
    if (client && screen_find(client, id))
        screen = screen_find(client, id);
    if (!check_room(screen, client, options, content, error))
        return NULL;
    if (!screen)
        screen = create(client, id, options->keep);
    apply(screen, client, options, content, now);
    return screen;
}

void screen_touch(struct screen *screen, usec now)
{
    rotation_update(screen, screen->options.priority, now);
}

void screen_limit_airtime(struct screen *screen, usec airtime, usec now)
{
    screen->airtime = airtime;
    if (screen == rotation_shown())
        timer_set(&screen->airtime_over, now + airtime);
}

void screen_set_shown(struct screen *screen, bool shown, usec now)
{
    usec due = timer_due(&screen->airtime_over);
    if (due != NEVER)
        screen->airtime = MAX(due - now, 0);
    timer_set(&screen->airtime_over,
              shown && screen->airtime != NEVER ? now + screen->airtime : NEVER);
    client_notify(screen->owner,
                  (struct notice){.type = shown ? NOTICE_SCREEN_SHOWN : NOTICE_SCREEN_HIDDEN,
                                  .screen = screen});
}

usec screen_duration(const struct screen *screen)
{
    return screen->options.duration ? screen->options.duration : model_settings()->duration;
}

int screen_pages(const struct screen *screen)
{
    int lowest = 1;
    for (size_t i = 0; screen->options.overflow != OVERFLOW_CLIP && i < screen->content.count; i++)
        lowest = MAX(lowest, screen->content.widgets[i].y);
    return (lowest - 1) / model_display()->rows + 1;
}

static bool has_word(const char *words, const char *word)
{
    size_t length = strlen(word);
    for (; *words; words = strchr(words, ' ') + 1)
        if (strncasecmp(words, word, length) == 0 && words[length] == ' ')
            return true;
    return false;
}

bool screen_claims(const struct screen *screen, const char *key)
{
    const char *keys = screen->options.keys;
    return screen->owner && keys && (has_word(keys, EVERY_KEY) || (key && has_word(keys, key)));
}

void screen_remove(struct screen *screen, usec now)
{
    rotation_leave(screen, now);
    timer_set(&screen->expiry, NEVER);
    detach(screen);
    TAILQ_REMOVE(&all, screen, all_link);
    count--;
    if (screen->options.keep)
        model_keep(KEEP_SOON);
    free((char *)screen->options.keys);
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
