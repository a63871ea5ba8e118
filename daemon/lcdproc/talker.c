#include "daemon/lcdproc/talker.h"

#include <event2/buffer.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "common/alloc.h"
#include "daemon/loop/loop.h"

/* Some clients take one read for one message, so an event must not arrive on the heels of a reply.
 */
enum { PAUSE_AFTER_REPLY = 20 * MILLISECOND, LONGEST_WAIT = 125 * MILLISECOND };
enum { LONGEST_LINE = 1024, MAX_WAITING_BYTES = 16 * 1024 };

/* pfSense reboots on a line that begins "menuevent select", so echoed text cannot begin one. */
static size_t format_line(char line[LONGEST_LINE], const char *format, va_list args)
{
    vsnprintf(line, LONGEST_LINE - 1, format, args);
    text_make_printable(line);
    size_t length = strlen(line);
    line[length] = '\n';
    return length + 1;
}

static void send_events(struct talker *talker)
{
    size_t length = evbuffer_get_length(talker->events);
    if (length)
        connection_send_event(talker->connection, must(evbuffer_pullup(talker->events, -1)),
                              length);
    evbuffer_drain(talker->events, length);
}

void talker_send_due_events(struct talker *talker)
{
    usec due =
        MIN(talker->last_reply + PAUSE_AFTER_REPLY, talker->first_waiting_event + LONGEST_WAIT);
    usec now = usec_now(CLOCK_MONOTONIC);
    if (now < due)
        loop_after(talker->events_due, due - now);
    else
        send_events(talker);
}

static void on_events_due(int fd, short what, void *talker)
{
    (void)fd, (void)what;
    talker_send_due_events(talker);
}

void talker_init(struct talker *talker, struct connection *connection)
{
    talker->connection = connection;
    talker->events = must(evbuffer_new());
    talker->events_due = loop_event(-1, 0, on_events_due, talker);
}

void talker_release(struct talker *talker)
{
    timer_set(&talker->greeting_timer, NEVER);
    event_free(talker->events_due);
    evbuffer_free(talker->events);
}

void talker_reply(struct talker *talker, const char *format, ...)
{
    char line[LONGEST_LINE];
    va_list args;
    va_start(args, format);
    size_t length = format_line(line, format, args);
    va_end(args);
    connection_send_event(talker->connection, line, length);
    talker->last_reply = usec_now(CLOCK_MONOTONIC);
}

void talker_event(struct talker *talker, const char *format, ...)
{
    char line[LONGEST_LINE];
    va_list args;
    va_start(args, format);
    size_t length = format_line(line, format, args);
    va_end(args);
    if (evbuffer_get_length(talker->events) >= MAX_WAITING_BYTES)
        send_events(talker);
    if (!evbuffer_get_length(talker->events)) {
        talker->first_waiting_event = usec_now(CLOCK_MONOTONIC);
        loop_after(talker->events_due, 0);
    }
    if (evbuffer_add(talker->events, line, length) < 0)
        must(NULL);
}

void order_answer(struct order *order, bool succeeded)
{
    if (succeeded)
        talker_reply(order->talker, "success");
    else
        talker_reply(order->talker, "huh? %s", order->error.text);
}
