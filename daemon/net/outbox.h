/* What waits to be sent to a client, in memory that is bounded for each and for all together. */
#ifndef DAEMON_NET_OUTBOX_H
#define DAEMON_NET_OUTBOX_H

#include <event2/buffer.h>
#include <stdbool.h>
#include <sys/queue.h>

enum { MAX_OVERDRAFT_BYTES = 16 * 1024 * 1024 };

struct outbox {
    struct evbuffer *ready, *events;
    bool is_shut;     /* it takes nothing more */
    size_t overdraft; /* by how much a long reply passes one client's share */
    TAILQ_ENTRY(outbox) link;
    void *owner;
};

void outbox_init(struct outbox *outbox, void *owner);
void outbox_release(struct outbox *outbox);
/* Drops what waits, and all that comes later. */
void outbox_shut(struct outbox *outbox);

void outbox_add_reply(struct outbox *outbox, const char *bytes, size_t length);
/* It waits for outbox_admit_events. False: too much is unread, and it is dropped. */
bool outbox_add_event(struct outbox *outbox, const char *line, size_t length);
void outbox_admit_events(struct outbox *outbox);

/* Writes as much as fd takes. False: the client has gone. */
bool outbox_send(struct outbox *outbox, int fd);
bool outbox_is_empty(const struct outbox *outbox);
bool outbox_is_full(const struct outbox *outbox);

/* While overdrafts pass their limit in all, the owner of the oldest; otherwise NULL. */
void *outboxes_worst_debtor(void);

#endif
