/* The options that drivers declare, and their values. */
#ifndef DAEMON_DISPLAY_OPTION_H
#define DAEMON_DISPLAY_OPTION_H

#include "common/error.h"
#include "paneld-driver.h"

/* A table may be NULL. */
size_t options_count(const struct paneld_option *options);
/* The index of the option, in any letter case, or -1. */
int options_find(const struct paneld_option *options, const char *name);

/* An array to free, with each option's fallback. */
struct paneld_value *options_fallbacks(const struct paneld_option *options);

/* The value borrows the text. The error reads on from the option's name. */
bool option_parse(const struct paneld_option *option, const char *text, struct paneld_value *value,
                  struct error *error);

#endif
