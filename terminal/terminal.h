/*
 * A live panel on the terminal, with the keyboard as its keypad. It follows resizes and never
 * waits for a slow terminal. On q, Ctrl-C, SIGTERM or a hang-up it breaks the event loop.
 */
#ifndef TERMINAL_TERMINAL_H
#define TERMINAL_TERMINAL_H

#include <event2/event.h>

#include "common/error.h"
#include "terminal/view.h"

struct terminal;

/* A key is "up", "down", "left", "right", "enter", "back" or one printable ASCII character. */
typedef void terminal_key_handler(void *context, const char *key);

/* NULL when standard output is not a terminal. */
struct terminal *terminal_open(struct event_base *base, terminal_key_handler *on_key, void *context,
                               struct error *error);
/* Restores the terminal: print any last message after it. Accepts NULL. */
void terminal_close(struct terminal *terminal);

/* Copies the view and its cells. Call it at every change: only the newest is drawn. */
void terminal_show(struct terminal *terminal, const struct view *view);

#endif
