/* listen { } */
#include <stdlib.h>

#include "common/token.h"
#include "daemon/settings/sections.h"

struct draft {
    const char *socket, *tcp, *token_file;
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
    if (draft.token_file && !(settings->token = token_read(draft.token_file, error)))
        return config_fail(config_child(section, "token_file"), error, "%s", error->text);
    if (!draft.tcp || !*draft.tcp)
        return true;
    const struct config_node *node = config_child(section, "tcp");
    if (!address_from_text(&settings->listen[LISTEN_TCP], draft.tcp, error))
        return config_fail(node, error, "tcp %s", error->text);
    return settings->token || address_is_loopback(&settings->listen[LISTEN_TCP]) ||
           config_fail(node, error, "tcp on an address other than loopback needs a token_file");
}

const struct section listen_section = {
    {"listen",
     FIELDS({FIELD(struct draft, socket, TEXT), .min = 1}, {FIELD(struct draft, tcp, TEXT)},
            {FIELD(struct draft, token_file, TEXT), .min = 1})},
    load,
};
