#include "daemon/net/connection.h"

#include <errno.h>
#include <event2/buffer.h>
#include <stdlib.h>
#include <string.h>
#include <sys/queue.h>
#include <sys/socket.h>
#include <unistd.h>

#include "common/alloc.h"
#include "common/log.h"
#include "daemon/loop/loop.h"

enum {
    READ_BYTES = 8 * 1024,
    /* With a whole line of input, a client that does not read holds less than 256 KiB. */
    MAX_UNREAD_BYTES = 160 * 1024,
    LONGEST_TURN = 2 * MILLISECOND,
};

struct connection {
    int fd;
    const struct protocol *protocol;
    void *session;
    struct event *readable, *writable, *next_turn;
    struct evbuffer *input, *output, *events;
    size_t scanned; /* of the input, known to have no line ending */
    bool skipping;  /* the rest of an over-long line */
    bool spoken;
    bool in_turn, holding_events, paused;
    bool backed_up; /* the socket did not take all the output */
    bool input_ended, output_ended, finished;
    LIST_ENTRY(connection) link;
};

static LIST_HEAD(, connection) connections;
static int count;

static void destroy(struct connection *c)
{
    c->output_ended = true;
    c->protocol->close(c->session);
    event_free(c->readable);
    event_free(c->writable);
    event_free(c->next_turn);
    evbuffer_free(c->input);
    evbuffer_free(c->output);
    evbuffer_free(c->events);
    close(c->fd);
    LIST_REMOVE(c, link);
    count--;
    free(c);
}

static void append(struct evbuffer *buffer, const char *bytes, size_t length)
{
    if (evbuffer_add(buffer, bytes, length) < 0)
        must(NULL);
}

static void discard(struct evbuffer *buffer)
{
    evbuffer_drain(buffer, evbuffer_get_length(buffer));
}

static void flush(struct connection *c)
{
    if (!c->holding_events)
        evbuffer_add_buffer(c->output, c->events);
    /* A client that has gone may still have requests waiting here, which count. */
    if (evbuffer_get_length(c->output) && evbuffer_write(c->output, c->fd) < 0 && errno != EAGAIN &&
        errno != EINTR) {
        c->output_ended = true;
        discard(c->output);
        discard(c->events);
        loop_after(c->next_turn, 0);
    }
    c->backed_up |= evbuffer_get_length(c->output) > 0;
    loop_enable(c->writable, evbuffer_get_length(c->output) > 0);
}

/* A web page can make a browser send a request, with lines of its choice, to loopback. */
static bool is_http_request(const char *line, size_t length)
{
    size_t verb = 0;
    while (verb < length && line[verb] >= 'A' && line[verb] <= 'Z')
        verb++;
    return verb >= 3 && verb + 1 < length && line[verb] == ' ' &&
           (line[verb + 1] == '/' || memmem(line, length, " HTTP/", strlen(" HTTP/")));
}

static void deliver(struct connection *c, size_t length)
{
    char *line = must(evbuffer_pullup(c->input, (ssize_t)length));
    bool first = !c->spoken;
    c->spoken = true;
    if (first && is_http_request(line, length)) {
        log_warning("closed a connection that began with an HTTP request");
        c->finished = true;
        return;
    }
    if (length > MAX_LINE_BYTES) {
        c->skipping = true;
        c->protocol->line_too_long(c->session);
        return;
    }
    /* A copy, because the protocol may put lines back. */
    char *copy = xmalloc(length + 1);
    evbuffer_remove(c->input, copy, length);
    evbuffer_drain(c->input, 1);
    copy[length] = '\0';
    c->protocol->line(c->session, copy, length);
    free(copy);
}

/* Returns false when there is no whole line. */
static bool take_line(struct connection *c)
{
    size_t available = evbuffer_get_length(c->input);
    struct evbuffer_ptr from;
    if (!available || evbuffer_ptr_set(c->input, &from, c->scanned, EVBUFFER_PTR_SET) < 0)
        return false;
    ssize_t end = evbuffer_search_eol(c->input, &from, NULL, EVBUFFER_EOL_LF).pos;
    size_t length = end < 0 ? available : (size_t)end;
    c->scanned = 0;
    if (c->skipping) {
        evbuffer_drain(c->input, length + 1);
        c->skipping = end < 0;
    } else if (end < 0 && length <= MAX_LINE_BYTES &&
               (!c->input_ended || c->protocol->needs_line_ending)) {
        c->scanned = length;
        return false;
    } else if (length == 0) {
        evbuffer_drain(c->input, 1);
    } else {
        deliver(c, length);
    }
    return true;
}

static bool is_full(const struct connection *c)
{
    return !c->protocol->never_waits && evbuffer_get_length(c->output) >= MAX_UNREAD_BYTES;
}

static void take_turn(struct connection *c)
{
    usec deadline = usec_now(CLOCK_MONOTONIC) + LONGEST_TURN;
    bool more = true;
    c->in_turn = true;
    while (more && !c->paused && !c->finished && !is_full(c)) {
        more = take_line(c);
        if (!c->holding_events)
            evbuffer_add_buffer(c->output, c->events);
        if (usec_now(CLOCK_MONOTONIC) > deadline)
            break;
    }
    c->in_turn = false;
    flush(c);

    bool all_sent = evbuffer_get_length(c->output) == 0;
    if (c->finished || (c->input_ended && !more && all_sent)) {
        destroy(c);
        return;
    }
    if (more && !c->paused && !is_full(c))
        loop_after(c->next_turn, 0);
    loop_enable(c->readable, !more && !c->input_ended);
    if (all_sent && c->backed_up) {
        c->backed_up = false;
        if (c->protocol->caught_up)
            c->protocol->caught_up(c->session);
    }
}

static void on_event(int fd, short what, void *arg)
{
    struct connection *c = arg;
    if (what & EV_READ) {
        char bytes[READ_BYTES];
        ssize_t got = read(fd, bytes, sizeof bytes);
        if (got > 0)
            append(c->input, bytes, (size_t)got);
        else if (got == 0 || (errno != EAGAIN && errno != EINTR))
            c->input_ended = true;
    }
    take_turn(c);
}

void connection_open(int fd, const struct protocol *protocol, const struct peer *peer)
{
    if (count == MAX_CONNECTIONS) {
        log_warning("refused a client: the limit is %d connections", MAX_CONNECTIONS);
        send(fd, protocol->too_many, strlen(protocol->too_many), MSG_NOSIGNAL);
        close(fd);
        return;
    }
    struct connection *c = xcalloc(1, sizeof *c);
    c->fd = fd;
    c->protocol = protocol;
    c->readable = loop_event(fd, EV_READ | EV_PERSIST, on_event, c);
    c->writable = loop_event(fd, EV_WRITE | EV_PERSIST, on_event, c);
    c->next_turn = loop_event(-1, 0, on_event, c);
    c->input = must(evbuffer_new());
    c->output = must(evbuffer_new());
    c->events = must(evbuffer_new());
    LIST_INSERT_HEAD(&connections, c, link);
    count++;
    c->session = protocol->open(c, peer);
    loop_enable(c->readable, true);
}

void connections_close_all(void)
{
    for (struct connection *c = LIST_FIRST(&connections), *next; c; c = next) {
        next = LIST_NEXT(c, link);
        flush(c);
        destroy(c);
    }
}

int connections_count(void)
{
    return count;
}

void connection_write(struct connection *c, const char *bytes, size_t length)
{
    if (c->output_ended)
        return;
    append(c->output, bytes, length);
    if (!c->in_turn)
        loop_after(c->next_turn, 0);
}

bool connection_send_event(struct connection *c, const char *line, size_t length)
{
    if (c->output_ended)
        return true;
    if (evbuffer_get_length(c->output) + evbuffer_get_length(c->events) >= MAX_UNREAD_BYTES) {
        c->backed_up = true;
        return false;
    }
    append(c->events, line, length);
    if (!c->in_turn && !c->backed_up)
        flush(c);
    return true;
}

bool connection_is_behind(const struct connection *c)
{
    return c->backed_up;
}

void connection_hold_events(struct connection *c, bool hold)
{
    c->holding_events = hold;
}

void connection_pause(struct connection *c, bool paused)
{
    c->paused = paused;
    if (!c->in_turn)
        loop_after(c->next_turn, 0);
}

void connection_unread(struct connection *c, const char *bytes, size_t length)
{
    if (evbuffer_prepend(c->input, bytes, length) < 0)
        must(NULL);
    c->scanned = 0;
}

void connection_finish(struct connection *c)
{
    c->finished = true;
    if (!c->in_turn)
        loop_after(c->next_turn, 0);
}
