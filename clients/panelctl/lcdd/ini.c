#include "clients/panelctl/lcdd/ini.h"

#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"
#include "common/error.h"
#include "common/names.h"

enum { LONGEST_QUOTATION = 60, LONGEST_VALUE = 255 };

#define SPACE " \t\f\v"
#define COMMENT "#;"
#define NO_BREAK_SPACE "\xC2\xA0"

static const char *skip_space(const char *text)
{
    text += strspn(text, SPACE);
    while (strncmp(text, NO_BREAK_SPACE, 2) == 0)
        text += 2 + strspn(text + 2, SPACE);
    return text;
}

static bool is_over(const char *text)
{
    return !*text || strchr(COMMENT, *text);
}

static char *printable_copy(const char *text, size_t length)
{
    char *copy = xstrndup(text, length);
    for (char *tab = copy; (tab = strchr(tab, '\t'));)
        *tab = ' ';
    text_make_printable(copy);
    return copy;
}

/* The escapes of control characters become spaces, as a display has no use for them. */
static const char *copy_quoted(const char *in, char **out)
{
    for (; *in && *in != '"'; in++) {
        bool escaped = *in == '\\' && in[1];
        in += escaped;
        *(*out)++ = (char)(escaped && strchr("abfnrtv", *in) ? ' ' : *in);
    }
    return *in ? in + 1 : NULL;
}

/* Returns what is wrong, or NULL. Spaces between bare words stop LCDd; here they are kept. */
static const char *copy_value(const char *in, char *out)
{
    bool in_word = false;
    for (const char *next; !is_over(next = skip_space(in));) {
        while (in < next)
            *out++ = *in++;
        in_word = *in != '"';
        if (in_word)
            *out++ = *in++;
        else if (!(in = copy_quoted(in + 1, &out)))
            return "the closing quotation mark is missing";
    }
    if (in_word && *in && is_over(in))
        return "LCDd ignores a value with no space between it and a comment";
    return NULL;
}

static const char *read_setting(struct ini_entry *entry, const char *line)
{
    size_t length = 0;
    while (!is_over(line + length) && line[length] != '=' &&
           skip_space(line + length) == line + length)
        length++;
    const char *equals = skip_space(line + length);
    if (!length || *equals != '=')
        return "it is neither a [section] nor Name=value";

    char *value = xcalloc(strlen(equals), 1);
    const char *mistake = copy_value(skip_space(equals + 1), value);
    entry->key = printable_copy(line, length);
    entry->value = printable_copy(value, strlen(value));
    free(value);
    return strlen(entry->value) > LONGEST_VALUE ? "the value is too long" : mistake;
}

static void read_line(struct ini *ini, const char *line, int number)
{
    if (ini->count == ini->capacity) {
        ini->capacity = 2 * ini->capacity + 1;
        ini->entries = xreallocarray(ini->entries, ini->capacity, sizeof *ini->entries);
    }
    const char *section = ini->count ? ini->entries[ini->count - 1].section : "";
    struct ini_entry *entry = &ini->entries[ini->count++];
    *entry = (struct ini_entry){
        .line = number, .written = printable_copy(line, LONGEST_QUOTATION), .section = section};
    if (*line == '[' && strchr(line, ']')) {
        const char *name = skip_space(line + 1);
        entry->kind = INI_SECTION;
        entry->section = entry->key = printable_copy(name, strcspn(name, SPACE "]"));
    } else {
        entry->remark = read_setting(entry, line);
        entry->kind = entry->remark ? INI_MISTAKE : INI_SETTING;
    }
}

struct ini ini_read(const char *text)
{
    struct ini ini = {0};
    char *copy = xstrdup(text), *rest = copy;
    for (int number = 1; rest; number++) {
        const char *line = skip_space(strsep(&rest, "\n"));
        if (!is_over(line))
            read_line(&ini, line, number);
    }
    free(copy);
    return ini;
}

void ini_release(struct ini *ini)
{
    for (size_t i = 0; i < ini->count; i++) {
        free(ini->entries[i].written);
        free(ini->entries[i].key);
        free(ini->entries[i].value);
    }
    free(ini->entries);
}

static struct ini_entry *search(const struct ini *ini, const char *section, const char *key,
                                bool taken_too)
{
    for (size_t i = 0; i < ini->count; i++) {
        struct ini_entry *entry = &ini->entries[i];
        if (entry->kind == INI_SETTING && (taken_too || !entry->taken) &&
            strcasecmp(entry->key, key) == 0 && strcasecmp(entry->section, section) == 0)
            return entry;
    }
    return NULL;
}

struct ini_entry *ini_find(const struct ini *ini, const char *section, const char *key)
{
    return search(ini, section, key, true);
}

struct ini_entry *ini_take(const struct ini *ini, const char *section, const char *key)
{
    struct ini_entry *entry = search(ini, section, key, false);
    if (entry)
        entry->taken = true;
    return entry;
}

void ini_remark(struct ini_entry *entry, const char *remark)
{
    if (entry)
        entry->remark = remark;
}

void ini_reject(struct ini_entry *entry)
{
    ini_remark(entry, "the value is not valid, so LCDd's default stands");
}

const char *ini_text(struct ini_entry *entry, const char *fallback)
{
    if (entry && *entry->value)
        return entry->value;
    ini_reject(entry);
    return fallback;
}

/* As in LCDd, 0x makes it hexadecimal and a leading 0 octal. */
int ini_integer(struct ini_entry *entry, int least, int most, int fallback)
{
    const char *text = entry ? entry->value : "";
    char *end;
    long number = strtol(text, &end, 0);
    if (*text && !*end && number >= least && number <= most)
        return (int)number;
    ini_reject(entry);
    return fallback;
}

bool ini_boolean(struct ini_entry *entry, bool fallback)
{
    if (ini_is_true(entry) || ini_is_false(entry))
        return ini_is_true(entry);
    ini_reject(entry);
    return fallback;
}

bool ini_is(const struct ini_entry *entry, const char *value)
{
    return entry && strcasecmp(entry->value, value) == 0;
}

bool ini_is_false(const struct ini_entry *entry)
{
    static const char *const words[] = {"0", "false", "n", "no", "off", NULL};
    return entry && names_find(words, entry->value) >= 0;
}

bool ini_is_true(const struct ini_entry *entry)
{
    static const char *const words[] = {"1", "true", "y", "yes", "on", NULL};
    return entry && names_find(words, entry->value) >= 0;
}
