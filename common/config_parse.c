/* Runs libconfuse over scanned text, and builds the tree from its callbacks. */
#include <confuse.h>
#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"
#include "common/config.h"
#include "common/config_syntax.h"
#include "common/textfile.h"

/* A node whose section has not closed yet. */
struct orphan {
    struct config_node *node;
    const cfg_t *section;
};

/* libconfuse's callbacks take no argument of ours. */
static struct parser {
    const char *path;
    const struct config_schema *schema;
    struct error *error;
    bool failed;
    struct config_scan scan;
    struct config_outline outline;
    size_t node_count;
    struct orphan *orphans;
    size_t orphan_count;
    cfg_opt_t **tables;
    size_t table_count;
} * parser;

static struct config_node *new_node(const char *name, int line)
{
    struct config_node *node = xcalloc(1, sizeof *node);
    *node = (struct config_node){.path = parser->path, .line = line, .name = xstrdup(name)};
    return node;
}

static struct config_node *next_node(const cfg_opt_t *option)
{
    return new_node(option->name, parser->outline.lines[parser->node_count++]);
}

/* An escape such as \xe9 can have made it invalid UTF-8. */
static char *copy_text(const char *text)
{
    return text ? text_from_utf8_or_latin1(text, strlen(text)) : NULL;
}

static void add_orphan(struct config_node *node, const cfg_t *section)
{
    parser->orphans =
        xreallocarray(parser->orphans, parser->orphan_count + 1, sizeof(struct orphan));
    parser->orphans[parser->orphan_count++] = (struct orphan){node, section};
}

static void adopt_orphans(struct config_node *parent, const cfg_t *section)
{
    while (parser->orphan_count && parser->orphans[parser->orphan_count - 1].section == section) {
        struct config_node *child = parser->orphans[--parser->orphan_count].node;
        child->next = parent->children;
        child->parent = parent;
        parent->children = child;
    }
}

/* Adds a node to its section, unless that has one of the same name and title. */
static bool add_unique(struct config_node *node, const cfg_t *section)
{
    for (size_t i = parser->orphan_count; i-- && parser->orphans[i].section == section;) {
        const struct config_node *twin = parser->orphans[i].node;
        if (strcasecmp(twin->name, node->name) == 0 && !node->title) {
            config_error(node, parser->error, "%s is given twice: see also line %d", node->name,
                         twin->line);
            parser->failed = true;
        }
    }
    add_orphan(node, section);
    return !parser->failed;
}

static int on_value(cfg_t *section, cfg_opt_t *option, const char *value, void *result)
{
    *(const char **)result = value;
    if (cfg_opt_size(option) == 1 && !add_unique(next_node(option), section))
        return -1;
    struct config_node *node = parser->orphans[parser->orphan_count - 1].node;
    node->values = xreallocarray(node->values, node->value_count + 1, sizeof(char *));
    node->value_lines = xreallocarray(node->value_lines, node->value_count + 1, sizeof(int));
    node->value_lines[node->value_count] = section->line;
    node->values[node->value_count++] = copy_text(value);
    return 0;
}

static int on_section(cfg_t *parent, cfg_opt_t *option)
{
    cfg_t *section = cfg_opt_getnsec(option, cfg_opt_size(option) - 1);
    struct config_node *node = next_node(option);
    node->title = copy_text(cfg_title(section));
    adopt_orphans(node, section);
    return add_unique(node, parent) ? 0 : -1;
}

static void explain_unknown(const cfg_t *section, const char *name)
{
    struct phrase homes = config_schema_homes(parser->schema, name);
    struct guess guess = {.word = name};
    for (const cfg_opt_t *option = section->opts; option->name; option++)
        guess_consider(&guess, option->name);
    if (*homes.text)
        error_set(parser->error, 0, "%s belongs %s", name, homes.text);
    else
        error_set(parser->error, 0, "unknown name \"%.60s\"%s", name, guess_hint(&guess).text);
}

/* What libconfuse can still find once the syntax is right. Each has one argument, a name. */
static const struct {
    const char *theirs, *before, *after;
} complaints[] = {
    {"missing title for section", "", " needs a name in quotes and then '{'"},
    {"missing opening brace for section", "",
     " is a section: '{' must come next, with no name or '='"},
    {"missing equal sign after option", "", " is a setting, not a section: '=' must come next"},
    {"found duplicate title", "there is already such a section named \"", "\""},
    {"invalid octal number", "", " is no character: write \\\\ for a backslash"},
    {"bad escape sequence", "", " is no character: write \\\\ for a backslash"},
};

static void explain(const cfg_t *section, const char *format, va_list args)
{
    if (strcmp(format, "no such option '%s'") == 0) {
        explain_unknown(section, va_arg(args, const char *));
        return;
    }
    for (size_t i = 0; i < COUNT(complaints); i++) {
        if (strstr(format, complaints[i].theirs)) {
            error_set(parser->error, 0, "%s%.60s%s", complaints[i].before,
                      va_arg(args, const char *), complaints[i].after);
            return;
        }
    }
    error_set(parser->error, 0, "this is neither name = value nor name { ... }");
}

static void on_error(cfg_t *section, const char *format, va_list args)
{
    if (parser->failed)
        return;
    parser->failed = true;
    explain(section, format, args);
    error_set(parser->error, 0, "%s:%d: %s", parser->path, section->line, parser->error->text);
}

static void add_option(cfg_opt_t **table, size_t *count, cfg_opt_t option)
{
    for (size_t i = 0; i < *count; i++)
        if (strcasecmp((*table)[i].name, option.name) == 0)
            return;
    *table = xreallocarray(*table, *count + 2, sizeof option);
    (*table)[(*count)++] = option;
    (*table)[*count] = (cfg_opt_t)CFG_END();
}

/* Every setting is declared a list of strings, and gets its type when it is bound. */
static cfg_opt_t setting_option(const char *name)
{
    return (cfg_opt_t)CFG_STR_LIST_CB(name, NULL, CFGF_NODEFAULT, on_value);
}

static cfg_opt_t *make_options(const struct config_schema *schema)
{
    cfg_opt_t *table = xcalloc(1, sizeof *table);
    size_t count = 0;
    for (size_t i = 0; schema->sections && schema->sections[i]; i++) {
        const struct config_schema *inner = schema->sections[i];
        int flags = CFGF_MULTI | (inner->titled ? CFGF_TITLE | CFGF_NO_TITLE_DUPES : 0);
        cfg_opt_t option = CFG_SEC(inner->name, make_options(inner), flags);
        option.validcb = on_section;
        add_option(&table, &count, option);
    }
    for (const struct field *field = schema->fields; field && field->name; field++)
        add_option(&table, &count, setting_option(field->name));
    for (size_t i = 0; schema->open && i < parser->outline.key_count; i++)
        add_option(&table, &count, setting_option(parser->outline.keys[i]));

    parser->tables = xreallocarray(parser->tables, parser->table_count + 1, sizeof(cfg_opt_t *));
    parser->tables[parser->table_count++] = table;
    return table;
}

static void attach_schemas(struct config_node *node, const struct config_schema *schema)
{
    node->schema = schema;
    for (struct config_node *child = node->children; schema && child; child = child->next)
        attach_schemas(child, config_schema_section(schema, child->name));
}

static struct config_node *parse_scanned(void)
{
    struct config_node *root = NULL;
    cfg_t *cfg = must(cfg_init(make_options(parser->schema), CFGF_NOCASE));
    cfg_set_error_function(cfg, on_error);
    if (!*parser->scan.text || cfg_parse_buf(cfg, parser->scan.text) == CFG_SUCCESS) {
        root = new_node("", 1);
        adopt_orphans(root, cfg);
        attach_schemas(root, parser->schema);
    } else if (!parser->failed) {
        error_set(parser->error, 0, "%s:%d: this line cannot be read", parser->path, cfg->line);
    }
    cfg_free(cfg);
    return root;
}

struct config_node *config_parse(const char *text, const char *path,
                                 const struct config_schema *schema, struct error *error)
{
    struct config_node *root = NULL;
    parser = xcalloc(1, sizeof *parser);
    parser->path = path;
    parser->schema = schema;
    parser->error = error;
    if (config_scan(&parser->scan, text, error) &&
        config_check_syntax(parser->scan.tokens, &parser->outline, error))
        root = parse_scanned();
    else
        error_set(error, 0, "%s:%d: %s", path, error->code, error->text);

    for (size_t i = 0; i < parser->orphan_count; i++)
        config_free(parser->orphans[i].node);
    for (size_t i = 0; i < parser->table_count; i++)
        free(parser->tables[i]);
    free(parser->orphans);
    free(parser->tables);
    config_outline_release(&parser->outline);
    config_scan_release(&parser->scan);
    free(parser);
    parser = NULL;
    return root;
}
