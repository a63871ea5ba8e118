#include "schedule.h"

/* An I2C module says nothing unasked, and gives zeros for an answer that is not ready. */
usec schedule_i2c_read(const struct link *link, const struct traffic *traffic, bool online)
{
    const struct exchange *exchange = &traffic->exchange;
    usec at = MAX(link->read_at, link->idle_at);

    if (exchange->stage == AWAITING)
        return exchange->asked_at == NEVER ? NEVER : MAX(at, exchange->asked_at + ANSWER_TIME);
    if (!online)
        return link_has_unsent(link) ? NEVER : at;
    return exchange->stage != ASKING && model_is(&traffic->model, KEYPAD) ? at : NEVER;
}

void schedule_next(const struct link *link, const struct traffic *traffic, bool online, usec now)
{
    const struct exchange *exchange = &traffic->exchange;
    bool needs_room = online && traffic->needs_room;
    usec at = exchange_deadline(exchange);

    if (needs_room || link_has_unsent(link))
        at = MIN(at, link_refill_at(link));
    else if (exchange_is_sending(exchange))
        at = MIN(at, MAX(link_refill_at(link), exchange->next_byte_at));
    else if (online)
        at = MIN(at, traffic_deadline(traffic));
    if (link_stalled_at(link) > now)
        at = MIN(at, link_stalled_at(link));

    /* An answer's bytes come one by one: the next refill can take them all in one wake-up. */
    if (!link_is_i2c(link) && link_has_unsent(link))
        traffic->host->watch(link->fd, PANELD_READABLE | PANELD_WRITABLE);
    else if (!link_is_i2c(link) && needs_room && exchange->stage == AWAITING)
        traffic->host->watch(-1, 0);
    else
        traffic->host->watch(link->fd, PANELD_READABLE);
    if (link_is_i2c(link))
        at = link->is_transferring ? NEVER : MIN(at, schedule_i2c_read(link, traffic, online));
    traffic->host->wake_at(at);
}
