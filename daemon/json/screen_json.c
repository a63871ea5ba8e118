#include "daemon/json/screen_json.h"

#include <string.h>

#include "common/alloc.h"
#include "daemon/json/widget_json.h"
#include "daemon/model/keypad.h"
#include "daemon/model/rotation.h"

#define SHORTEST_TURN 0.05

struct draft {
    const char *id;
    json_t *widgets, *lines, *keys;
    char claims[MAX_CLAIMS_BYTES];
    struct screen_options options;
};

static const char *const priorities[] = {"hidden", "background", "info", "foreground", NULL};
static const char *const overflows[] = {"clip", "scroll", NULL};
static const char *const backlights[] = {"auto", "on", "off", "blink", NULL};

#define OPTION(member, kind) .name = #member, FIELD_AT(struct draft, options.member, kind)

static const struct field fields[] = {
    {FIELD(struct draft, id, TEXT), 1, MAX_ID_BYTES, .required = true},
    {FIELD(struct draft, widgets, RAW)},
    {FIELD(struct draft, lines, RAW)},
    {OPTION(priority, CHOICE), .choices = priorities},
    {OPTION(duration, SECONDS), SHORTEST_TURN, LONGEST_SECONDS},
    {OPTION(ttl, SECONDS), 0, LONGEST_SECONDS},
    {OPTION(keep, BOOL)},
    {OPTION(overflow, CHOICE), .choices = overflows},
    {OPTION(backlight, CHOICE), .choices = backlights},
    {FIELD(struct draft, keys, RAW)},
    {0},
};

/* A kept screen may outlast the name of a key, so saved ones are not checked. */
static bool take_keys(struct draft *draft, bool checked, struct error *error)
{
    if (!draft->keys)
        return true;
    if (!member_expect(draft->keys, JSON_ARRAY, "keys", error))
        return false;
    size_t i, used = 0;
    json_t *key;
    json_array_foreach(draft->keys, i, key) {
        if (!member_expect(key, JSON_STRING, path_index("keys", i).text, error))
            return false;
        const char *name = json_string_value(key);
        if (checked && strcmp(name, EVERY_KEY) != 0 && !keypad_find(name, error))
            return fail(error, "keys[%zu]: %s", i, error->text);
        used += (size_t)snprintf(draft->claims + used, MAX_CLAIMS_BYTES - used, "%s ", name);
        if (used >= MAX_CLAIMS_BYTES)
            return fail_with(error, REFUSED_LIMIT, "keys: the limit is %d bytes of names",
                             MAX_CLAIMS_BYTES);
    }
    draft->options.keys = used ? draft->claims : NULL;
    return true;
}

static bool read_draft(struct draft *draft, json_t *params, struct error *error)
{
    return members_read(params, TABLES(fields), draft, "", error) &&
           (!draft->widgets || !draft->lines || fail(error, "give widgets or lines, not both"));
}

struct screen *screen_lookup(const struct client *client, const char *id, struct error *error)
{
    struct screen *screen = screen_find(client, id);
    if (!screen && !(screen = screen_find(NULL, id)))
        error_set(error, REFUSED_ABSENT, "there is no screen \"%s\", kept or of this connection",
                  id);
    return screen;
}

struct screen *screen_set_from_json(struct client *client, json_t *params, usec now,
                                    struct error *error)
{
    struct draft draft = {.options = SCREEN_DEFAULTS};
    struct content content = {0};
    bool ok = read_draft(&draft, params, error) && take_keys(&draft, client, error);
    draft.options.keep |= !client;
    if (ok && draft.widgets)
        ok = content_from_widgets(&content, draft.widgets, now, error);
    else if (ok && draft.lines)
        ok = content_from_lines(&content, draft.lines, draft.options.overflow, now, error);
    else if (ok)
        ok = fail(error, "widgets or lines is missing");
    struct screen *screen =
        ok ? screen_set(client, draft.id, &draft.options, &content, now, error) : NULL;
    content_release(&content);
    return screen;
}

bool screen_update_from_json(struct client *client, json_t *params, usec now, struct error *error)
{
    /* Once for the id, and again over the options that its screen has. */
    struct draft draft = {0};
    struct screen *screen =
        read_draft(&draft, params, error) ? screen_lookup(client, draft.id, error) : NULL;
    if (!screen)
        return false;
    draft.options = screen->options;
    bool ok = read_draft(&draft, params, error) && take_keys(&draft, true, error);

    struct content content = draft.lines ? (struct content){0} : content_copy(&screen->content);
    if (ok && draft.lines)
        ok = content_from_lines(&content, draft.lines, draft.options.overflow, now, error);
    else if (ok && draft.widgets)
        ok = content_from_changes(&content, draft.widgets, now, error);
    ok = ok && screen_change(screen, client, &draft.options, &content, now, error);
    content_release(&content);
    return ok;
}

json_t *screen_to_json(const struct screen *screen)
{
    json_t *object = must(json_object()), *keys = must(json_array());
    members_write(object, TABLES(fields),
                  &(struct draft){.id = screen->id, .options = screen->options});
    for (const char *key = screen->options.keys; key && *key; key = strchr(key, ' ') + 1)
        json_push(keys, json_stringn(key, strcspn(key, " ")));
    json_put(object, "keys", keys);
    json_put(object, "widgets", content_to_json(&screen->content));
    return object;
}

json_t *screen_summary(const struct screen *screen, usec now)
{
    return must(json_pack("{ss ss? ss so so sb sb}", "id", screen->id, "owner",
                          screen->owner ? screen->owner->name : NULL, "priority",
                          priority_names[screen->options.priority], "duration",
                          json_from_duration(screen_duration(screen)), "ttl",
                          json_from_deadline(timer_due(&screen->expiry), now), "keep",
                          screen->options.keep, "shown", screen == rotation_shown()));
}
