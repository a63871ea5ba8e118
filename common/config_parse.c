/* Runs libconfuse over scanned text, and builds the tree from its callbacks. */
#include <confuse.h>
#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"
#include "common/config.h"
#include "common/config_scan.h"
#include "common/names.h"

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
    size_t sections_closed;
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
    if (cfg_opt_size(option) == 1 && !add_unique(new_node(option->name, section->line), section))
        return -1;
    struct config_node *node = parser->orphans[parser->orphan_count - 1].node;
    node->values = xreallocarray(node->values, node->value_count + 1, sizeof(char *));
    node->values[node->value_count++] = xstrdup(value);
    return 0;
}

static int on_section(cfg_t *parent, cfg_opt_t *option)
{
    cfg_t *section = cfg_opt_getnsec(option, cfg_opt_size(option) - 1);
    size_t index = MIN(parser->sections_closed, CONFIG_MAX_SECTIONS - 1);
    parser->sections_closed++;
    struct config_node *node = new_node(option->name, parser->scan.section_lines[index]);
    node->title = xstrdup(cfg_title(section));
    adopt_orphans(node, section);
    return add_unique(node, parent) ? 0 : -1;
}

/* The schema that has a setting or section of this name, at any depth. */
static const struct config_schema *find_home(const struct config_schema *schema, const char *name)
{
    for (const struct field *field = schema->fields; field && field->name; field++)
        if (strcasecmp(field->name, name) == 0)
            return schema;
    for (size_t i = 0; schema->sections && schema->sections[i]; i++) {
        if (strcasecmp(schema->sections[i]->name, name) == 0)
            return schema;
        const struct config_schema *home = find_home(schema->sections[i], name);
        if (home)
            return home;
    }
    return NULL;
}

static void explain_unknown(const cfg_t *section, const char *name)
{
    const struct config_schema *home = find_home(parser->schema, name);
    struct guess guess = {.word = name};
    for (const cfg_opt_t *option = section->opts; option->name; option++)
        guess_consider(&guess, option->name);
    if (home == parser->schema)
        error_set(parser->error, 0, "%s cannot be inside %s { }: is a '}' missing?", name,
                  section->name);
    else if (home)
        error_set(parser->error, 0, "%s belongs inside %s { }", name, home->name);
    else
        error_set(parser->error, 0, "unknown name \"%.60s\"%s", name, guess_hint(&guess).text);
}

static void on_error(cfg_t *section, const char *format, va_list args)
{
    if (parser->failed)
        return;
    parser->failed = true;
    char text[sizeof parser->error->text];
    if (strcmp(format, "no such option '%s'") == 0) {
        explain_unknown(section, va_arg(args, const char *));
    } else {
        vsnprintf(text, sizeof text, format, args);
        error_set(parser->error, 0, "%s", text);
    }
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
    for (size_t i = 0; schema->open && i < parser->scan.key_count; i++)
        add_option(&table, &count, setting_option(parser->scan.keys[i]));

    parser->tables = xreallocarray(parser->tables, parser->table_count + 1, sizeof(cfg_opt_t *));
    parser->tables[parser->table_count++] = table;
    return table;
}

static void attach_schemas(struct config_node *node, const struct config_schema *schema)
{
    node->schema = schema;
    for (struct config_node *child = node->children; child; child = child->next)
        for (size_t i = 0; schema->sections && schema->sections[i]; i++)
            if (strcmp(schema->sections[i]->name, child->name) == 0)
                attach_schemas(child, schema->sections[i]);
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
        error_set(parser->error, 0, "%s:%d: a name is missing", parser->path, cfg->line);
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
    if (config_scan(&parser->scan, text, error))
        root = parse_scanned();
    else
        error_set(error, 0, "%s:%d: %s", path, error->code, error->text);

    for (size_t i = 0; i < parser->orphan_count; i++)
        config_free(parser->orphans[i].node);
    for (size_t i = 0; i < parser->table_count; i++)
        free(parser->tables[i]);
    free(parser->orphans);
    free(parser->tables);
    config_scan_release(&parser->scan);
    free(parser);
    parser = NULL;
    return root;
}
