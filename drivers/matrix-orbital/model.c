#include "model.h"

#include <stddef.h>

#include "common/util.h"

#define PRODUCT (GENUINE | SERIAL)
#define BARE_LCD (PRODUCT | LCD | UNDERLINE)
#define BARE_VFD (PRODUCT | VFD)
#define LK (BARE_LCD | KEYPAD)
#define VK (BARE_VFD | KEYPAD)
#define NEW (NEW_FIRMWARE | MEMORY)
#define USB (USB_FIRMWARE | MEMORY | ONEWIRE)
#define ANY_BAUD MIN_BAUD, MAX_BAUD
#define JUMPERS 1200, 19200
#define NO_MANUAL ROM_ASCII, ANY_BAUD, false

/*
 * Name, type, columns, rows, outputs, fans, features, ROM, speeds, left_wraps. A relative without a
 * manual gets only what its whole family knows. One whose name is in doubt goes by its type.
 */
/* clang-format off */
#define MODELS(ROW) \
    ROW("auto", 0, 20, 4, 0, 0, PRODUCT, NO_MANUAL) \
    ROW("VK204-25", 0x0F, 20, 4, 6, 0, VK | LARGE_DIGITS | NEW | ONEWIRE, ROM_VFD, ANY_BAUD, true) \
    ROW("VK204-25-R1", 0x0F, 20, 4, 6, 0, VK | LARGE_DIGITS, ROM_VFD, JUMPERS, false) \
    ROW("LK202-25", 0x08, 20, 2, 6, 0, LK | NEW | ONEWIRE, ROM_EUROPEAN, ANY_BAUD, true) \
    ROW("LK204-24-USB", 0x38, 20, 4, 7, 4, LK | USB, ROM_JAPANESE, 19200, 19200, false) \
    ROW("VFD2041", 0x0C, 20, 4, 1, 0, BARE_VFD | UNDERLINE | LARGE_DIGITS, ROM_VFD, JUMPERS, false) \
    ROW("LK204-7T-1U", 0x2B, 20, 4, 6, 0, LK | NEW | LARGE_DIGITS | LEDS, NO_MANUAL) \
    ROW("LK204-7T-1U-USB", 0x2C, 20, 4, 6, 0, LK | NEW | LARGE_DIGITS | LEDS, NO_MANUAL) \
    ROW("Adafruit", 0x00, 16, 2, 4, 0, CLONE | SERIAL | UNDERLINE, NO_MANUAL) \
    ROW("LK202-24-USB", 0x36, 20, 2, 6, 3, LK | USB, NO_MANUAL) \
    ROW("VK202-24-USB", 0x37, 20, 2, 6, 3, VK | USB, NO_MANUAL) \
    ROW("PK202-24-USB", 0x42, 20, 2, 6, 3, LK | USB, NO_MANUAL) \
    ROW("VK204-24-USB", 0x39, 20, 4, 7, 4, VK | USB, NO_MANUAL) \
    ROW("LK204-25PC", 0x35, 20, 4, 6, 4, LK | USB, NO_MANUAL) \
    ROW("LCD0821", 0x01, 8, 2, 1, 0, BARE_LCD, NO_MANUAL) \
    ROW("LCD2021", 0x02, 20, 2, 1, 0, BARE_LCD, NO_MANUAL) \
    ROW("LCD2041", 0x05, 20, 4, 1, 0, BARE_LCD, NO_MANUAL) \
    ROW("LCD4021", 0x06, 40, 2, 1, 0, BARE_LCD, NO_MANUAL) \
    ROW("LCD4041", 0x07, 40, 4, 1, 0, BARE_LCD, NO_MANUAL) \
    ROW("VFD2021", 0x0B, 20, 2, 1, 0, BARE_VFD, NO_MANUAL) \
    ROW("VFD4021", 0x0D, 40, 2, 1, 0, BARE_VFD, NO_MANUAL) \
    ROW("LK082-12", 0x48, 8, 2, 2, 0, LK, NO_MANUAL) \
    ROW("LK162-12", 0x34, 16, 2, 6, 0, LK, NO_MANUAL) \
    ROW("PK162-12", 0x3A, 16, 2, 6, 0, LK, NO_MANUAL) \
    ROW("VK162-12", 0x3B, 16, 2, 6, 0, VK, NO_MANUAL) \
    ROW("type-3F", 0x3F, 16, 2, 3, 0, LK, NO_MANUAL) \
    ROW("LK162-12-TC", 0x5B, 16, 2, 6, 0, LK, NO_MANUAL) \
    ROW("VK202-25", 0x0E, 20, 2, 6, 0, VK, NO_MANUAL) \
    ROW("PK202-25", 0x3D, 20, 2, 6, 0, LK, NO_MANUAL) \
    ROW("LK202-25-USB", 0x55, 20, 2, 6, 0, LK, NO_MANUAL) \
    ROW("VK202-25-USB", 0x56, 20, 2, 6, 0, VK, NO_MANUAL) \
    ROW("LK204-25", 0x09, 20, 4, 6, 0, LK, NO_MANUAL) \
    ROW("PK204-25", 0x4D, 20, 4, 6, 0, LK, NO_MANUAL) \
    ROW("LK204-25-USB", 0x57, 20, 4, 6, 0, LK, NO_MANUAL) \
    ROW("VK204-25-USB", 0x58, 20, 4, 6, 0, VK, NO_MANUAL) \
    ROW("type-59", 0x59, 20, 4, 6, 0, LK, NO_MANUAL) \
    ROW("type-5A", 0x5A, 20, 4, 6, 0, VK, NO_MANUAL) \
    ROW("LK402-12", 0x33, 40, 2, 6, 0, LK, NO_MANUAL) \
    ROW("VK402-12", 0x49, 40, 2, 6, 0, VK, NO_MANUAL) \
    ROW("LK402-25", 0x4B, 40, 2, 6, 0, LK, NO_MANUAL) \
    ROW("VK402-25", 0x4C, 40, 2, 6, 0, VK, NO_MANUAL) \
    ROW("type-76", 0x76, 40, 2, 6, 0, LK, NO_MANUAL) \
    ROW("type-77", 0x77, 40, 2, 6, 0, LK, NO_MANUAL) \
    ROW("LK404-55", 0x0A, 40, 4, 6, 0, LK, NO_MANUAL) \
    ROW("VK404-55", 0x4A, 40, 4, 6, 0, VK, NO_MANUAL) \
    ROW("LK404-AT", 0x31, 40, 4, 2, 0, LK, NO_MANUAL) \
    ROW("LK404-25", 0x73, 40, 4, 6, 0, LK, NO_MANUAL) \
    ROW("type-74", 0x74, 40, 4, 6, 0, KEYPAD | PRODUCT, NO_MANUAL) \
    ROW("type-75", 0x75, 40, 4, 6, 0, LK, NO_MANUAL)
/* clang-format on */

#define AS_MODEL(...) {__VA_ARGS__},
#define AS_NAME(name, ...) name,

static const struct model models[] = {MODELS(AS_MODEL)};
const char *const model_names[] = {MODELS(AS_NAME) NULL};
const struct model *const model_unidentified = &models[0];

/* The two revisions share a type byte, so this is what both know. */
static const struct model either_vk204 = {
    "VK204-25", 0x0F, 20, 4, 6, 0, VK | LARGE_DIGITS | MAY_BE_NEWER, ROM_VFD, ANY_BAUD, false};

static const struct {
    int type;
    const char *name;
} graphic_modules[] = {
    {0x10, "GLC12232"},       {0x13, "GLC24064"},           {0x15, "GLK24064-25"},
    {0x22, "GLK12232-25"},    {0x24, "GLK12232-25-SM"},     {0x25, "GLK24064-16-1U-USB"},
    {0x26, "GLK24064-16-1U"}, {0x27, "GLK19264-7T-1U-USB"}, {0x28, "GLK12232-16"},
    {0x29, "GLK12232-16-SM"}, {0x2A, "GLK19264-7T-1U"},     {0x72, "GLK240128-25"},
    {0x78, "GLT320240"},      {0x79, "GLT480282"},          {0x7A, "GLT240128"},
};

const struct model *model_by_choice(int choice)
{
    return &models[choice];
}

const struct model *model_by_type(int type)
{
    if (type == either_vk204.type)
        return &either_vk204;
    for (size_t i = 0; type && i < COUNT(models); i++)
        if (models[i].type == type)
            return &models[i];
    return NULL;
}

struct model model_at_best(const struct model *model)
{
    struct model best = *model;
    if (model_is(model, MAY_BE_NEWER))
        best.features |= NEW | ONEWIRE;
    return best;
}

const char *model_graphic_name(int type)
{
    for (size_t i = 0; i < COUNT(graphic_modules); i++)
        if (graphic_modules[i].type == type)
            return graphic_modules[i].name;
    return NULL;
}

bool model_is(const struct model *model, unsigned features)
{
    return (model->features & features) == features;
}
