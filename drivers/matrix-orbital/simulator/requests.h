/* What can be asked on the control socket. */
#ifndef SIMULATOR_REQUESTS_H
#define SIMULATOR_REQUESTS_H

#include <jansson.h>

#include "rig.h"

/* Returns {"result": ...} or {"error": "..."}, as a new reference. */
json_t *request_run(struct rig *rig, const char *text, size_t size);

#endif
