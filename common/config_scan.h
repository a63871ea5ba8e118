/*
 * The pass before libconfuse. Version 3.3 miscounts lines after comments, accepts an unclosed brace
 * or comment, skips some characters and expands ${NAME}; it is given text with none of these.
 */
#ifndef COMMON_CONFIG_SCAN_H
#define COMMON_CONFIG_SCAN_H

#include <stddef.h>

#include "common/error.h"

enum { CONFIG_MAX_KEYS = 256, CONFIG_MAX_SECTIONS = 1024 };

struct config_scan {
    char *text;                  /* with the same lines */
    char *keys[CONFIG_MAX_KEYS]; /* each name that stands before a '=' */
    size_t key_count;
    int section_lines[CONFIG_MAX_SECTIONS]; /* where each opens, in the order that they close */
    size_t section_count;
};

/* The error's code is its line. Release the scan either way. */
bool config_scan(struct config_scan *scan, const char *text, struct error *error);
void config_scan_release(struct config_scan *scan);

#endif
