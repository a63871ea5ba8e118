/*
 * Splits a configuration file into tokens, and writes it again for libconfuse. Version 3.3
 * miscounts lines after comments, accepts an unclosed comment, skips some characters and expands
 * ${NAME}; it is given text with none of these.
 */
#ifndef COMMON_CONFIG_SCAN_H
#define COMMON_CONFIG_SCAN_H

#include <stddef.h>

#include "common/error.h"

/* Any other kind is the punctuation itself: = { } , */
enum { TOKEN_END = '\0', TOKEN_WORD = 'w', TOKEN_STRING = '"' };

struct config_token {
    char kind;
    const char *start;
    int length;
    int line, indent; /* of its line, in bytes */
};

struct config_scan {
    char *text;                  /* with the same lines */
    struct config_token *tokens; /* the last is TOKEN_END; they point into the original text */
};

/* The error's code is its line. Release the scan either way. */
bool config_scan(struct config_scan *scan, const char *text, struct error *error);
void config_scan_release(struct config_scan *scan);

#endif
