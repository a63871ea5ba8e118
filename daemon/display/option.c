#include "daemon/display/option.h"

#include <strings.h>

#include "common/alloc.h"
#include "common/field.h"
#include "common/log.h"

size_t options_count(const struct paneld_option *options)
{
    size_t count = 0;
    while (options && options[count].name)
        count++;
    return count;
}

int options_find(const struct paneld_option *options, const char *name)
{
    for (int i = 0; options && options[i].name; i++)
        if (strcasecmp(options[i].name, name) == 0)
            return i;
    return -1;
}

struct paneld_value *options_fallbacks(const struct paneld_option *options)
{
    size_t count = options_count(options);
    struct paneld_value *values = xcalloc(count, sizeof *values);
    for (size_t i = 0; i < count; i++) {
        struct error error;
        if (options[i].fallback &&
            !option_parse(&options[i], options[i].fallback, &values[i], &error))
            log_error("driver fault: the default of %s %s", options[i].name, error.text);
        values[i].given = false;
    }
    return values;
}

bool option_parse(const struct paneld_option *option, const char *text, struct paneld_value *value,
                  struct error *error)
{
    static const enum field_type types[] = {
        [PANELD_TEXT] = FIELD_TEXT,     [PANELD_INTEGER] = FIELD_INT,
        [PANELD_NUMBER] = FIELD_NUMBER, [PANELD_BOOLEAN] = FIELD_BOOL,
        [PANELD_CHOICE] = FIELD_CHOICE,
    };
    struct field field = {.type = types[option->type],
                          .min = option->min,
                          .max = option->max,
                          .choices = option->choices};
    union {
        const char *text;
        int whole;
        double number;
        bool flag;
    } parsed;
    if (!field_set_text(&field, &parsed, text, error))
        return false;

    *value = (struct paneld_value){.given = true, .text = text};
    if (option->type == PANELD_NUMBER)
        value->number = parsed.number;
    else if (option->type == PANELD_BOOLEAN)
        value->number = parsed.flag;
    else if (option->type != PANELD_TEXT)
        value->number = parsed.whole;
    if (option->type == PANELD_CHOICE)
        value->text = option->choices[parsed.whole];
    return true;
}
