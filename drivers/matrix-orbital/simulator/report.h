/* The rig as JSON. Each returns a new reference. */
#ifndef SIMULATOR_REPORT_H
#define SIMULATOR_REPORT_H

#include <jansson.h>

#include "rig.h"

json_t *report_bytes(const uint8_t *bytes, size_t size);
json_t *report_state(const struct rig *rig);
json_t *report_log(const struct rig *rig);
json_t *report_recording(const struct rig *rig);

#endif
