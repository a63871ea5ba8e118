#include "console.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "picture.h"
#include "terminal/terminal.h"

struct console {
    struct rig *rig;
    struct terminal *terminal;
    struct error trouble; /* from the last attempt to plug */
};

/* The keypad of the LK204-7T-1U. */
static const struct {
    const char *name, *code;
} pad[] = {{"up", "B"},    {"down", "H"},  {"left", "D"},
           {"right", "C"}, {"enter", "E"}, {"back", "A"}};

static void console_press(struct rig *rig, const char *name)
{
    for (size_t i = 0; i < COUNT(pad); i++)
        if (strcmp(pad[i].name, name) == 0)
            name = pad[i].code;

    int key = name[0] - 'A';
    if (key < 0 || key >= rig->module.model->keys)
        return;
    keypad_hold(&rig->module, key, rig->now);
    keypad_release(&rig->module, key, rig->now);
}

static void on_key(void *context, const char *name)
{
    struct console *console = context;
    struct rig *rig = console->rig;
    bool is_plug_key = strcmp(name, "u") == 0;

    rig_catch_up(rig);
    if (!rig->port) {
        if (is_plug_key && rig_plug(rig, &console->trouble))
            console->trouble = (struct error){0};
    } else if (is_plug_key) {
        rig_unplug(rig);
    } else if (strcmp(name, "r") == 0) {
        module_power_on(&rig->module, rig->now);
    } else {
        console_press(rig, name);
    }
    rig_schedule(rig);
}

static void console_name_leds(const struct module *module, char *text, size_t size)
{
    for (int led = 0; led < module_led_count(module); led++) {
        size_t used = strlen(text);
        (void)snprintf(text + used, size - used, "%s %s",
                       led ? "," : "LEDs:", module_led_colour(module, led));
    }
}

static void console_describe(const struct console *console, struct view *view)
{
    const struct rig *rig = console->rig;
    const struct model *model = rig->module.model;
    const int64_t *counters = rig->module.counters;

    if (rig->port && rig->module.on_i2c)
        (void)snprintf(view->title, VIEW_TEXT_SIZE, "%s, I2C address 0x%02X", model->name,
                       rig->module.ram.settings[SETTING_I2C_ADDRESS]);
    else if (rig->port)
        (void)snprintf(view->title, VIEW_TEXT_SIZE, "%s, %d baud, %s", model->name,
                       rig->module.ram.settings[SETTING_BAUD], rig->link);
    else
        (void)snprintf(view->title, VIEW_TEXT_SIZE, "%s, unplugged", model->name);
    (void)snprintf(view->footers[0], VIEW_TEXT_SIZE,
                   "%" PRId64 " bytes, %" PRId64 " lost, %" PRId64 " bad commands, %" PRId64
                   " EEPROM writes",
                   counters[COUNTER_BYTES], counters[COUNTER_OVERRUNS] + counters[COUNTER_GARBLED],
                   counters[COUNTER_UNKNOWN_COMMANDS] + counters[COUNTER_BAD_PARAMETERS],
                   counters[COUNTER_EEPROM_WRITES]);
    (void)snprintf(view->footers[1], VIEW_TEXT_SIZE, "%sr: reset   u: %s   q: quit",
                   model->keys ? "arrows, Enter, Esc: keypad   " : "",
                   rig->port ? "unplug" : "plug");
    if (rig->port)
        console_name_leds(&rig->module, view->footers[2], VIEW_TEXT_SIZE);
    else
        (void)snprintf(view->footers[2], VIEW_TEXT_SIZE, "%.*s", VIEW_TEXT_SIZE - 1,
                       console->trouble.text);
}

static void on_change(void *context)
{
    const struct console *console = context;
    const struct module *module = &console->rig->module;
    const struct ram *ram = &module->ram;
    struct glass glass = ram->glass;
    struct view view = {
        .brightness = module_brightness(module),
        .emissive = model_has(module->model, VFD),
        .cursor = {ram->col + 1, ram->row + 1, ram->settings[SETTING_UNDERLINE_CURSOR],
                   ram->settings[SETTING_BLOCK_CURSOR]},
        .output_count = module->model->outputs,
    };

    for (int i = 0; i < view.output_count; i++)
        view.outputs[i] = ram->outputs[i];
    console_describe(console, &view);
    if (module_is_blank(module))
        memset(glass.codes, ' ', sizeof glass.codes);
    picture_draw(&view.canvas, module, &glass);
    terminal_show(console->terminal, &view);
    canvas_release(&view.canvas);
}

bool console_run(struct rig *rig, struct error *error)
{
    struct console console = {.rig = rig};

    console.terminal = terminal_open(rig->base, on_key, &console, error);
    if (!console.terminal)
        return false;
    rig->changed = on_change;
    rig->context = &console;
    on_change(&console);
    event_base_dispatch(rig->base);
    rig->changed = NULL;
    rig->context = NULL;
    terminal_close(console.terminal);
    return true;
}
