#include "daemon/settings.h"

#include <stdlib.h>

#include "common/alloc.h"

#define TOP(member, kind) FIELD(struct settings, member, kind)
#define MODEL(member, kind) .name = #member, FIELD_AT(struct settings, model.member, kind)
#define FIELDS(...)                                                                                \
    .fields = (const struct field[])                                                               \
    {                                                                                              \
        __VA_ARGS__,                                                                               \
        {                                                                                          \
            0                                                                                      \
        }                                                                                          \
    }

struct listen_settings {
    const char *socket, *tcp;
};

static const struct config_schema display_schema = {
    "display",
    FIELDS({TOP(driver, TEXT), .min = 1}, {TOP(refresh, SECONDS), 0, LONGEST_SECONDS}),
    .open = true,
};

static const struct config_schema listen_schema = {
    "listen",
    FIELDS({FIELD(struct listen_settings, socket, TEXT), .min = 1},
           {FIELD(struct listen_settings, tcp, TEXT)}),
};

static const struct config_schema rotation_schema = {
    "rotation",
    FIELDS({MODEL(duration, SECONDS), 0.05, LONGEST_SECONDS}),
};

static const struct config_schema messages_schema = {
    "messages",
    FIELDS({MODEL(greeting, RAW)}, {MODEL(goodbye, RAW)}),
};

static const struct config_schema file_schema = {
    .sections = (const struct config_schema *const[]){&display_schema, &listen_schema,
                                                      &rotation_schema, &messages_schema, NULL},
};

static bool load_display(struct settings *settings, const char *plugin_dir, struct error *error)
{
    const struct config_node *section = config_child(settings->file, "display");
    settings->driver = config_child(section, "device") ? "matrix-orbital" : "virtual";
    if (!config_bind(section, settings, error))
        return false;
    if (!plugin_load(&settings->plugin, plugin_dir, settings->driver, error)) {
        const struct config_node *driver = config_child(section, "driver");
        return driver && config_fail(driver, error, "%s", error->text);
    }
    return !section || plugin_configure(&settings->plugin, section, error);
}

static bool load_listen(struct settings *settings, const char *socket, struct error *error)
{
    const struct config_node *section = config_child(settings->file, "listen");
    const char *from_environment = getenv("PANELD_SOCKET");
    struct listen_settings listen = {
        .socket = from_environment && *from_environment ? from_environment : DEFAULT_SOCKET};
    if (!config_bind(section, &listen, error))
        return false;

    const struct config_node *node = socket ? NULL : config_child(section, "socket");
    if (!address_from_path(&settings->listen[LISTEN_SOCKET], socket ? socket : listen.socket,
                           error))
        return node ? config_fail(node, error, "socket %s", error->text)
                    : fail(error, "the socket %s", error->text);

    if (!listen.tcp || !*listen.tcp)
        return true;
    node = config_child(section, "tcp");
    if (!address_from_text(&settings->listen[LISTEN_TCP], listen.tcp, error))
        return config_fail(node, error, "tcp %s", error->text);
    return address_is_loopback(&settings->listen[LISTEN_TCP]) ||
           config_fail(node, error, "tcp must be a loopback address");
}

struct settings *settings_load(const struct command_line *command_line, struct error *error)
{
    struct settings *settings = xcalloc(1, sizeof *settings);
    settings->refresh = 60 * SECOND;
    settings->model.duration = 5 * SECOND;
    settings->file = command_line->config ? config_read(command_line->config, &file_schema, error)
                                          : config_parse("", "", &file_schema, error);
    if (settings->file && load_display(settings, command_line->plugin_dir, error) &&
        load_listen(settings, command_line->socket, error) &&
        config_bind(config_child(settings->file, "rotation"), settings, error) &&
        config_bind(config_child(settings->file, "messages"), settings, error))
        return settings;
    settings_free(settings);
    return NULL;
}

void settings_free(struct settings *settings)
{
    plugin_release(&settings->plugin);
    config_free(settings->file);
    free(settings);
}
