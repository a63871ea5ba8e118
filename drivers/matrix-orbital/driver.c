/* The matrix-orbital plugin: its options and its table of operations. */
#include "serial.h"
#include "session.h"

#include <stdio.h>

enum { OPTION_DEVICE, OPTION_MODEL, OPTION_BAUD, OPTION_ROM, OPTION_PACE, OPTION_COUNT };

static const struct paneld_option options[OPTION_COUNT + 1] = {
    [OPTION_DEVICE] = {"device", PANELD_TEXT, .required = true,
                       .help = "the serial port, such as /dev/ttyUSB0"},
    [OPTION_MODEL] = {"model", PANELD_CHOICE, .fallback = "auto", .choices = model_names,
                      .help = "the module; auto asks it"},
    [OPTION_BAUD] = {"baud", PANELD_INTEGER, .fallback = "19200", .min = 1200, .max = 115200,
                     .help = "the speed that the module is set to"},
    [OPTION_ROM] = {"rom", PANELD_CHOICE, .choices = rom_names,
                    .help = "the module's character set, if not the model's usual one"},
    [OPTION_PACE] = {"pace", PANELD_INTEGER, .fallback = "100", .min = 10, .max = 100,
                     .help = "percent of the line's speed to use; lower it if text is garbled"},
};

static struct session_options read_options(const struct paneld_value *values)
{
    return (struct session_options){
        .device = values[OPTION_DEVICE].text,
        .model = model_by_choice((int)values[OPTION_MODEL].number),
        .baud = (int)values[OPTION_BAUD].number,
        .pace = (int)values[OPTION_PACE].number,
        .rom_given = values[OPTION_ROM].given,
        .rom = (enum rom)values[OPTION_ROM].number,
    };
}

static int driver_check(const struct paneld_value *values, char *error, size_t error_size)
{
    struct session_options chosen = read_options(values);
    const struct model *model = chosen.model;

    if (!serial_has_baud(chosen.baud))
        snprintf(error, error_size, "baud must be " SERIAL_BAUDS);
    else if (chosen.baud > model->max_baud)
        snprintf(error, error_size, "the %s runs at no more than %d baud", model->name,
                 model->max_baud);
    else if (chosen.baud < model->min_baud)
        snprintf(error, error_size, "the %s runs at no less than %d baud", model->name,
                 model->min_baud);
    else
        return -1;
    return OPTION_BAUD;
}

static void *driver_open(const struct paneld_host *host, const struct paneld_value *values)
{
    struct session_options chosen = read_options(values);
    return session_open(host, &chosen);
}

const struct paneld_driver paneld_driver = {
    .abi = PANELD_DRIVER_ABI,
    .options = options,
    .check = driver_check,
    .open = driver_open,
    .close = session_close,
    .has_character = session_has_character,
    .show = session_show,
    .run = session_run,
    .refresh = session_refresh,
    .busy = session_busy,
};
