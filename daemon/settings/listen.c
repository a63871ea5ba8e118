/* listen { } */
#include <stdlib.h>

#include "daemon/settings/sections.h"

struct draft {
    const char *socket, *tcp;
};

static bool load_socket(struct settings *settings, const struct config_node *node, const char *path,
                        struct error *error)
{
    if (settings->command_line->socket) {
        path = settings->command_line->socket;
        node = NULL;
    }
    if (address_from_path(&settings->listen[LISTEN_SOCKET], path, error))
        return true;
    return node ? config_fail(node, error, "socket %s", error->text)
                : fail(error, "the socket %s", error->text);
}

static bool load(struct settings *settings, const struct config_node *section, struct error *error)
{
    const char *inherited = getenv("PANELD_SOCKET");
    struct draft draft = {.socket = inherited && *inherited ? inherited : DEFAULT_SOCKET};
    if (!config_bind(section, &draft, error) ||
        !load_socket(settings, config_child(section, "socket"), draft.socket, error))
        return false;
    if (!draft.tcp || !*draft.tcp)
        return true;
    const struct config_node *node = config_child(section, "tcp");
    if (!address_from_text(&settings->listen[LISTEN_TCP], draft.tcp, error))
        return config_fail(node, error, "tcp %s", error->text);
    return address_is_loopback(&settings->listen[LISTEN_TCP]) ||
           config_fail(node, error, "tcp must be a loopback address");
}

const struct section listen_section = {
    {"listen",
     FIELDS({FIELD(struct draft, socket, TEXT), .min = 1}, {FIELD(struct draft, tcp, TEXT)})},
    load,
};
