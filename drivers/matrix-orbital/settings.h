/* Everything but the picture: outputs, light, modes. Each is sent when its command changes. */
#ifndef MATRIX_ORBITAL_SETTINGS_H
#define MATRIX_ORBITAL_SETTINGS_H

#include "batch.h"
#include "paneld-driver.h"

/* In the order of sending. Remember goes off first, or the rest could wear the EEPROM. */
enum setting {
    SETTING_REMEMBER,
    SETTING_FIRST_GPO,
    SETTING_BRIGHTNESS = SETTING_FIRST_GPO + MAX_GPOS,
    SETTING_LIGHT,
    SETTING_CONTRAST,
    SETTING_WRAP,
    SETTING_SCROLL,
    SETTING_BLOCK,
    SETTING_UNDERLINE,
    SETTING_DEBOUNCE,
    SETTING_KEYS_REPEAT,
    SETTING_KEYS_SENT,
    SETTING_COUNT
};

/* The last command sent for each. All zero means that nothing is known. */
struct settings {
    uint8_t sent[SETTING_COUNT][COMMAND_SIZE(1)];
};

/* Adds the commands that differ. Returns false if some did not fit. */
bool settings_update(struct settings *settings, const struct paneld_state *state,
                     struct batch *batch);

#endif
