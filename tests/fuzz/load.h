#ifndef TESTS_FUZZ_LOAD_H
#define TESTS_FUZZ_LOAD_H

#include "common/error.h"
#include "tests/fuzz/fuzz.h"

#define LOADED_PATH "/proc/self/fd/"

/* Whether the daemon takes these bytes as its file, whose path is LOADED_PATH and a number. */
bool load_configuration(const void *bytes, size_t size, struct error *error);

#endif
