#include "daemon/net/outbox.h"

#include <errno.h>

#include "common/alloc.h"
#include "common/util.h"

enum {
    /* With a whole line of input, a client that does not read holds less than its share. */
    FULL_BYTES = 160 * 1024,
    SHARE_BYTES = 256 * 1024,
    /* libevent frees a piece only when all of it is sent, and rounds it up to a power of two. */
    PIECE_BYTES = 15 * 1024,
};

static TAILQ_HEAD(, outbox) debtors = TAILQ_HEAD_INITIALIZER(debtors);
static size_t overdrafts;

static void append(struct evbuffer *buffer, const char *bytes, size_t length)
{
    for (size_t at = 0; at < length; at += PIECE_BYTES)
        if (evbuffer_add(buffer, bytes + at, MIN(length - at, PIECE_BYTES)) < 0)
            must(NULL);
}

static void discard(struct evbuffer *buffer)
{
    evbuffer_drain(buffer, evbuffer_get_length(buffer));
}

static void settle_overdraft(struct outbox *outbox)
{
    size_t overdraft = MAX(evbuffer_get_length(outbox->ready), SHARE_BYTES) - SHARE_BYTES;
    if (overdraft && !outbox->overdraft)
        TAILQ_INSERT_TAIL(&debtors, outbox, link);
    else if (!overdraft && outbox->overdraft)
        TAILQ_REMOVE(&debtors, outbox, link);
    overdrafts += overdraft - outbox->overdraft;
    outbox->overdraft = overdraft;
}

void outbox_init(struct outbox *outbox, void *owner)
{
    *outbox = (struct outbox){
        .ready = must(evbuffer_new()), .events = must(evbuffer_new()), .owner = owner};
}

void outbox_release(struct outbox *outbox)
{
    outbox_shut(outbox);
    evbuffer_free(outbox->ready);
    evbuffer_free(outbox->events);
}

void outbox_shut(struct outbox *outbox)
{
    outbox->is_shut = true;
    discard(outbox->ready);
    discard(outbox->events);
    settle_overdraft(outbox);
}

void outbox_add_reply(struct outbox *outbox, const char *bytes, size_t length)
{
    if (!outbox->is_shut)
        append(outbox->ready, bytes, length);
}

bool outbox_add_event(struct outbox *outbox, const char *line, size_t length)
{
    if (evbuffer_get_length(outbox->ready) + evbuffer_get_length(outbox->events) >= FULL_BYTES)
        return false;
    append(outbox->events, line, length);
    return true;
}

/* A copy: evbuffer_add_buffer would keep a piece of 1 KiB for each line, however short. */
void outbox_admit_events(struct outbox *outbox)
{
    size_t length = evbuffer_get_length(outbox->events);
    if (!length)
        return;
    append(outbox->ready, must(evbuffer_pullup(outbox->events, -1)), length);
    discard(outbox->events);
}

bool outbox_send(struct outbox *outbox, int fd)
{
    bool is_there = outbox_is_empty(outbox) || evbuffer_write(outbox->ready, fd) >= 0 ||
                    errno == EAGAIN || errno == EINTR;
    settle_overdraft(outbox);
    return is_there;
}

bool outbox_is_empty(const struct outbox *outbox)
{
    return evbuffer_get_length(outbox->ready) == 0;
}

bool outbox_is_full(const struct outbox *outbox)
{
    return evbuffer_get_length(outbox->ready) >= FULL_BYTES;
}

void *outboxes_worst_debtor(void)
{
    return overdrafts > MAX_OVERDRAFT_BYTES ? TAILQ_FIRST(&debtors)->owner : NULL;
}
