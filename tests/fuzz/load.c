#include "tests/fuzz/load.h"

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "daemon/settings/settings.h"

bool load_configuration(const void *bytes, size_t size, struct error *error)
{
    char path[64];
    int fd = memfd_create("paneld.conf", 0);
    assert(write(fd, bytes, size) == (ssize_t)size);
    snprintf(path, sizeof path, LOADED_PATH "%d", fd);
    struct settings *settings =
        settings_load(&(struct command_line){.config = path, .socket = "unused"}, error);
    close(fd);
    if (!settings)
        return false;
    settings_free(settings);
    return true;
}
