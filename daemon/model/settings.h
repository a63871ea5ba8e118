/* What the configuration tells the model. Strings are borrowed from the configuration. */
#ifndef DAEMON_MODEL_SETTINGS_H
#define DAEMON_MODEL_SETTINGS_H

#include "common/config.h"
#include "common/usec.h"
#include "paneld-driver.h"

enum { KEY_CODES = 256 };

struct key_settings {
    const char *names[KEY_CODES]; /* by code; NULL for a key with none */
    usec debounce, repeat_delay, repeat_interval;
};

enum level { LEVEL_BRIGHTNESS, LEVEL_CONTRAST, LEVELS };

struct light_settings {
    usec timeout; /* 0: never */
    int levels[LEVELS];
    int dim;
    usec burn_in; /* 0: no protection */
};

enum pattern { PATTERN_OFF, PATTERN_ON, PATTERN_SLOW, PATTERN_FAST, PATTERN_PULSE };
enum severity { SEVERITY_INFO, SEVERITY_WARNING, SEVERITY_CRITICAL, SEVERITIES };

/* Each ends with NULL. */
extern const char *const pattern_names[], *const severity_names[];

struct gpo_settings {
    const char *name; /* NULL if the configuration says nothing of this output */
    bool invert, relay;
};

struct severity_settings {
    const char *gpo; /* a name or number, or NULL */
    enum pattern pattern;
};

struct model_settings {
    usec duration;
    usec menu_timeout;
    const struct config_node *greeting, *goodbye; /* lines, or NULL */
    struct key_settings keys;
    struct light_settings light;
    struct gpo_settings gpos[PANELD_MAX_GPOS];
    struct severity_settings severities[SEVERITIES];
};

#endif
