#include "requests.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "report.h"

enum { FAN_CLOCK = 18750000, MAX_PERIOD = 0xFFFF, MAX_DELAY_SECONDS = 60 };
enum { MIN_CELSIUS = -55, MAX_CELSIUS = 125, SERIAL_DIGITS = 12 };

struct request {
    struct rig *rig;
    json_t *members;
    json_t *result;
    struct error error;
};

/* Members as for json_unpack, with none left over. */
static bool unpack(struct request *request, const char *format, ...)
{
    json_error_t reason;
    va_list arguments;

    va_start(arguments, format);
    int status = json_vunpack_ex(request->members, &reason, JSON_STRICT, format, arguments);
    va_end(arguments);
    return status == 0 || fail(&request->error, "%s", reason.text);
}

static bool in_range(struct request *request, const char *name, double value, int low, int high)
{
    return (value >= low && value <= high) ||
           fail(&request->error, "%s must be from %d to %d", name, low, high);
}

static bool do_state(struct request *request)
{
    request->result = report_state(request->rig);
    return true;
}

static bool do_log(struct request *request)
{
    request->result = report_log(request->rig);
    return true;
}

static bool do_reset_counters(struct request *request)
{
    memset(request->rig->module.counters, 0, sizeof request->rig->module.counters);
    request->rig->history.log.count = 0;
    return true;
}

static bool do_record(struct request *request)
{
    struct rig *rig = request->rig;
    history_record(&rig->history, &rig->module.ram.glass, rig->now);
    return true;
}

static bool do_recording(struct request *request)
{
    request->result = report_recording(request->rig);
    return true;
}

static bool move_key(struct request *request, void (*move)(struct module *, int, usec))
{
    struct module *module = &request->rig->module;
    const char *key = "";

    if (!unpack(request, "{ss}", "key", &key))
        return false;
    if (strlen(key) != 1 || key[0] < 'A' || key[0] >= 'A' + module->model->keys)
        return fail(&request->error, "the %s has no key \"%s\"", module->model->name, key);
    move(module, key[0] - 'A', request->rig->now);
    return true;
}

static bool do_hold(struct request *request)
{
    return move_key(request, keypad_hold);
}

static bool do_release(struct request *request)
{
    return move_key(request, keypad_release);
}

static bool do_press(struct request *request)
{
    return do_hold(request) && do_release(request);
}

static bool do_power_cycle(struct request *request)
{
    module_power_on(&request->rig->module, request->rig->now);
    return true;
}

static bool do_plug(struct request *request)
{
    return rig_plug(request->rig, &request->error);
}

static bool do_unplug(struct request *request)
{
    rig_unplug(request->rig);
    return true;
}

static bool do_stall(struct request *request)
{
    rig_stall(request->rig, true);
    return true;
}

static bool do_resume(struct request *request)
{
    rig_stall(request->rig, false);
    return true;
}

static bool do_answers(struct request *request)
{
    struct rig *rig = request->rig;
    double delay = 0, gap = 0;
    int mute = false;

    if (!unpack(request, "{s?b s?F s?F}", "mute", &mute, "delay", &delay, "gap", &gap) ||
        !in_range(request, "delay", delay, 0, MAX_DELAY_SECONDS) ||
        !in_range(request, "gap", gap, 0, MAX_DELAY_SECONDS))
        return false;
    rig->muted = mute;
    rig->answer_delay = usec_from_seconds(delay);
    rig->answer_gap = usec_from_seconds(gap);
    return true;
}

static bool do_type(struct request *request)
{
    double value = 0;

    if (!unpack(request, "{sF}", "value", &value) ||
        !in_range(request, "value", value, 0, UINT8_MAX))
        return false;
    request->rig->module.type = (uint8_t)value;
    return true;
}

static bool is_hex(const char *text, size_t digits)
{
    return strspn(text, "0123456789abcdefABCDEF") == digits;
}

static uint8_t hex_byte(const char *text)
{
    return strtoul((char[]){text[0], text[1], '\0'}, NULL, 16);
}

static bool inject(struct request *request, struct wire *wire)
{
    const char *hex = "";

    if (!unpack(request, "{ss}", "hex", &hex))
        return false;
    size_t digits = strlen(hex);
    if (digits % 2 || !is_hex(hex, digits))
        return fail(&request->error, "hex must be pairs of hexadecimal digits");
    if (digits / 2 > WIRE_CAPACITY - wire->count)
        return fail(&request->error, "the line holds only %d bytes", WIRE_CAPACITY);
    for (; *hex; hex += 2)
        rig_inject(request->rig, wire, hex_byte(hex));
    return true;
}

static bool do_to_module(struct request *request)
{
    return inject(request, &request->rig->to_module);
}

static bool do_to_host(struct request *request)
{
    return inject(request, &request->rig->to_host);
}

/* Linux writes the family, a dash and the serial number with its last byte first. */
static bool address_parse(struct request *request, const char *text, uint8_t *address)
{
    size_t length = strlen(text);

    if (length != 3 + SERIAL_DIGITS || !is_hex(text, 2) || text[2] != '-' ||
        !is_hex(text + 3, SERIAL_DIGITS))
        return fail(&request->error, "address must look like 28-0316a2795cff");
    address[0] = hex_byte(text);
    for (size_t i = 1; i < ADDRESS_SIZE - 1; i++)
        address[i] = hex_byte(text + length - 2 * i);
    address[ADDRESS_SIZE - 1] = onewire_crc(address, ADDRESS_SIZE - 1);
    return true;
}

static bool do_probe(struct request *request)
{
    static const char *const faults[] = {"none", "crc", "zeros", "reset", NULL};
    struct bus *bus = &request->rig->module.bus;
    const char *text = "", *fault_name = "none";
    uint8_t address[ADDRESS_SIZE];
    double celsius = 0;

    if (!unpack(request, "{ss sF s?s}", "address", &text, "celsius", &celsius, "fault",
                &fault_name) ||
        !address_parse(request, text, address) ||
        !in_range(request, "celsius", celsius, MIN_CELSIUS, MAX_CELSIUS))
        return false;
    int fault = names_find(faults, fault_name);
    if (fault < 0)
        return fail(&request->error, "fault must be %s", names_join(faults).text);

    bus_advance(bus, request->rig->now);
    struct probe *probe = bus_find(bus, address);
    if (!probe)
        probe = bus_add(bus, address);
    if (!probe)
        return fail(&request->error, "the bus holds only %d devices", MAX_PROBES);
    probe->celsius = celsius;
    probe->fault = fault;
    return true;
}

static bool do_remove_probe(struct request *request)
{
    struct bus *bus = &request->rig->module.bus;
    const char *text = "";
    uint8_t address[ADDRESS_SIZE];

    if (!unpack(request, "{ss}", "address", &text) || !address_parse(request, text, address))
        return false;
    struct probe *probe = bus_find(bus, address);
    if (!probe)
        return fail(&request->error, "%s is not on the bus", text);
    bus_remove(bus, probe);
    return true;
}

static bool do_fan(struct request *request)
{
    struct module *module = &request->rig->module;
    double number = 0, rpm = 0, pulses = 2;

    if (!unpack(request, "{sF sF s?F}", "number", &number, "rpm", &rpm, "pulses", &pulses) ||
        !in_range(request, "number", number, 1, module->model->fans) ||
        !in_range(request, "rpm", rpm, 0, FAN_CLOCK) || !in_range(request, "pulses", pulses, 1, 8))
        return false;
    double period = rpm > 0 ? round(FAN_CLOCK / (rpm * pulses)) : MAX_PERIOD;
    module->fan_periods[(int)number - 1] = (uint16_t)MIN(period, MAX_PERIOD);
    return true;
}

static const struct action {
    const char *name;
    bool (*run)(struct request *request);
    bool needs_plug, has_members;
} actions[] = {
    {"state", do_state, false, false},
    {"log", do_log, false, false},
    {"reset-counters", do_reset_counters, false, false},
    {"record", do_record, false, false},
    {"recording", do_recording, false, false},
    {"press", do_press, true, true},
    {"hold", do_hold, true, true},
    {"release", do_release, true, true},
    {"power-cycle", do_power_cycle, true, false},
    {"plug", do_plug, false, false},
    {"unplug", do_unplug, false, false},
    {"stall", do_stall, true, false},
    {"resume", do_resume, true, false},
    {"answers", do_answers, false, true},
    {"type", do_type, false, true},
    {"to-module", do_to_module, true, true},
    {"to-host", do_to_host, true, true},
    {"probe", do_probe, false, true},
    {"remove-probe", do_remove_probe, false, true},
    {"fan", do_fan, false, true},
};

static bool request_dispatch(struct request *request)
{
    const char *name = json_string_value(json_object_get(request->members, "do"));
    if (!name)
        return fail(&request->error, "a request is an object such as {\"do\": \"state\"}");

    struct guess guess = {.word = name};
    for (const struct action *action = actions; action < actions + COUNT(actions); action++) {
        guess_consider(&guess, action->name);
        if (strcmp(action->name, name) != 0)
            continue;
        if (action->needs_plug && !request->rig->port)
            return fail(&request->error, "the module is unplugged");
        json_object_del(request->members, "do");
        return (action->has_members || unpack(request, "{}")) && action->run(request);
    }
    return fail(&request->error, "unknown request \"%s\"%s", name, guess_hint(&guess).text);
}

json_t *request_run(struct rig *rig, const char *text, size_t size)
{
    json_error_t reason;
    struct request request = {rig, json_loadb(text, size, JSON_REJECT_DUPLICATES, &reason),
                              .result = json_null()};

    rig_catch_up(rig);
    bool done = request.members ? request_dispatch(&request)
                                : fail(&request.error, "not JSON: %s", reason.text);
    rig_schedule(rig);
    json_decref(request.members);
    return done ? json_pack("{so}", "result", request.result)
                : json_pack("{ss}", "error", request.error.text);
}
