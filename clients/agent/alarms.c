#include "clients/agent/alarms.h"

#include <stdlib.h>
#include <string.h>

#include "clients/agent/session.h"
#include "clients/shared/link.h"
#include "clients/shared/member.h"
#include "clients/shared/plain.h"
#include "common/alloc.h"
#include "common/log.h"
#include "common/names.h"
#include "common/textfile.h"

#define PREFIX "agent:"
/* A storm of one kind must leave room in the daemon for other alerts. */
enum { MAX_OF_A_KIND = 32, HASH_BYTES = 9 };

struct alarm {
    char *id, *text;
    enum level level;
    bool seen;      /* since the last sweep */
    bool accepted;  /* a daemon that is at its limit refuses it, for a while */
    bool dismissed; /* someone cleared it, so it stays away unless it gets worse */
    struct alarm *next;
};

static struct alarm *alarms;

static struct phrase make_id(const char *kind, const char *subject)
{
    char *valid = text_from_utf8_or_latin1(subject, strlen(subject));
    struct phrase id = phrase_of(PREFIX "%s:%s", kind, valid);
    free(valid);
    text_make_printable(id.text);
    if (!text_cut(id.text, DAEMON_ID_BYTES - HASH_BYTES))
        return id;
    unsigned hash = 0;
    while (*subject)
        hash = hash * 31 + (unsigned char)*subject++;
    return phrase_of("%s~%08x", id.text, hash);
}

static bool is_of_kind(const struct alarm *alarm, const char *kind)
{
    struct phrase start = make_id(kind, "");
    return strncmp(alarm->id, start.text, strlen(start.text)) == 0;
}

static struct alarm *find(const char *id)
{
    struct alarm *alarm = alarms;
    while (alarm && !same_text(alarm->id, id))
        alarm = alarm->next;
    return alarm;
}

static struct alarm *add(const char *id)
{
    struct alarm *alarm = xmalloc(sizeof *alarm);
    *alarm = (struct alarm){.id = xstrdup(id), .next = alarms};
    return alarms = alarm;
}

static void forget(struct alarm **place)
{
    struct alarm *alarm = *place;
    *place = alarm->next;
    free(alarm->id);
    free(alarm->text);
    free(alarm);
}

void alarms_adopt(const json_t *alerts)
{
    while (alarms)
        forget(&alarms);
    for (size_t i = 0; i < json_array_size(alerts); i++) {
        const json_t *alert = json_array_get(alerts, i);
        if (strncmp(member_text(alert, "id", ""), PREFIX, strlen(PREFIX)) != 0)
            continue;
        struct alarm *alarm = add(member_text(alert, "id", ""));
        alarm->accepted = true;
        alarm->text = xstrdup(member_text(alert, "text", ""));
        alarm->level = MAX(names_find(level_names, member_text(alert, "severity", "")), LEVEL_INFO);
    }
}

void alarms_notice(const json_t *alert_event)
{
    struct alarm *alarm = find(member_text(alert_event, "id", ""));
    if (!alarm)
        return;
    alarm->accepted = true;
    alarm->dismissed = same_text(member_text(alert_event, "change", ""), "cleared");
}

static bool has_room(const char *kind)
{
    int count = 0;
    for (const struct alarm *alarm = alarms; alarm; alarm = alarm->next)
        count += is_of_kind(alarm, kind);
    return count < MAX_OF_A_KIND;
}

void alarm_report(const char *kind, const char *subject, enum level level, const char *text)
{
    struct phrase id = make_id(kind, subject);
    struct alarm *alarm = find(id.text);
    if (level == LEVEL_NONE || (!alarm && !has_room(kind)))
        return;
    if (!alarm)
        alarm = add(id.text);
    bool changed = !alarm->accepted || level != alarm->level || !same_text(text, alarm->text);
    if (level > alarm->level || (changed && !alarm->dismissed))
        session_send("alert.raise",
                     json_pack("{ss ss so}", "id", id.text, "severity", level_names[level], "text",
                               json_from_text(text, DAEMON_ALERT_TEXT_BYTES)));
    alarm->level = level;
    alarm->seen = true;
    replace_string(&alarm->text, text);
}

void alarm_keep(const char *kind, const char *subject)
{
    struct alarm *alarm = find(make_id(kind, subject).text);
    if (alarm)
        alarm->seen = true;
}

void alarms_sweep(const char *kind)
{
    for (struct alarm **place = &alarms, *alarm; (alarm = *place);) {
        if (is_of_kind(alarm, kind)) {
            if (!alarm->seen) {
                session_send("alert.clear", json_pack("{ss}", "id", alarm->id));
                forget(place);
                continue;
            }
            alarm->seen = false;
        }
        place = &alarm->next;
    }
}

enum level alarm_judge(const char *kind, const char *subject, double value,
                       const struct watch_settings *limits)
{
    const struct alarm *alarm = find(make_id(kind, subject).text);
    enum level reached = alarm ? alarm->level : LEVEL_NONE;
    if (value >= limits->critical ||
        (reached >= LEVEL_CRITICAL && value > limits->critical - limits->hysteresis))
        return LEVEL_CRITICAL;
    if (value >= limits->warning ||
        (reached >= LEVEL_WARNING && value > limits->warning - limits->hysteresis))
        return LEVEL_WARNING;
    return LEVEL_NONE;
}
