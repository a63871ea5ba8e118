#include "common/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

void text_make_printable(char *text)
{
    for (utf8proc_ssize_t left = (utf8proc_ssize_t)strlen(text); left > 0;) {
        utf8proc_int32_t character;
        utf8proc_ssize_t size = utf8proc_iterate((const utf8proc_uint8_t *)text, left, &character);
        if (size < 0 || utf8proc_category(character) == UTF8PROC_CATEGORY_CC) {
            *text = '?';
            size = 1;
        }
        text += size;
        left -= size;
    }
}

void error_set(struct error *error, int code, const char *format, ...)
{
    /* Through a copy, because the old text may be one of the arguments. */
    char text[sizeof error->text];
    va_list args;
    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    text_make_printable(text);
    memcpy(error->text, text, strlen(text) + 1);
    error->code = code;
}
