#include "daemon/model/menu/escape.h"

#include "daemon/model/model.h"

enum { MOST_DETOURS = 4, LONGEST_PAUSE = 10 * SECOND };

static struct run {
    int detours;
    bool back_stands; /* the last back has not been undone yet */
    usec last_back, escaped_until;
} run;

bool escape_note_back(bool is_detour, usec now)
{
    if (now - run.last_back > LONGEST_PAUSE)
        run.detours = 0;
    run.last_back = now;
    bool escapes = run.detours >= MOST_DETOURS;
    if (escapes || escape_is_on(now))
        run.escaped_until = now + model_settings()->menu_timeout;
    run.detours = escapes ? 0 : run.detours + is_detour;
    run.back_stands = !is_detour;
    return escapes;
}

void escape_note_detour(void)
{
    run.detours += run.back_stands;
    run.back_stands = false;
}

void escape_note_key(const struct keypress *press)
{
    if (press->key != KEY_BACK && press->key != KEY_LEFT && press->key != KEY_OTHER)
        run = (struct run){0};
}

bool escape_is_on(usec now)
{
    return now < run.escaped_until;
}
