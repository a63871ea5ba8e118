#include "link.h"

#include "serial.h"

#include <assert.h>
#include <errno.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#define REFILL_LEVEL 4 /* bytes still in flight */
/* A second and half a percent: a port whose clock is a little slow must not build a backlog. */
#define GENEROUS_SECOND INT64_C(1005000)

bool link_open(struct link *link, const char *device, int baud, int pace, char *problem,
               size_t problem_size)
{
    *link = (struct link){
        .fd = serial_open(device, baud),
        .byte_time = howmany(GENEROUS_SECOND * SERIAL_BITS_PER_BYTE * 100, (int64_t)baud * pace),
    };
    if (link->fd < 0)
        serial_explain(device, errno, problem, problem_size);
    return link->fd >= 0;
}

void link_close(struct link *link)
{
    if (link->fd >= 0)
        serial_close(link->fd, link_is_stalled(link));
    *link = (struct link){.fd = -1};
}

int link_room(const struct link *link, int64_t now)
{
    if (link_is_stalled(link))
        return 0;
    int64_t in_flight = howmany(MAX(link->idle_at - now, 0), link->byte_time);
    return MAX(LINK_WINDOW - in_flight, 0);
}

int64_t link_refill_at(const struct link *link)
{
    return link->idle_at - REFILL_LEVEL * link->byte_time;
}

bool link_is_stalled(const struct link *link)
{
    return link->unsent_length > 0;
}

static bool may_retry(void)
{
    return errno == EAGAIN || errno == EINTR;
}

bool link_flush(struct link *link, int64_t now)
{
    if (!link_is_stalled(link))
        return true;
    ssize_t written = write(link->fd, link->unsent, link->unsent_length);
    if (written < 0)
        return may_retry();
    link->unsent_length -= written;
    memmove(link->unsent, link->unsent + written, link->unsent_length);
    link->idle_at = MAX(link->idle_at, now) + written * link->byte_time;
    return true;
}

bool link_send(struct link *link, const uint8_t *bytes, int length, int64_t now)
{
    assert(link->unsent_length + length <= LINK_WINDOW);
    memcpy(link->unsent + link->unsent_length, bytes, length);
    link->unsent_length += length;
    return link_flush(link, now);
}

int link_receive(struct link *link, uint8_t *bytes, size_t size)
{
    ssize_t length = read(link->fd, bytes, size);
    if (length > 0)
        return length;
    if (length == 0)
        errno = ENODEV; /* a hang-up */
    return may_retry() ? 0 : -1;
}
