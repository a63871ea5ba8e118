#include "daemon/json/screen_json.h"

#include "common/alloc.h"
#include "daemon/json/widget_json.h"
#include "daemon/model/rotation.h"

#define SHORTEST_TURN 0.05

struct draft {
    const char *id;
    json_t *widgets, *lines;
    struct screen_options options;
};

static const char *const priorities[] = {"hidden", "background", "info", "foreground", NULL};
static const char *const overflows[] = {"clip", "scroll", NULL};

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
    {0},
};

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
    bool ok = read_draft(&draft, params, error);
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
    bool ok = read_draft(&draft, params, error);

    struct content content = draft.lines ? (struct content){0} : content_copy(&screen->content);
    if (ok && draft.lines)
        ok = content_from_lines(&content, draft.lines, draft.options.overflow, now, error);
    else if (ok && draft.widgets)
        ok = content_from_changes(&content, draft.widgets, now, error);
    ok = ok && screen_change(screen, client, &draft.options, &content, now, error);
    content_release(&content);
    return ok;
}

json_t *screen_summary(const struct screen *screen, usec now)
{
    return must(json_pack("{ss ss? ss so so sb sb}", "id", screen->id, "owner",
                          screen->owner ? screen->owner->name : NULL, "priority",
                          priorities[screen->options.priority], "duration",
                          json_from_duration(rotation_duration(screen)), "ttl",
                          json_from_deadline(timer_due(&screen->expiry), now), "keep",
                          screen->options.keep, "shown", screen == rotation_shown()));
}
