#include "model.h"

#include <strings.h>

#include "common/util.h"

#define KEYPAD_MODULE (KEYPAD | NUMBERED_OUTPUTS | VERSION_NUMBER)

/* clang-format off */
static const struct model models[] = {
    /* name          type  size   out fan keys baud    I2C   ROM           wrap   scroll block */
    {"VK204-25",     0x0F, 20, 4, 6,  0,  25,  153846, 0x50, ROM_VFD,      true,  true,  false,
     VFD | KEYPAD_MODULE | LARGE_DIGITS | MEMORY | ONEWIRE | NEW_FIRMWARE},
    {"VK204-25-R1",  0x0F, 20, 4, 6,  0,  25,  19200,  0x5C, ROM_VFD,      true,  false, true,
     VFD | KEYPAD_MODULE | LARGE_DIGITS},
    {"LK202-25",     0x08, 20, 2, 6,  0,  25,  153846, 0x50, ROM_EUROPEAN, true,  true,  false,
     LCD | KEYPAD_MODULE | UNDERLINE | MEMORY | ONEWIRE | NEW_FIRMWARE},
    {"LK204-24-USB", 0x38, 20, 4, 7,  4,  24,  19200,  0,    ROM_JAPANESE, true,  false, true,
     LCD | KEYPAD_MODULE | UNDERLINE | MEMORY | ONEWIRE | FANS | USB_FIRMWARE},
    {"VFD2041",      0x0C, 20, 4, 1,  0,  0,   19200,  0x5C, ROM_VFD,      false, false, false,
     VFD | ONE_OUTPUT | UNDERLINE | LARGE_DIGITS},
};
/* clang-format on */

const struct model *model_find(const char *name)
{
    for (size_t i = 0; i < COUNT(models); i++)
        if (strcasecmp(models[i].name, name) == 0)
            return &models[i];
    return NULL;
}

struct phrase model_names(void)
{
    const char *names[COUNT(models) + 1] = {0};
    for (size_t i = 0; i < COUNT(models); i++)
        names[i] = models[i].name;
    return names_join(names);
}
