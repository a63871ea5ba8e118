#include "terminal/keyboard.h"

#include <stddef.h>

enum { ESCAPE = 0x1B, DELETE = 0x7F };

static const char *keyboard_plain(struct keyboard *keyboard, uint8_t byte)
{
    if (byte == ESCAPE)
        keyboard->state = KEYBOARD_ESCAPE;
    if (byte == '\r' || byte == '\n')
        return "enter";
    if (byte == '\b' || byte == DELETE)
        return "back";
    keyboard->character[0] = (char)byte;
    return byte >= ' ' && byte < DELETE ? keyboard->character : NULL;
}

static const char *keyboard_sequence(struct keyboard *keyboard, uint8_t byte)
{
    static const char *const arrows[] = {"up", "down", "right", "left"};

    if (byte >= ' ' && byte < '@')
        return NULL;
    keyboard->state = KEYBOARD_PLAIN;
    return byte >= 'A' && byte <= 'D' ? arrows[byte - 'A'] : NULL;
}

const char *keyboard_feed(struct keyboard *keyboard, uint8_t byte)
{
    if (keyboard->state == KEYBOARD_PLAIN)
        return keyboard_plain(keyboard, byte);
    if (keyboard->state == KEYBOARD_SEQUENCE)
        return keyboard_sequence(keyboard, byte);
    if (byte == ESCAPE)
        return "back";
    /* Anything else after Esc is a key with Alt, which means nothing here. */
    keyboard->state = byte == '[' || byte == 'O' ? KEYBOARD_SEQUENCE : KEYBOARD_PLAIN;
    return NULL;
}

const char *keyboard_pause(struct keyboard *keyboard)
{
    bool lone_escape = keyboard->state == KEYBOARD_ESCAPE;
    keyboard->state = KEYBOARD_PLAIN;
    return lone_escape ? "back" : NULL;
}
