#include "model.h"

#include <stddef.h>

#define COMMON_OPCODES                                                                             \
    [OP_CLEAR] = 0x58, [OP_HOME] = 0x48, [OP_GOTO] = 0x47, [OP_LEFT] = 0x4C, [OP_WRAP_ON] = 0x43,  \
    [OP_SCROLL_OFF] = 0x52, [OP_BLOCK_ON] = 0x53, [OP_BLOCK_OFF] = 0x54, [OP_DEFINE_GLYPH] = 0x4E, \
    [OP_LIGHT_ON] = 0x42, [OP_LIGHT_OFF] = 0x46, [OP_GPO_ON] = 0x57, [OP_GPO_OFF] = 0x56,          \
    [OP_READ_TYPE] = 0x37
#define KEYPAD_OPCODES                                                                             \
    [OP_KEYS_SENT] = 0x41, [OP_KEYS_POLLED] = 0x4F, [OP_KEYS_DISCARD] = 0x45,                      \
    [OP_KEYS_REPEAT] = 0x7E, [OP_DEBOUNCE] = 0x55
#define UNDERLINE_OPCODES [OP_UNDERLINE_ON] = 0x4A, [OP_UNDERLINE_OFF] = 0x4B
#define LCD_OPCODES [OP_BRIGHTNESS] = 0x99, [OP_CONTRAST] = 0x50
#define VFD_OPCODES [OP_BRIGHTNESS] = 0x59
#define REMEMBER_OPCODES [OP_REMEMBER] = 0x93

enum { AUTO, VK204_25, VK204_25_R1, LK202_25, LK204_24_USB, VFD2041, VK204_25_EITHER };

const char *const model_names[] = {
    [AUTO] = "auto",
    [VK204_25] = "VK204-25",
    [VK204_25_R1] = "VK204-25-R1",
    [LK202_25] = "LK202-25",
    [LK204_24_USB] = "LK204-24-USB",
    [VFD2041] = "VFD2041",
    NULL,
};

/* clang-format off */
static const struct model models[] = {
    [AUTO] = {"unidentified", 20, 4, 0, 1200, 115200, ROM_ASCII,
        .opcodes = {[OP_CLEAR] = 0x58, [OP_READ_TYPE] = 0x37, [OP_KEYS_POLLED] = 0x4F}},
    [VK204_25] = {"VK204-25", 20, 4, 6, 1200, 115200, ROM_VFD, .is_vfd = true, .left_wraps = true,
        .opcodes = {COMMON_OPCODES, KEYPAD_OPCODES, VFD_OPCODES, REMEMBER_OPCODES}},
    [VK204_25_R1] = {"VK204-25-R1", 20, 4, 6, 1200, 19200, ROM_VFD, .is_vfd = true,
        .opcodes = {COMMON_OPCODES, KEYPAD_OPCODES, VFD_OPCODES}},
    [LK202_25] = {"LK202-25", 20, 2, 6, 1200, 115200, ROM_EUROPEAN, .left_wraps = true,
        .opcodes = {COMMON_OPCODES, KEYPAD_OPCODES, LCD_OPCODES, UNDERLINE_OPCODES,
                    REMEMBER_OPCODES}},
    [LK204_24_USB] = {"LK204-24-USB", 20, 4, 7, 19200, 19200, ROM_JAPANESE,
        .opcodes = {COMMON_OPCODES, KEYPAD_OPCODES, LCD_OPCODES, UNDERLINE_OPCODES,
                    REMEMBER_OPCODES}},
    [VFD2041] = {"VFD2041", 20, 4, 1, 1200, 19200, ROM_VFD, .is_vfd = true,
        .opcodes = {COMMON_OPCODES, VFD_OPCODES, UNDERLINE_OPCODES}},
    /* The two revisions share a type byte, so this is what both know. */
    [VK204_25_EITHER] = {"VK204-25", 20, 4, 6, 1200, 115200, ROM_VFD, .is_vfd = true,
        .opcodes = {COMMON_OPCODES, KEYPAD_OPCODES, VFD_OPCODES}},
};
/* clang-format on */

static const struct {
    int type;
    const struct model *model;
} types[] = {
    {0x08, &models[LK202_25]},
    {0x0C, &models[VFD2041]},
    {0x0F, &models[VK204_25_EITHER]},
    {0x38, &models[LK204_24_USB]},
    {0, NULL},
};

const struct model *const model_unidentified = &models[AUTO];

const struct model *model_by_choice(int choice)
{
    return &models[choice];
}

const struct model *model_by_type(int type)
{
    for (int i = 0; types[i].model; i++)
        if (types[i].type == type)
            return types[i].model;
    return NULL;
}

bool model_has(const struct model *model, enum op op)
{
    return model->opcodes[op] != 0;
}

bool model_has_keypad(const struct model *model)
{
    return model_has(model, OP_KEYS_SENT);
}
