/* panelsim: a Matrix Orbital module on a pty. */
#include <getopt.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "common/alloc.h"
#include "common/log.h"
#include "console.h"
#include "control.h"

#define DEFAULT_MODEL "LK204-24-USB"

enum { EXIT_USAGE = 2, DEFAULT_BAUD = 19200, MIN_BAUD = 976, MAX_COLS = 40 };

struct options {
    const char *model, *link, *control, *baud, *rom, *size;
    bool headless, i2c;
};

static void print_help(void)
{
    printf("Usage: panelsim --link PATH [OPTION]...\n"
           "Simulate a Matrix Orbital character display on a pseudo-terminal.\n\n"
           "  --link PATH       make PATH a symbolic link to the module's serial port\n"
           "  --model MODEL     %s\n"
           "                    (default " DEFAULT_MODEL ")\n"
           "  --baud N          the module's speed (default %d)\n"
           "  --rom ROM         %s (default: the model's)\n"
           "  --size COLSxROWS  the glass, in place of the model's own\n"
           "  --i2c             put the module on an I2C bus, reached by the control socket\n"
           "  --control SOCKET  take requests, as lines of JSON, on this Unix socket\n"
           "  --headless        do not draw the module or read the keyboard\n"
           "  --help            show this help\n"
           "  --version         show the version\n\n"
           "Keys: the arrows, Enter and Esc are a six-key pad; a capital letter sends itself;\n"
           "r cycles the power, u unplugs and plugs, q quits.\n",
           model_names().text, DEFAULT_BAUD, names_join(rom_names).text);
}

static struct options options_parse(int argc, char **argv)
{
    static const struct option known[] = {
        {"model", required_argument, NULL, 'm'},
        {"link", required_argument, NULL, 'l'},
        {"control", required_argument, NULL, 'c'},
        {"baud", required_argument, NULL, 'b'},
        {"rom", required_argument, NULL, 'r'},
        {"size", required_argument, NULL, 's'},
        {"i2c", no_argument, NULL, 'i'},
        {"headless", no_argument, NULL, 'H'},
        {"help", no_argument, NULL, 'h'},
        {"version", no_argument, NULL, 'V'},
        {0},
    };
    struct options options = {.model = DEFAULT_MODEL};

    for (;;) {
        switch (getopt_long(argc, argv, "h", known, NULL)) {
        case -1:
            return options;
        case 'm':
            options.model = optarg;
            break;
        case 'l':
            options.link = optarg;
            break;
        case 'c':
            options.control = optarg;
            break;
        case 'b':
            options.baud = optarg;
            break;
        case 'r':
            options.rom = optarg;
            break;
        case 's':
            options.size = optarg;
            break;
        case 'i':
            options.i2c = true;
            break;
        case 'H':
            options.headless = true;
            break;
        case 'h':
            print_help();
            exit(EXIT_SUCCESS);
        case 'V':
            puts("panelsim " PACKAGE_VERSION);
            exit(EXIT_SUCCESS);
        default:
            log_error("see panelsim --help");
            exit(EXIT_USAGE);
        }
    }
}

static bool model_resize(struct model *model, const char *size, struct error *error)
{
    char *rest = NULL;
    long cols = strtol(size, &rest, 10);
    long rows = *rest == 'x' ? strtol(rest + 1, &rest, 10) : 0;

    if (*rest || cols < 1 || cols > MAX_COLS || (rows != 2 && rows != 4))
        return fail(error, "--size must be like 20x4: up to %d columns, and 2 or 4 rows", MAX_COLS);
    model->cols = (int)cols;
    model->rows = (int)rows;
    return true;
}

static bool model_from_options(struct model *model, const struct options *options,
                               struct error *error)
{
    const struct model *known = model_find(options->model);
    if (!known)
        return fail(error, "unknown model \"%s\"; choose %s", options->model, model_names().text);
    *model = *known;
    if (options->i2c && !model->i2c_address)
        return fail(error, "the %s has no I2C", model->name);
    if (options->i2c && !options->control)
        return fail(error, "--i2c needs --control, whose socket carries the bus");
    return !options->size || model_resize(model, options->size, error);
}

static bool module_from_options(struct module *module, const struct model *model,
                                const struct options *options, struct error *error)
{
    char *rest = "";
    long baud = options->baud ? strtol(options->baud, &rest, 10) : DEFAULT_BAUD;
    if (*rest || baud < MIN_BAUD || baud > model->max_baud)
        return fail(error, "--baud must be from %d to %d on the %s", MIN_BAUD, model->max_baud,
                    model->name);

    int rom = options->rom ? names_find(rom_names, options->rom) : (int)model->rom;
    if (rom < 0)
        return fail(error, "unknown ROM \"%s\"; choose %s", options->rom,
                    names_join(rom_names).text);
    module_init(module, model, (int)baud);
    module->rom = rom;
    module->on_i2c = options->i2c;
    return true;
}

static bool options_check(const struct options *options, const char *extra, struct error *error)
{
    if (extra)
        return fail(error, "unexpected argument \"%s\"; see panelsim --help", extra);
    if (!options->link)
        return fail(error, "--link PATH is needed, to say where the serial port should appear");
    if (!options->headless && !isatty(STDOUT_FILENO))
        return fail(error, "standard output is not a terminal; use --headless");
    return true;
}

static struct event_base *loop_new(void)
{
    struct event_config *config = must(event_config_new());
    event_config_set_flag(config, EVENT_BASE_FLAG_PRECISE_TIMER | EVENT_BASE_FLAG_NO_CACHE_TIME);
    struct event_base *base = must(event_base_new_with_config(config));
    event_config_free(config);
    return base;
}

static void on_signal(evutil_socket_t number, short what, void *base)
{
    (void)number, (void)what;
    event_base_loopbreak(base);
}

static bool serve(struct rig *rig, const struct options *options, struct error *error)
{
    struct control *control = NULL;

    /* The socket comes first: it tells when another simulator is using these paths. */
    if (options->control) {
        control = control_open(rig, options->control, error);
        if (!control)
            return false;
    }
    rig_catch_up(rig);
    bool served = rig_plug(rig, error);
    rig_schedule(rig);
    if (served && options->headless)
        event_base_dispatch(rig->base);
    else if (served)
        served = console_run(rig, error);
    control_close(control);
    return served;
}

static bool simulate(const struct module *module, const struct options *options,
                     struct error *error)
{
    static const int endings[] = {SIGINT, SIGTERM, SIGHUP};
    struct event *signals[COUNT(endings)];
    struct event_base *base = loop_new();

    (void)signal(SIGPIPE, SIG_IGN);
    for (size_t i = 0; i < COUNT(endings); i++) {
        signals[i] = must(evsignal_new(base, endings[i], on_signal, base));
        evsignal_add(signals[i], NULL);
    }
    struct rig *rig = rig_new(base, module, options->link);
    bool served = serve(rig, options, error);
    rig_free(rig);
    for (size_t i = 0; i < COUNT(endings); i++)
        event_free(signals[i]);
    event_base_free(base);
    return served;
}

int main(int argc, char **argv)
{
    struct options options = options_parse(argc, argv);
    struct model model;
    struct module module;
    struct error error;

    bool usable = model_from_options(&model, &options, &error) &&
                  module_from_options(&module, &model, &options, &error) &&
                  options_check(&options, argv[optind], &error);
    if (usable && simulate(&module, &options, &error))
        return EXIT_SUCCESS;
    log_error("%s", error.text);
    return usable ? EXIT_FAILURE : EXIT_USAGE;
}
