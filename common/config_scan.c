#include "common/config_scan.h"

#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"

#define SPACE " \t\n\f\v"
#define NEEDS_QUOTES "*+()|$\\;"
#define NO_BREAK_SPACE "\xC2\xA0"

struct scanner {
    struct error *error;
    const char *in;
    char *out;
    int line, indent;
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
        if (*s->in == '\n') {
            s->line++;
            s->indent = (int)strspn(s->in + 1, " \t");
        }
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
    if (*s->in == ';')
        return fail_with(s->error, s->line, "';' means nothing here: a comment begins with '#'");
    for (; *s->in && !strchr(SPACE "#\"'={},", *s->in) && !starts_with(s->in, NO_BREAK_SPACE);
         *s->out++ = *s->in++)
        if (strchr(NEEDS_QUOTES, *s->in))
            return fail_with(s->error, s->line, "'%c' means nothing here: remove it or quote it",
                             *s->in);
    return true;
}

static bool copy_token(struct scanner *s, struct config_token *token)
{
    *token = (struct config_token){*s->in, s->in, .line = s->line, .indent = s->indent};
    bool ok = true;
    if (token->kind == TOKEN_END)
        return true;
    if (strchr("={},", token->kind)) {
        *s->out++ = *s->in++;
    } else {
        token->kind = strchr("\"'", token->kind) ? TOKEN_STRING : TOKEN_WORD;
        ok = token->kind == TOKEN_STRING ? copy_string(s) : copy_word(s);
    }
    token->length = (int)(s->in - token->start);
    return ok;
}

bool config_scan(struct config_scan *scan, const char *text, struct error *error)
{
    /* At worst every character is a '$' that gains a backslash. */
    *scan = (struct config_scan){.text = xcalloc(strlen(text) + 1, 2)};
    struct scanner s = {.error = error, .in = text, .out = scan->text, .line = 1};
    for (size_t count = 0, room = 0;; count++) {
        if (count == room) {
            room = room * 2 + 1;
            scan->tokens = xreallocarray(scan->tokens, room, sizeof *scan->tokens);
        }
        if (!skip_blanks(&s) || !copy_token(&s, &scan->tokens[count]))
            return false;
        if (scan->tokens[count].kind == TOKEN_END)
            return true;
    }
}

void config_scan_release(struct config_scan *scan)
{
    free(scan->tokens);
    free(scan->text);
}
