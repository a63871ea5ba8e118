/* What the files that carry out requests share. */
#ifndef SIMULATOR_REQUEST_H
#define SIMULATOR_REQUEST_H

#include <jansson.h>

#include "rig.h"

enum { MAX_DELAY_SECONDS = 60 };

struct request {
    struct rig *rig;
    json_t *members;
    json_t *result;
    struct error error;
};

/* False with the request's error set. */
typedef bool request_handler(struct request *request);

/* Members as for json_unpack, with none left over. */
bool request_unpack(struct request *request, const char *format, ...);
bool request_in_range(struct request *request, const char *name, double value, int low, int high);
bool request_hex(struct request *request, const char *hex, uint8_t *bytes, size_t room);

/* request_sensors.c */
request_handler do_probe, do_remove_probe, do_onewire, do_fan;

/* request_i2c.c */
request_handler do_i2c_write, do_i2c_read, do_i2c_faults;

#endif
