/*
 * Which probe or fan to ask when, and what its answer means. No I/O.
 *
 * A round starts every probe converting, waits, and reads them one by one.
 */
#ifndef MATRIX_ORBITAL_SENSORS_H
#define MATRIX_ORBITAL_SENSORS_H

#include "exchange.h"
#include "onewire.h"
#include "paneld-driver.h"

#define MAX_PROBES 32

struct probe {
    uint8_t address[ADDRESS_SIZE];
    int failures; /* in a row */
    double last;  /* the last good reading; 0 before the first */
};

enum sensor_job { JOB_SEARCH, JOB_CONVERT, JOB_READ, JOB_FAN, JOB_COUNT };

struct sensors {
    void (*reading)(const struct paneld_reading *reading);
    usec interval;
    struct probe probes[MAX_PROBES];
    int probe_count;
    usec due[JOB_COUNT];
    enum sensor_job job;      /* of the last request */
    int next_probe, next_fan; /* in this round */
    uint32_t fans;            /* a bit for each that is in use */
    usec converted_at, fans_rest_until;
};

/* For a module that has just come online. */
void sensors_start(struct sensors *sensors, bool has_bus, usec now);
void sensors_use_fans(struct sensors *sensors, uint32_t fans);
usec sensors_deadline(const struct sensors *sensors);
/* Fills in the most urgent request, once the deadline has come. */
void sensors_request(struct sensors *sensors, struct request *request, usec now);
void sensors_take(struct sensors *sensors, const struct answer *answer, usec now);

#endif
