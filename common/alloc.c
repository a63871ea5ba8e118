#include "common/alloc.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/log.h"

void *must(void *allocated)
{
    if (!allocated) {
        log_error("out of memory");
        exit(EXIT_FAILURE);
    }
    return allocated;
}

void *xmalloc(size_t size)
{
    return must(malloc(MAX(size, 1)));
}

void *xcalloc(size_t count, size_t size)
{
    return must(calloc(MAX(count, 1), MAX(size, 1)));
}

void *xreallocarray(void *old, size_t count, size_t size)
{
    return must(reallocarray(old, MAX(count, 1), MAX(size, 1)));
}

char *xstrdup(const char *text)
{
    return text ? must(strdup(text)) : NULL;
}

char *xstrndup(const char *text, size_t length)
{
    return must(strndup(text, length));
}

char *xasprintf(const char *format, ...)
{
    char *text;
    va_list args;
    va_start(args, format);
    int length = vasprintf(&text, format, args);
    va_end(args);
    return must(length < 0 ? NULL : text);
}

void replace_string(char **place, const char *text)
{
    char *copy = xstrdup(text);
    free(*place);
    *place = copy;
}
