#include "daemon/json/members.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "common/alloc.h"

static const char *const type_names[] = {
    [JSON_OBJECT] = "an object",    [JSON_ARRAY] = "an array", [JSON_STRING] = "a string",
    [JSON_INTEGER] = "a number",    [JSON_REAL] = "a number",  [JSON_TRUE] = "true or false",
    [JSON_FALSE] = "true or false", [JSON_NULL] = "null",
};

struct phrase path_member(const char *path, const char *member)
{
    struct phrase phrase;
    snprintf(phrase.text, sizeof phrase.text, "%.190s%s%.60s", path, *path ? "." : "", member);
    return phrase;
}

struct phrase path_index(const char *path, size_t index)
{
    struct phrase phrase;
    snprintf(phrase.text, sizeof phrase.text, "%.200s[%zu]", path, index);
    return phrase;
}

static bool is_kind(const json_t *value, json_type type)
{
    return strcmp(type_names[json_typeof(value)], type_names[type]) == 0;
}

bool member_expect(const json_t *value, json_type type, const char *path, struct error *error)
{
    return is_kind(value, type) ||
           fail(error, "%s must be %s, not %s", *path ? path : "params", type_names[type],
                json_is_boolean(value) ? "a boolean" : type_names[json_typeof(value)]);
}

bool member_read(json_t *value, const struct field *field, void *target, const char *path,
                 struct error *error)
{
    static const json_type types[] = {
        [FIELD_BOOL] = JSON_TRUE,    [FIELD_INT] = JSON_REAL,    [FIELD_NUMBER] = JSON_REAL,
        [FIELD_SECONDS] = JSON_REAL, [FIELD_TEXT] = JSON_STRING, [FIELD_CHOICE] = JSON_STRING,
    };
    if (field->type == FIELD_RAW) {
        *(json_t **)field_place(field, target) = value;
        return true;
    }
    if (!member_expect(value, types[field->type], path, error))
        return false;
    if (field->type == FIELD_BOOL) {
        *(bool *)field_place(field, target) = json_is_true(value);
        return true;
    }
    bool ok = json_is_string(value)
                  ? field_set_text(field, target, json_string_value(value), error)
                  : field_set_number(field, target, json_number_value(value), error);
    return ok || fail(error, "%s %s", path, error->text);
}

static const struct field *find_field(const struct field *const *tables, const char *name)
{
    for (; *tables; tables++)
        for (const struct field *field = *tables; field->name; field++)
            if (strcmp(field->name, name) == 0)
                return field;
    return NULL;
}

static struct phrase hint(const struct field *const *tables, const char *name)
{
    struct guess guess = {.word = name};
    for (; *tables; tables++)
        for (const struct field *field = *tables; field->name; field++)
            guess_consider(&guess, field->name);
    return guess_hint(&guess);
}

bool members_update(json_t *object, const struct field *const *tables, void *target,
                    const char *path, struct error *error)
{
    if (object && !member_expect(object, JSON_OBJECT, path, error))
        return false;
    const char *name;
    json_t *value;
    json_object_foreach(object, name, value) {
        const struct field *field = find_field(tables, name);
        if (!field)
            return fail(error, "unknown member %s%s", path_member(path, name).text,
                        hint(tables, name).text);
        if (!member_read(value, field, target, path_member(path, name).text, error))
            return false;
    }
    return true;
}

bool members_read(json_t *object, const struct field *const *tables, void *target, const char *path,
                  struct error *error)
{
    if (!members_update(object, tables, target, path, error))
        return false;
    for (; *tables; tables++)
        for (const struct field *field = *tables; field->name; field++)
            if (field->required && !json_object_get(object, field->name))
                return fail(error, "%s is missing", path_member(path, field->name).text);
    return true;
}

static json_t *number_in_range(const struct field *field, double number)
{
    bool bounded = field->min != 0 || field->max != 0;
    return bounded && (number < field->min || number > field->max) ? NULL
                                                                   : json_from_number(number);
}

static json_t *field_value(const struct field *field, const void *place)
{
    switch (field->type) {
    case FIELD_BOOL:
        return json_boolean(*(const bool *)place);
    case FIELD_INT:
        return number_in_range(field, *(const int *)place);
    case FIELD_NUMBER:
        return number_in_range(field, *(const double *)place);
    case FIELD_SECONDS:
        return number_in_range(field, usec_to_seconds(*(const usec *)place));
    case FIELD_TEXT:
        return json_string(*(const char *const *)place);
    case FIELD_CHOICE:
        return *(const int *)place < 0 ? NULL : json_string(field->choices[*(const int *)place]);
    default:
        return NULL;
    }
}

void members_write(json_t *object, const struct field *const *tables, const void *source)
{
    for (; *tables; tables++) {
        for (const struct field *field = *tables; field->name; field++) {
            json_t *value = field_value(field, field_place(field, source));
            if (value)
                json_put(object, field->name, value);
        }
    }
}

void json_put(json_t *object, const char *key, json_t *value)
{
    if (json_object_set_new(object, key, value) < 0)
        must(NULL);
}

void json_push(json_t *array, json_t *value)
{
    if (json_array_append_new(array, value) < 0)
        must(NULL);
}

json_t *json_from_number(double number)
{
    bool whole = number == floor(number) && fabs(number) < 1e15;
    return must(whole ? json_integer((json_int_t)number) : json_real(number));
}

json_t *json_from_duration(usec duration)
{
    return duration == NEVER ? json_null()
                             : json_from_number(round(usec_to_seconds(duration) * 1000) / 1000);
}

json_t *json_from_deadline(usec due, usec now)
{
    return json_from_duration(due == NEVER ? NEVER : MAX(due - now, 0));
}
