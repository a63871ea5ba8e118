/* Transfers on the I2C bus, and its faults. */
#include <limits.h>
#include <string.h>

#include "report.h"
#include "request.h"

enum { MAX_ADDRESS = 0x7F, MAX_TRANSFER = 8192 };

static bool transfer_run(struct request *request, struct i2c_transfer *transfer, double time)
{
    static const char *const replies[] = {
        [I2C_ACK] = "ack", [I2C_BUSY] = "busy", [I2C_NOBODY] = "nobody"};
    struct rig *rig = request->rig;

    if (!rig->module.on_i2c)
        return fail(&request->error, "the module is not on an I2C bus; start it with --i2c");
    if (!request_in_range(request, "address", transfer->address, 0, MAX_ADDRESS) ||
        !request_in_range(request, "time", time, 0, INT_MAX))
        return false;
    transfer->started = time > 0 ? usec_from_seconds(time) : rig->now;
    if (rig->muted)
        rig->module.ram.output_size = 0;

    enum i2c_reply reply = I2C_NOBODY;
    if (rig->port)
        reply = rig->stalled ? I2C_BUSY : i2c_exchange(&rig->i2c, &rig->module, transfer, rig->now);
    size_t size = reply == I2C_ACK && transfer->is_read ? transfer->size : 0;
    request->result = json_pack("{ss sf so}", "reply", replies[reply], "stretch", rig->i2c_stretch,
                                "bytes", report_bytes(transfer->bytes, size));
    return true;
}

bool do_i2c_write(struct request *request)
{
    uint8_t bytes[MAX_TRANSFER];
    struct i2c_transfer transfer = {.bytes = bytes};
    const char *hex = "";
    double time = 0;

    if (!request_unpack(request, "{si ss s?F}", "address", &transfer.address, "hex", &hex, "time",
                        &time) ||
        !request_hex(request, hex, bytes, sizeof bytes))
        return false;
    transfer.size = strlen(hex) / 2;
    return transfer_run(request, &transfer, time);
}

bool do_i2c_read(struct request *request)
{
    uint8_t bytes[MAX_TRANSFER];
    struct i2c_transfer transfer = {.is_read = true, .bytes = bytes};
    double time = 0;
    int size = 1;

    if (!request_unpack(request, "{si s?i s?F}", "address", &transfer.address, "size", &size,
                        "time", &time) ||
        !request_in_range(request, "size", size, 0, MAX_TRANSFER))
        return false;
    transfer.size = size;
    return transfer_run(request, &transfer, time);
}

bool do_i2c_faults(struct request *request)
{
    struct rig *rig = request->rig;
    int next = 0, every = 0;
    double stretch = 0;

    if (!request_unpack(request, "{s?i s?i s?F}", "refuse_next", &next, "refuse_every", &every,
                        "stretch", &stretch) ||
        !request_in_range(request, "refuse_next", next, 0, INT_MAX) ||
        !request_in_range(request, "refuse_every", every, 0, INT_MAX) ||
        !request_in_range(request, "stretch", stretch, 0, MAX_DELAY_SECONDS))
        return false;
    rig->i2c.refuse_next = next;
    rig->i2c.refuse_every = every;
    rig->i2c_stretch = stretch;
    return true;
}
