#include "requests.h"

#include <stdlib.h>
#include <string.h>

#include "report.h"
#include "request.h"

enum { MAX_SKIP_SECONDS = 24 * 60 * 60 };

bool request_unpack(struct request *request, const char *format, ...)
{
    json_error_t reason;
    va_list arguments;

    va_start(arguments, format);
    int status = json_vunpack_ex(request->members, &reason, JSON_STRICT, format, arguments);
    va_end(arguments);
    return status == 0 || fail(&request->error, "%s", reason.text);
}

bool request_in_range(struct request *request, const char *name, double value, int low, int high)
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

    if (!request_unpack(request, "{ss}", "key", &key))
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

static bool do_skip(struct request *request)
{
    struct ram *ram = &request->rig->module.ram;
    usec *timers[] = {&ram->light_off_at, &ram->booted_at};
    double seconds = 0;

    if (!request_unpack(request, "{sF}", "seconds", &seconds) ||
        !request_in_range(request, "seconds", seconds, 0, MAX_SKIP_SECONDS))
        return false;
    for (size_t i = 0; i < COUNT(timers); i++)
        if (*timers[i] != NEVER)
            *timers[i] = MAX(*timers[i] - usec_from_seconds(seconds), request->rig->now);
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

    if (!request_unpack(request, "{s?b s?F s?F}", "mute", &mute, "delay", &delay, "gap", &gap) ||
        !request_in_range(request, "delay", delay, 0, MAX_DELAY_SECONDS) ||
        !request_in_range(request, "gap", gap, 0, MAX_DELAY_SECONDS))
        return false;
    rig->muted = mute;
    rig->answer_delay = usec_from_seconds(delay);
    rig->answer_gap = usec_from_seconds(gap);
    return true;
}

static bool do_type(struct request *request)
{
    double value = 0;

    if (!request_unpack(request, "{sF}", "value", &value) ||
        !request_in_range(request, "value", value, 0, UINT8_MAX))
        return false;
    request->rig->module.type = (uint8_t)value;
    return true;
}

bool request_hex(struct request *request, const char *hex, uint8_t *bytes, size_t room)
{
    size_t digits = strlen(hex);

    if (digits % 2 || strspn(hex, "0123456789abcdefABCDEF") != digits)
        return fail(&request->error, "hex must be pairs of hexadecimal digits");
    if (digits / 2 > room)
        return fail(&request->error, "there is room for only %zu bytes", room);
    for (; *hex; hex += 2)
        *bytes++ = strtoul((char[]){hex[0], hex[1], '\0'}, NULL, 16);
    return true;
}

static bool inject(struct request *request, struct wire *wire)
{
    uint8_t bytes[WIRE_CAPACITY] = {0};
    const char *hex = "";

    if (!request_unpack(request, "{ss}", "hex", &hex) ||
        !request_hex(request, hex, bytes, WIRE_CAPACITY - wire->count))
        return false;
    for (size_t i = 0; i < strlen(hex) / 2; i++)
        rig_inject(request->rig, wire, bytes[i]);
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

static const struct action {
    const char *name;
    request_handler *run;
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
    {"skip", do_skip, true, true},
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
    {"onewire", do_onewire, false, true},
    {"i2c-write", do_i2c_write, false, true},
    {"i2c-read", do_i2c_read, false, true},
    {"i2c-faults", do_i2c_faults, false, true},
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
        return (action->has_members || request_unpack(request, "{}")) && action->run(request);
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
