/* paneld.conf, from bytes to settings: a refusal names the file and, if it is text, one of its
 * lines. */
#include <stdlib.h>
#include <string.h>

#include "tests/fuzz/load.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct error error = {0};
    if (load_configuration(data, size, &error))
        return 0;
    long lines = 1;
    for (size_t i = 0; i < size; i++)
        lines += data[i] == '\n' || data[i] == '\r';
    assert(strncmp(error.text, LOADED_PATH, strlen(LOADED_PATH)) == 0);
    long line = strtol(error.text + strcspn(error.text, ":") + 1, NULL, 10);
    assert((line >= 1 && line <= lines) || strstr(error.text, "not text"));
    return 0;
}
