#include "replies.h"

#define RELEASE_OFFSET 0x20
#define FIRST_FACTORY_KEY 'A'
#define LAST_FACTORY_KEY 'Y'
#define NO_KEY 0x00
#define BUFFER_FULL 0xFE
#define BUFFER_EMPTY 0xFF

static void set_key(struct replies *replies, int code, bool down)
{
    if (replies->held[code] == down)
        return;
    replies->held[code] = down;
    replies->key(code, down);
}

static void feed_key(struct replies *replies, int code)
{
    int released = code - RELEASE_OFFSET;

    /* A key that was down before we listened gives a release alone, which is no press. */
    if ((released > 0 && replies->held[released]) ||
        (released >= FIRST_FACTORY_KEY && released <= LAST_FACTORY_KEY)) {
        set_key(replies, released, false);
        return;
    }
    /* A module that was reset sends no releases, and each press must still count. */
    set_key(replies, code, false);
    set_key(replies, code, true);
}

bool replies_feed(struct replies *replies, uint8_t byte)
{
    if (byte == NO_KEY || byte == BUFFER_FULL || byte == BUFFER_EMPTY)
        return false;
    if (replies->answer_due) {
        replies->answer_due = false;
        return true;
    }
    feed_key(replies, byte);
    return false;
}

void replies_release_keys(struct replies *replies)
{
    for (int code = 0; code <= UINT8_MAX; code++)
        set_key(replies, code, false);
}
