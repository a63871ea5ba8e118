/*
 * Checks the order of a file's tokens. libconfuse would say only "unexpected token", or nothing at
 * all of an unclosed brace; this names the mistake that a person made.
 */
#ifndef COMMON_CONFIG_SYNTAX_H
#define COMMON_CONFIG_SYNTAX_H

#include "common/config_scan.h"

enum { CONFIG_MAX_KEYS = 256, CONFIG_MAX_NODES = 8192 };

/* What libconfuse must be told beforehand, or does not tell. */
struct config_outline {
    char *keys[CONFIG_MAX_KEYS]; /* each name that stands before a '=' */
    size_t key_count;
    int lines[CONFIG_MAX_NODES]; /* where each setting and section begins, in the order of their
                                    ends */
    size_t line_count;
};

/* Fills an empty outline, to release either way. The error's code is its line. */
bool config_check_syntax(const struct config_token *tokens, struct config_outline *outline,
                         struct error *error);
void config_outline_release(struct config_outline *outline);

#endif
