/* JSON objects to and from C structures, by tables of fields. */
#ifndef DAEMON_JSON_MEMBERS_H
#define DAEMON_JSON_MEMBERS_H

#include <jansson.h>

#include "common/field.h"
#include "common/names.h"
#include "common/usec.h"

/* A list of tables, for an object whose members come from several. */
#define TABLES(...) ((const struct field *const[]){__VA_ARGS__, NULL})

/*
 * Stores the members that the object has, and refuses any that no table names. Path is the object's
 * name in errors, such as "widgets[2]"; "" for the params.
 */
bool members_read(json_t *object, const struct field *const *tables, void *target, const char *path,
                  struct error *error);
/* The same, with no member required. */
bool members_update(json_t *object, const struct field *const *tables, void *target,
                    const char *path, struct error *error);
/* One value, such as an element of an array. */
bool member_read(json_t *value, const struct field *field, void *target, const char *path,
                 struct error *error);
/* Refuses a value that is not of this JSON type. */
bool member_expect(const json_t *value, json_type type, const char *path, struct error *error);

/* Adds the fields to the object, but for raw ones, NULL text, and values that are out of range. */
void members_write(json_t *object, const struct field *const *tables, const void *source);

/* "path.member" and "path[index]" */
struct phrase path_member(const char *path, const char *member);
struct phrase path_index(const char *path, size_t index);

/* These take the value over. */
void json_put(json_t *object, const char *key, json_t *value);
void json_push(json_t *array, json_t *value);
/* A whole number where it is one. */
json_t *json_from_number(double number);
/* To the millisecond; NEVER is null. */
json_t *json_from_duration(usec duration);
/* The time left. */
json_t *json_from_deadline(usec due, usec now);

#endif
