#include "common/log.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>

#include "common/error.h"

static int most_detail = LOG_INFO;
static void (*current_sink)(const struct log_record *entry) = log_to_stderr;

void log_set_verbose(bool verbose)
{
    most_detail = verbose ? LOG_DEBUG : LOG_INFO;
}

void log_set_sink(void (*sink)(const struct log_record *entry))
{
    current_sink = sink;
}

void log_to_stderr(const struct log_record *entry)
{
    fprintf(stderr, "%s: %s\n", program_invocation_short_name, entry->text);
}

void log_event(int level, const char *event, const char *subject, const char *format, ...)
{
    if (level > most_detail)
        return;
    char text[1024];
    va_list args;
    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    text_make_printable(text);
    current_sink(&(struct log_record){level, event, subject, format, text});
}
