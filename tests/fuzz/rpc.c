/* JSON-RPC: whatever a client sends, every line that comes back is JSON. */
#include "daemon/rpc/rpc.h"

#include <jansson.h>

#include "tests/fuzz/rig.h"

static void check(const char *line, size_t length)
{
    json_t *message = json_loadb(line, length, JSON_REJECT_DUPLICATES, NULL);
    assert(json_object_get(message, "jsonrpc") || json_array_size(message) > 0);
    json_decref(message);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    rig_converse(&rpc_protocol, data, size, check);
    return 0;
}
