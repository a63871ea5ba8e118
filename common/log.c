#include "common/log.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>

#include "common/error.h"

static int most_detail = LOG_INFO;

void log_set_verbose(bool verbose)
{
    most_detail = verbose ? LOG_DEBUG : LOG_INFO;
}

void log_message(int level, const char *format, ...)
{
    if (level > most_detail)
        return;
    char text[1024];
    va_list args;
    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    text_make_printable(text);
    fprintf(stderr, "%s: %s\n", program_invocation_short_name, text);
}
