#include "rig.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"

/* A busy line is served in batches. Each byte still takes effect at its own time. */
#define BATCH_TIME MILLISECOND

enum { BAUD_TOLERANCE_PERCENT = 3, OPCODE_BAUD = 0x39, OPCODE_BAUD_DIVISOR = 0xA4 };

static int rig_baud(const struct rig *rig)
{
    return rig->module.ram.settings[SETTING_BAUD];
}

/* What a receiver at this speed makes of a symbol. Garbage is never a command or a key. */
static uint8_t rig_decode(struct rig *rig, struct symbol symbol, int baud)
{
    if (llabs((long long)symbol.baud - baud) * 100 <= (long long)baud * BAUD_TOLERANCE_PERCENT)
        return symbol.byte;
    rig->module.counters[COUNTER_GARBLED]++;
    return 0xE0 | (symbol.byte & 0x0F);
}

static void on_transmit(void *context, const uint8_t *bytes, size_t size, bool is_answer, usec time)
{
    struct rig *rig = context;

    for (size_t i = 0; i < size; i++) {
        if (!is_answer)
            wire_send(&rig->to_host, bytes[i], rig_baud(rig), time);
        else if (!rig->muted)
            wire_send(&rig->delayed_answers, bytes[i], 0, time + rig->answer_delay);
    }
}

static void on_step(void *context, const struct step *step)
{
    struct rig *rig = context;
    history_add(&rig->history, step, &rig->module.ram.glass);
}

static void rig_release_answers(struct rig *rig, usec now)
{
    while (wire_next_arrival(&rig->delayed_answers) <= now) {
        struct symbol symbol = wire_take(&rig->delayed_answers);
        wire_send(&rig->to_host, symbol.byte, rig_baud(rig), symbol.arrival);
        wire_pause(&rig->to_host, rig->answer_gap);
    }
}

/*
 * tcdrain does not wait on a pty, so a host that sends a baud command may have changed its own
 * speed before the command is read. This counts the bytes that were meant for the old speed.
 */
static size_t bytes_through_baud_command(const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i + 1 < size; i++) {
        if (bytes[i] == COMMAND_PREFIX && bytes[i + 1] == OPCODE_BAUD)
            return i + 3;
        if (bytes[i] == COMMAND_PREFIX && bytes[i + 1] == OPCODE_BAUD_DIVISOR)
            return i + 4;
    }
    return 0;
}

/* How long this process has stood ready to run without a processor; 0 if Linux does not say. */
static usec time_spent_waiting(void)
{
    char line[128] = "";
    FILE *file = fopen("/proc/self/schedstat", "re");

    if (!file)
        return 0;
    const char *field = fgets(line, sizeof line, file) ? strchr(line, ' ') : NULL;
    (void)fclose(file);
    return field ? strtoll(field, NULL, 10) / NS_A_USEC : 0;
}

static void rig_note_lateness(struct rig *rig)
{
    usec waited = time_spent_waiting();
    bool idle = !rig->to_module.count && !rig->module.ram.input_size;

    rig->lateness = MAX(idle ? 0 : rig->lateness, waited - rig->waited);
    rig->waited = waited;
}

/*
 * Bytes that the host had paced come in a bunch when they are read late. Before one is lost, the
 * module makes up for that time and no more, so a host that is too fast still overruns it.
 */
static void rig_deliver(struct rig *rig, struct symbol symbol)
{
    struct module *module = &rig->module;

    module_advance(module, symbol.arrival);
    if (module->ram.input_size == INPUT_BUFFER_SIZE &&
        module->clock <= symbol.arrival + rig->lateness)
        module_advance(module, module->clock);
    module_receive(module, rig_decode(rig, symbol, rig_baud(rig)), symbol.arrival);
}

static void rig_read_host(struct rig *rig)
{
    int64_t *max_backlog = &rig->module.counters[COUNTER_MAX_BACKLOG];
    uint8_t bytes[WIRE_CAPACITY];

    int baud = port_baud(rig->port);
    size_t size = port_read(rig->port, bytes, WIRE_CAPACITY - rig->to_module.count);
    size_t early = baud == rig_baud(rig) ? 0 : bytes_through_baud_command(bytes, size);
    usec start = usec_now(CLOCK_MONOTONIC);
    rig_note_lateness(rig);
    for (size_t i = 0; i < size; i++)
        wire_send(&rig->to_module, bytes[i], i < early ? rig->host_baud : baud, start);
    if (size)
        rig->host_baud = baud;
    *max_backlog = MAX(*max_backlog, (int64_t)rig->to_module.count);
}

void rig_catch_up(struct rig *rig)
{
    rig->now = usec_now(CLOCK_MONOTONIC);
    if (!rig->port)
        return;
    while (wire_next_arrival(&rig->to_module) <= rig->now) {
        struct symbol symbol = wire_take(&rig->to_module);
        rig_deliver(rig, symbol);
        rig_release_answers(rig, symbol.arrival);
    }
    module_advance(&rig->module, rig->now);
    rig_release_answers(rig, rig->now);
    while (!rig->stalled && wire_next_arrival(&rig->to_host) <= rig->now) {
        uint8_t byte = rig_decode(rig, wire_take(&rig->to_host), port_baud(rig->port));
        rig->last_sent_at = usec_now(CLOCK_MONOTONIC);
        port_write(rig->port, byte);
    }
    if (!rig->stalled)
        rig_read_host(rig);
}

static usec rig_deadline(const struct rig *rig)
{
    usec batch = MIN(wire_last_arrival(&rig->to_module), rig->now + BATCH_TIME);
    usec due = MAX(wire_next_arrival(&rig->to_module), batch);

    due = MIN(due, module_deadline(&rig->module));
    due = MIN(due, wire_next_arrival(&rig->delayed_answers));
    return rig->stalled ? due : MIN(due, wire_next_arrival(&rig->to_host));
}

void rig_schedule(struct rig *rig)
{
    usec due = rig->port ? rig_deadline(rig) : NEVER;

    if (due == NEVER) {
        evtimer_del(rig->timer);
    } else {
        struct timeval delay = usec_to_timeval(due - usec_now(CLOCK_MONOTONIC));
        evtimer_add(rig->timer, &delay);
    }
    if (rig->port)
        port_listen(rig->port, !rig->stalled && rig->to_module.count < WIRE_CAPACITY);
    if (rig->changed)
        rig->changed(rig->context);
}

static void on_wake(void *context)
{
    rig_catch_up(context);
    rig_schedule(context);
}

static void on_timer(evutil_socket_t fd, short what, void *context)
{
    (void)fd, (void)what;
    on_wake(context);
}

struct rig *rig_new(struct event_base *base, const struct module *module, const char *link)
{
    struct rig *rig = xcalloc(1, sizeof *rig);

    rig->model = *module->model;
    rig->module = *module;
    rig->module.model = &rig->model;
    rig->module.hooks = (struct module_hooks){on_transmit, on_step, rig};
    rig->base = base;
    rig->link = link;
    rig->timer = must(evtimer_new(base, on_timer, rig));
    return rig;
}

void rig_free(struct rig *rig)
{
    rig_unplug(rig);
    event_free(rig->timer);
    history_release(&rig->history);
    free(rig);
}

bool rig_plug(struct rig *rig, struct error *error)
{
    if (rig->port)
        return true;
    rig->host_baud = rig->module.eeprom.settings[SETTING_BAUD];
    rig->port = port_open(rig->base, rig->link, rig->host_baud, on_wake, rig, error);
    if (rig->port)
        module_power_on(&rig->module, rig->now);
    return rig->port != NULL;
}

void rig_unplug(struct rig *rig)
{
    port_close(rig->port);
    rig->port = NULL;
    rig->stalled = false;
    wire_clear(&rig->to_module);
    wire_clear(&rig->to_host);
    wire_clear(&rig->delayed_answers);

    struct ram *ram = &rig->module.ram;
    *ram = (struct ram){0};
    memset(ram->glass.codes, ' ', sizeof ram->glass.codes);
}

void rig_stall(struct rig *rig, bool stalled)
{
    rig->stalled = stalled;
    port_stop_host(rig->port, stalled);
}

void rig_inject(struct rig *rig, struct wire *wire, uint8_t byte)
{
    wire_send(wire, byte, rig_baud(rig), rig->now);
}
