#include "common/field.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/names.h"
#include "common/usec.h"

const struct field *field_find(const struct field *fields, const char *name)
{
    for (; fields && fields->name; fields++)
        if (strcasecmp(fields->name, name) == 0)
            return fields;
    return NULL;
}

bool field_set_number(const struct field *field, void *target, double number, struct error *error)
{
    double min = field->min, max = field->max;
    if (min == 0 && max == 0) {
        max = field->type == FIELD_INT ? INT_MAX : 1e300;
        min = -max;
    }
    if (field->type == FIELD_INT && number != floor(number))
        return fail(error, "must be a whole number, not %.15g", number);
    if (!(number >= min && number <= max))
        return fail(error, "must be between %.15g and %.15g, not %.15g", min, max, number);

    void *place = field_place(field, target);
    if (field->type == FIELD_INT)
        *(int *)place = (int)number;
    else if (field->type == FIELD_SECONDS)
        *(usec *)place = number > 0 ? MAX(usec_from_seconds(number), 1) : 0;
    else
        *(double *)place = number;
    return true;
}

static bool set_bool(const struct field *field, void *target, const char *text, struct error *error)
{
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1", NULL};
    int index = names_find(words, text);
    if (index < 0)
        return fail(error, "must be true or false, not \"%.60s\"", text);
    *(bool *)field_place(field, target) = index % 2;
    return true;
}

static bool set_parsed_number(const struct field *field, void *target, const char *text,
                              struct error *error)
{
    char *end;
    double number = strtod(text, &end);
    if (end == text || !isfinite(number))
        return fail(error, "must be a number, not \"%.60s\"", text);
    if (*end)
        return fail(error, "must be a number, not \"%.60s\": write it %s", text,
                    *end == ','                    ? "like 2.5 or 19200"
                    : field->type == FIELD_SECONDS ? "in seconds, with no unit"
                                                   : "with no unit");
    return field_set_number(field, target, number, error);
}

static bool set_string(const struct field *field, void *target, const char *text,
                       struct error *error)
{
    double length = (double)strlen(text);
    if (length < field->min)
        return fail(error, "must not be empty");
    if (field->max > 0 && length > field->max)
        return fail(error, "is longer than the limit of %.0f bytes", field->max);
    *(const char **)field_place(field, target) = text;
    return true;
}

static bool set_choice(const struct field *field, void *target, const char *text,
                       struct error *error)
{
    int index = names_find(field->choices, text);
    if (index < 0)
        return fail(error, "cannot be \"%.60s\"%s; use %s", text,
                    names_hint(field->choices, text).text, names_join(field->choices).text);
    *(int *)field_place(field, target) = index;
    return true;
}

bool field_set_text(const struct field *field, void *target, const char *text, struct error *error)
{
    static bool (*const setters[])(const struct field *, void *, const char *, struct error *) = {
        [FIELD_BOOL] = set_bool,
        [FIELD_INT] = set_parsed_number,
        [FIELD_NUMBER] = set_parsed_number,
        [FIELD_SECONDS] = set_parsed_number,
        [FIELD_TEXT] = set_string,
        [FIELD_CHOICE] = set_choice,
    };
    return setters[field->type](field, target, text, error);
}
