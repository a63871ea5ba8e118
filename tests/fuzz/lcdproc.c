/* LCDproc's protocol: every line that comes back begins with a word of the protocol. */
#include "daemon/lcdproc/lcdproc.h"

#include <string.h>

#include "common/util.h"
#include "tests/fuzz/rig.h"

static void check(const char *line, size_t length)
{
    static const char *const starts[] = {"success", "huh? ", "connect ", "noop ",      "paneld ",
                                         "listen ", "key ",  "ignore ",  "menuevent ", "sleeping "};
    size_t i = 0;
    while (i < COUNT(starts) && strncmp(line, starts[i], strlen(starts[i])) != 0)
        i++;
    assert(i < COUNT(starts));
    assert(strcspn(line, "\r") == length);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    rig_converse(&lcdproc_protocol, data, size, check);
    return 0;
}
