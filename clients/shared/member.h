/* Members of the daemon's results. One that is missing, or of another type, reads as empty. */
#ifndef CLIENTS_SHARED_MEMBER_H
#define CLIENTS_SHARED_MEMBER_H

#include <jansson.h>
#include <stdbool.h>

static inline const char *member_text(const json_t *object, const char *name, const char *absent)
{
    const char *text = json_string_value(json_object_get(object, name));
    return text ? text : absent;
}

static inline double member_number(const json_t *object, const char *name)
{
    return json_number_value(json_object_get(object, name));
}

static inline int member_int(const json_t *object, const char *name)
{
    return (int)json_integer_value(json_object_get(object, name));
}

static inline bool member_flag(const json_t *object, const char *name)
{
    return json_is_true(json_object_get(object, name));
}

#endif
