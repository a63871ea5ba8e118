#include "i2c.h"

#include <string.h>

#include "common/util.h"
#include "firmware.h"

/* Microseconds, from the start of one to the start of the next. */
enum { TRANSFER_GAP = 375, BYTE_GAP = 625, READ_GAP = 3000 };

static bool i2c_refuses(struct i2c_slave *slave, const struct module *module, usec now)
{
    slave->transfers++;
    if (slave->refuse_next) {
        slave->refuse_next--;
        return true;
    }
    return module->clock > now ||
           (slave->refuse_every && slave->transfers % slave->refuse_every == 0);
}

/* i2c-dev cannot pause within a transfer, so a second byte always comes too soon. */
static bool i2c_is_too_fast(const struct i2c_slave *slave, const struct i2c_transfer *transfer)
{
    usec since_read = transfer->started - slave->last_read;
    usec since_write = transfer->started - slave->last_write;

    return transfer->size > 1 || MIN(since_read, since_write) < TRANSFER_GAP ||
           (transfer->is_read ? since_read < READ_GAP : since_write < BYTE_GAP);
}

static uint8_t i2c_read_byte(struct module *module)
{
    struct ram *ram = &module->ram;

    if (!ram->output_size)
        return keypad_take(module);
    uint8_t byte = ram->output[0];
    memmove(ram->output, ram->output + 1, --ram->output_size);
    return byte;
}

enum i2c_reply i2c_exchange(struct i2c_slave *slave, struct module *module,
                            const struct i2c_transfer *transfer, usec now)
{
    if (!transfer->address || transfer->address * 2 != module->ram.settings[SETTING_I2C_ADDRESS])
        return I2C_NOBODY;
    if (i2c_refuses(slave, module, now)) {
        module->counters[COUNTER_NAKS]++;
        return I2C_BUSY;
    }
    module->counters[COUNTER_TOO_FAST] += i2c_is_too_fast(slave, transfer);
    *(transfer->is_read ? &slave->last_read : &slave->last_write) = transfer->started;
    for (size_t i = 0; i < transfer->size; i++) {
        if (transfer->is_read)
            transfer->bytes[i] = i2c_read_byte(module);
        else
            module_receive(module, transfer->bytes[i], now);
    }
    return I2C_ACK;
}
