#include "common/config_syntax.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"

enum { MAX_DEPTH = 16, LONGEST_QUOTED = 60 };

/* The arguments for a "%.*s". */
#define SPELLED(token) MIN((token)->length, LONGEST_QUOTED), (token)->start
#define mistake(checker, token, ...) fail_with((checker)->error, (token)->line, __VA_ARGS__)

struct checker {
    const struct config_token *next;
    const struct config_token *suspect; /* a section or list that took an outer one's '}' */
    struct config_outline *outline;
    struct error *error;
};

static bool is_text(const struct config_token *token)
{
    return token->kind == TOKEN_WORD || token->kind == TOKEN_STRING;
}

static bool is_number(const struct config_token *token)
{
    return token->kind == TOKEN_WORD && isdigit((unsigned char)token->start[*token->start == '-']);
}

static bool begins_statement(const struct config_token *token)
{
    return token->kind == TOKEN_WORD &&
           (token[1].kind == '=' || token[1].kind == '{' ||
            (is_text(token + 1) && token[1].line == token->line && token[2].kind == '{'));
}

static bool note_line(struct checker *c, const struct config_token *name)
{
    if (c->outline->line_count == CONFIG_MAX_NODES)
        return mistake(c, name, "more than %d settings and sections", CONFIG_MAX_NODES);
    c->outline->lines[c->outline->line_count++] = name->line;
    return true;
}

static bool note_key(struct checker *c, const struct config_token *name)
{
    struct config_outline *outline = c->outline;
    for (size_t i = 0; i < outline->key_count; i++)
        if (strncasecmp(outline->keys[i], name->start, name->length) == 0 &&
            !outline->keys[i][name->length])
            return true;
    if (outline->key_count == CONFIG_MAX_KEYS)
        return mistake(c, name, "more than %d different names", CONFIG_MAX_KEYS);
    outline->keys[outline->key_count++] = xstrndup(name->start, name->length);
    return true;
}

static bool fail_unclosed(struct checker *c, const struct config_token *name)
{
    return mistake(c, name, "the '{' of %.*s has no closing '}'", SPELLED(name));
}

/* When a '}' proves to be missing, the layout tells best which one it is. */
static void take_closing_brace(struct checker *c, const struct config_token *name)
{
    if (!c->suspect && c->next->indent < name->indent)
        c->suspect = name;
    c->next++;
}

static bool check_list(struct checker *c, const struct config_token *name)
{
    if (begins_statement(c->next))
        return mistake(c, name, "a section has no '=': write %.*s { ... }", SPELLED(name));
    /* An empty list leaves no setting. */
    if (c->next->kind != '}' && !note_line(c, name))
        return false;
    for (bool separated = true; c->next->kind != '}'; separated = c->next++->kind == ',') {
        const struct config_token *token = c->next;
        if (token->kind == TOKEN_END || begins_statement(token))
            return fail_unclosed(c, name);
        if (is_text(token) && !separated)
            return mistake(c, token - 1, "a ',' is missing between %.*s and %.*s",
                           SPELLED(token - 1), SPELLED(token));
        if (!is_text(token) && (separated || token->kind != ','))
            return mistake(c, token, "this '%c' is out of place: a list is like {1, 2, 3}",
                           token->kind);
    }
    take_closing_brace(c, name);
    return true;
}

static bool check_after_value(struct checker *c, const struct config_token *name)
{
    const struct config_token *extra = c->next, *value = extra - 1;
    if (extra->kind == ',' && is_number(value) && is_number(extra + 1) &&
        extra[1].start == extra->start + 1 && extra[2].kind != ',')
        return mistake(c, extra, "a number has no comma: write it like 2.5 or 19200");
    if (extra->kind == ',' && is_text(extra + 1) && !begins_statement(extra + 1))
        return mistake(c, extra, "a list needs braces: write %.*s = {%.*s, ...}", SPELLED(name),
                       SPELLED(value));
    if (!is_text(extra) || extra->line > value->line || begins_statement(extra))
        return true;
    return mistake(c, extra, "%.*s is left over after the value of %.*s: %s", SPELLED(extra),
                   SPELLED(name),
                   is_number(value) && !is_number(extra)
                       ? "write a number with no unit"
                       : "put text with spaces in quotes, and a list in braces");
}

static bool check_setting(struct checker *c, const struct config_token *name)
{
    const struct config_token *value = name + 2;
    if (value->kind == '=')
        return mistake(c, value, "write one '=' after %.*s, not two", SPELLED(name));
    if (value->kind != '{' && (!is_text(value) || value[1].kind == '=' ||
                               (value->line > name->line && begins_statement(value))))
        return mistake(c, name, "%.*s has no value after its '='", SPELLED(name));
    c->next = value + 1;
    if (!note_key(c, name))
        return false;
    return value->kind == '{' ? check_list(c, name)
                              : note_line(c, name) && check_after_value(c, name);
}

/* For what is neither a setting nor a section. */
static bool fail_statement(struct checker *c, const struct config_token *name)
{
    if (name->kind == ',')
        return mistake(c, name, "remove this ',': only the values of a list have commas");
    if (!is_text(name))
        return mistake(c, name, "this '%c' has no name before it", name->kind);
    if (name->kind == TOKEN_STRING)
        return mistake(c, name, "a name with no quotes must come here, not %.*s", SPELLED(name));
    if (*name->start == '[')
        return mistake(c, name, "a section is written name { ... }, not %.*s", SPELLED(name));
    if (memchr(name->start, ':', name->length) || *name[1].start == ':')
        return mistake(c, name, "write name = value, with '=' and not ':'");
    if (name[1].kind == TOKEN_WORD && name[1].line == name->line && name[2].kind == '=')
        return mistake(c, name, "a name is one word, not \"%.*s %.*s\": is a '{' or '_' missing?",
                       SPELLED(name), SPELLED(name + 1));
    return mistake(c, name, "%.*s needs '=' and a value after it, or '{' if it is a section",
                   SPELLED(name));
}

/* Up to the end of the section, which is NULL for the whole file. */
static bool check_statements(struct checker *c, const struct config_token *section, int depth)
{
    if (depth > MAX_DEPTH)
        return mistake(c, c->next - 1, "braces are nested more than %d deep", MAX_DEPTH);
    while (c->next->kind != '}' && c->next->kind != TOKEN_END) {
        const struct config_token *name = c->next;
        if (!begins_statement(name))
            return fail_statement(c, name);
        c->next += is_text(name + 1) ? 3 : 2;
        if (!(name[1].kind == '=' ? check_setting(c, name) : check_statements(c, name, depth + 1)))
            return false;
    }
    if (!section)
        return c->next->kind == TOKEN_END || mistake(c, c->next, "this '}' closes nothing");
    if (c->next->kind == TOKEN_END)
        return fail_unclosed(c, c->suspect && c->suspect > section ? c->suspect : section);
    take_closing_brace(c, section);
    return note_line(c, section);
}

bool config_check_syntax(const struct config_token *tokens, struct config_outline *outline,
                         struct error *error)
{
    struct checker checker = {.next = tokens, .outline = outline, .error = error};
    return check_statements(&checker, NULL, 0);
}

void config_outline_release(struct config_outline *outline)
{
    for (size_t i = 0; i < outline->key_count; i++)
        free(outline->keys[i]);
}
