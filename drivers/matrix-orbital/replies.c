#include "replies.h"

#define RELEASE_OFFSET 0x20
#define FIRST_FACTORY_KEY 'A'
#define LAST_FACTORY_KEY 'Y'
#define NO_KEY 0x00
#define BUFFER_FULL 0xFE
#define BUFFER_EMPTY 0xFF

static void feed_key(struct replies *replies, int code)
{
    int released = code - RELEASE_OFFSET;

    /* A key that was down before we listened gives a release alone, which is no press. */
    bool is_release = (released > 0 && replies->held[released]) ||
                      (released >= FIRST_FACTORY_KEY && released <= LAST_FACTORY_KEY);
    code = is_release ? released : code;
    replies->held[code] = !is_release;
    replies->key(code, !is_release);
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
