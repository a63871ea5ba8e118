/* sensor "name" { } and fan "name" { } */
#include <math.h>
#include <string.h>

#include "common/names.h"
#include "daemon/settings/sections.h"

#define HEX "0123456789abcdefABCDEF"

enum { COLDEST = -55, HOTTEST = 125, MAX_NAME_BYTES = 64 };

static const struct probe_settings *find_probe(const struct model_settings *model, const char *name,
                                               struct guess *guess)
{
    for (int i = 0; i < model->probe_count; i++) {
        if (strcasecmp(model->probes[i].name, name) == 0)
            return &model->probes[i];
        guess_consider(guess, model->probes[i].name);
    }
    return NULL;
}

static bool check_name(const struct model_settings *model, const struct config_node *section,
                       struct error *error)
{
    if (!*section->title || strlen(section->title) > MAX_NAME_BYTES)
        return config_fail(section, error, "the name must have 1 to %d bytes", MAX_NAME_BYTES);
    return !find_probe(model, section->title, &(struct guess){.word = ""}) ||
           config_fail(section, error, "a sensor is already named \"%s\"", section->title);
}

static bool is_address(const char *text)
{
    return strspn(text, HEX) == 2 && text[2] == '-' && strspn(text + 3, HEX) == 12 && !text[15];
}

static bool load_probe(struct settings *settings, const struct config_node *section,
                       struct error *error)
{
    struct model_settings *model = &settings->model;
    struct probe_settings probe = {
        .name = section->title, .limits = {INFINITY, INFINITY, INFINITY}, .hysteresis = 2};
    if (!check_name(model, section, error) || !config_bind(section, &probe, error))
        return false;
    const struct config_node *address = config_child(section, "address");
    if (!is_address(probe.address))
        return config_fail(address, error,
                           "address must be like 28-0316a2795cff; `panelctl sensors` lists them");
    for (int i = 0; i < model->probe_count; i++)
        if (strcasecmp(model->probes[i].address, probe.address) == 0)
            return config_fail(address, error, "sensor \"%s\" has this address too",
                               model->probes[i].name);
    if (isfinite(probe.limits[SEVERITY_WARNING]) &&
        probe.limits[SEVERITY_WARNING] > probe.limits[SEVERITY_CRITICAL])
        return config_fail(section, error, "warning must not be above critical");
    if (model->probe_count == MAX_PROBES)
        return config_fail(section, error, "the limit is %d sensors", MAX_PROBES);
    model->probes[model->probe_count++] = probe;
    return true;
}

#define LIMIT(key, severity)                                                                       \
    {                                                                                              \
        key, FIELD_AT(struct probe_settings, limits[severity], NUMBER), COLDEST, HOTTEST           \
    }

const struct section sensor_section = {
    {"sensor",
     FIELDS({FIELD(struct probe_settings, address, TEXT), .required = true},
            LIMIT("warning", SEVERITY_WARNING), LIMIT("critical", SEVERITY_CRITICAL),
            {FIELD(struct probe_settings, hysteresis, NUMBER), 0, 50}),
     .titled = true},
    load_probe,
};

struct fan_draft {
    struct fan_settings fan;
    int number;
    const char *sensor;
    const struct config_node *curve;
};

static bool take_curve(struct fan_settings *fan, const struct config_node *curve,
                       struct error *error)
{
    static const struct field pair[] = {
        {FIELD(struct curve_point, degrees, NUMBER), COLDEST, HOTTEST},
        {FIELD(struct curve_point, percent, NUMBER), 0, 100},
    };
    if (curve->value_count % 2 || curve->value_count / 2 > MAX_CURVE_POINTS)
        return config_fail(curve, error, "curve must be 1 to %d pairs of degrees and percent",
                           MAX_CURVE_POINTS);
    fan->curve_length = (int)curve->value_count / 2;
    for (size_t i = 0; i < curve->value_count; i++) {
        struct curve_point *point = &fan->curve[i / 2];
        if (!field_set_text(&pair[i % 2], point, curve->values[i], error))
            return config_fail_value(curve, i, error, "a curve's %s %s", pair[i % 2].name,
                                     error->text);
        if (i >= 2 && point->degrees <= point[-1].degrees)
            return config_fail_value(curve, i, error, "a curve's degrees must rise");
    }
    return true;
}

static bool load_fan(struct settings *settings, const struct config_node *section,
                     struct error *error)
{
    struct model_settings *model = &settings->model;
    struct fan_draft draft = {
        .fan = {.name = section->title, .pulses = 2, .power = 100, .stall = 1}};
    if (!check_name(model, section, error) || !config_bind(section, &draft, error))
        return false;
    const char *user = model->fans[draft.number - 1].name;
    if (user || (user = model->gpos[draft.number - 1].name))
        return config_fail(section, error, "output %d is already \"%s\"", draft.number, user);
    if (!draft.sensor != !draft.curve)
        return config_fail(section, error, "a fan needs both sensor and curve, or neither");
    if (draft.sensor && draft.curve) {
        struct guess guess = {.word = draft.sensor};
        if (!(draft.fan.probe = find_probe(model, draft.sensor, &guess)))
            return config_fail(config_child(section, "sensor"), error,
                               "no sensor section is named \"%.60s\"%s", draft.sensor,
                               guess_hint(&guess).text);
        if (!take_curve(&draft.fan, draft.curve, error))
            return false;
    }
    model->fans[draft.number - 1] = draft.fan;
    return true;
}

#define FAN(member) .name = #member, FIELD_AT(struct fan_draft, fan.member, INT)

const struct section fan_section = {
    {"fan",
     FIELDS({FIELD(struct fan_draft, number, INT), 1, PANELD_MAX_FANS, .required = true},
            {FAN(pulses), 0, 8}, {FAN(power), 0, 100}, {FAN(stall), 1, 100000},
            {FIELD(struct fan_draft, sensor, TEXT)}, {FIELD(struct fan_draft, curve, RAW)}),
     .titled = true},
    load_fan,
};
