/* A module on the end of a serial line, running in real time, with the faults that can be set. */
#ifndef SIMULATOR_RIG_H
#define SIMULATOR_RIG_H

#include "history.h"
#include "i2c.h"
#include "module.h"
#include "port.h"
#include "wire.h"

struct rig {
    struct model model; /* as this module is fitted */
    struct module module;
    struct history history;
    struct event_base *base;
    struct event *timer;
    const char *link;
    struct port *port; /* NULL while unplugged */
    struct wire to_module, to_host, delayed_answers;
    int host_baud; /* when bytes were last read */
    usec waited;   /* for a processor, in all, when the port was last read */
    usec lateness; /* by which the bytes now on the line may have been read late */
    usec now;      /* as of rig_catch_up */
    usec last_sent_at;

    bool stalled, muted;
    usec answer_delay, answer_gap;
    struct i2c_slave i2c;
    double i2c_stretch; /* seconds that the master is to spend in each transfer */

    void (*changed)(void *context); /* may be NULL */
    void *context;
};

/* Starts unplugged. Takes over a module from module_init. */
struct rig *rig_new(struct event_base *base, const struct module *module, const char *link);
void rig_free(struct rig *rig);

/* Whoever reads or changes the rig from outside does it between these two. */
void rig_catch_up(struct rig *rig);
void rig_schedule(struct rig *rig);

bool rig_plug(struct rig *rig, struct error *error);
void rig_unplug(struct rig *rig);
void rig_stall(struct rig *rig, bool stalled);
void rig_inject(struct rig *rig, struct wire *wire, uint8_t byte);

#endif
