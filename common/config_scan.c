#include "common/config_scan.h"

#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"

enum { MAX_DEPTH = 16 };

#define SPACE " \t\n\f\v"
#define NEEDS_QUOTES "*+()|$\\;"
#define NO_BREAK_SPACE "\xC2\xA0"

struct token {
    char kind; /* the punctuation itself, '"' for a string, 'w' for a bare word */
    const char *start;
    size_t length;
    int line;
};

struct scanner {
    struct config_scan *scan;
    struct error *error;
    const char *in;
    char *out;
    int line;
    struct token last, before_last;
    struct {
        int line;
        bool is_list;
    } open[MAX_DEPTH];
    int depth;
};

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

/* Passes over the input up to end, keeping only its line breaks. */
static void blank_until(struct scanner *s, const char *end)
{
    for (; s->in < end; s->in++) {
        *s->out++ = *s->in == '\n' ? '\n' : ' ';
        s->line += *s->in == '\n';
    }
}

static bool skip_blanks(struct scanner *s)
{
    for (;;) {
        const char *end = s->in + strspn(s->in, SPACE);
        if (*s->in == '#' || starts_with(s->in, "//")) {
            end = strchrnul(s->in, '\n');
        } else if (starts_with(s->in, NO_BREAK_SPACE)) {
            end += strlen(NO_BREAK_SPACE);
        } else if (starts_with(s->in, "/*")) {
            if (!(end = strstr(s->in + 2, "*/")))
                return fail_with(s->error, s->line, "this comment has no closing */");
            end += 2;
        }
        if (end == s->in)
            return true;
        blank_until(s, end);
    }
}

static bool copy_string(struct scanner *s)
{
    char quote = *s->out++ = *s->in++;
    while (*s->in != quote) {
        if (*s->in == '\\' || (*s->in == '$' && quote == '"'))
            *s->out++ = '\\';
        s->in += *s->in == '\\';
        if (*s->in == '\n' || !*s->in)
            return fail_with(s->error, s->line, "this string has no closing %c", quote);
        *s->out++ = *s->in++;
    }
    *s->out++ = *s->in++;
    return true;
}

static bool copy_word(struct scanner *s)
{
    if (starts_with(s->in, "“") || starts_with(s->in, "‘") || starts_with(s->in, "„"))
        return fail_with(s->error, s->line, "these quotation marks are curly: type straight ones");
    for (; *s->in && !strchr(SPACE "#\"'={},", *s->in) && !starts_with(s->in, NO_BREAK_SPACE);
         *s->out++ = *s->in++)
        if (strchr(NEEDS_QUOTES, *s->in))
            return fail_with(s->error, s->line, "'%c' means nothing here: remove it or quote it",
                             *s->in);
    return true;
}

static bool note_key(struct scanner *s)
{
    struct config_scan *scan = s->scan;
    const struct token *key = &s->last;
    if (s->before_last.kind == '=' && key->line > s->before_last.line)
        return fail_with(s->error, s->before_last.line, "there is no value after the '='");
    if (key->kind != 'w' || s->before_last.kind == '=')
        return fail_with(s->error, s->line, "a '=' must follow the name of a setting");
    for (size_t i = 0; i < scan->key_count; i++)
        if (strncasecmp(scan->keys[i], key->start, key->length) == 0 && !scan->keys[i][key->length])
            return true;
    if (scan->key_count == CONFIG_MAX_KEYS)
        return fail_with(s->error, s->line, "more than %d different names", CONFIG_MAX_KEYS);
    scan->keys[scan->key_count++] = xstrndup(key->start, key->length);
    return true;
}

static bool open_brace(struct scanner *s)
{
    if (s->depth == MAX_DEPTH)
        return fail_with(s->error, s->line, "braces are nested more than %d deep", MAX_DEPTH);
    s->open[s->depth].line = s->last.kind ? s->last.line : s->line;
    s->open[s->depth++].is_list = s->last.kind == '=';
    return true;
}

static bool close_brace(struct scanner *s)
{
    if (s->last.kind == '=')
        return fail_with(s->error, s->last.line, "there is no value after the '='");
    if (s->depth == 0)
        return fail_with(s->error, s->line, "this '}' closes nothing");
    if (s->open[--s->depth].is_list)
        return true;
    if (s->scan->section_count == CONFIG_MAX_SECTIONS)
        return fail_with(s->error, s->line, "more than %d sections", CONFIG_MAX_SECTIONS);
    s->scan->section_lines[s->scan->section_count++] = s->open[s->depth].line;
    return true;
}

static bool copy_token(struct scanner *s)
{
    struct token token = {.kind = *s->in, .start = s->in, .line = s->line};
    bool ok;
    if (strchr("={},", token.kind)) {
        *s->out++ = *s->in++;
        ok = (token.kind != '=' || note_key(s)) && (token.kind != '{' || open_brace(s)) &&
             (token.kind != '}' || close_brace(s));
    } else {
        token.kind = strchr("\"'", token.kind) ? '"' : 'w';
        ok = token.kind == '"' ? copy_string(s) : copy_word(s);
    }
    token.length = (size_t)(s->in - token.start);
    s->before_last = s->last;
    s->last = token;
    return ok;
}

bool config_scan(struct config_scan *scan, const char *text, struct error *error)
{
    /* At worst every character is a '$' that gains a backslash. */
    *scan = (struct config_scan){.text = xcalloc(strlen(text) + 1, 2)};
    struct scanner s = {.scan = scan, .error = error, .in = text, .out = scan->text, .line = 1};
    for (;;) {
        if (!skip_blanks(&s))
            return false;
        if (!*s.in)
            break;
        if (!copy_token(&s))
            return false;
    }
    if (s.last.kind == '=')
        return fail_with(error, s.last.line, "there is no value after the '='");
    if (s.depth > 0)
        return fail_with(error, s.open[s.depth - 1].line, "this '{' has no closing '}'");
    return true;
}

void config_scan_release(struct config_scan *scan)
{
    for (size_t i = 0; i < scan->key_count; i++)
        free(scan->keys[i]);
    free(scan->text);
}
