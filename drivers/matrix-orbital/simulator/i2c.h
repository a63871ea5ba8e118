/* The module as a slave on an I2C bus. */
#ifndef SIMULATOR_I2C_H
#define SIMULATOR_I2C_H

#include "module.h"

enum i2c_reply { I2C_ACK, I2C_BUSY, I2C_NOBODY };

struct i2c_transfer {
    int address; /* 7 bits */
    bool is_read;
    uint8_t *bytes;
    size_t size;
    usec started; /* by the master's clock, so that a late simulator judges the pace rightly */
};

struct i2c_slave {
    usec last_write, last_read;
    int refuse_next, refuse_every; /* faults */
    int64_t transfers;
};

/* A transfer that is not acknowledged has no effect. */
enum i2c_reply i2c_exchange(struct i2c_slave *slave, struct module *module,
                            const struct i2c_transfer *transfer, usec now);

#endif
