/* panelctl's exit statuses. Scripts rely on the numbers. */
#ifndef CLIENTS_PANELCTL_OUTCOME_H
#define CLIENTS_PANELCTL_OUTCOME_H

#include "common/error.h"

enum outcome {
    OUTCOME_DONE,
    OUTCOME_FAILED,
    OUTCOME_MISUSE,
    OUTCOME_ABSENT,
    OUTCOME_FORBIDDEN,
    OUTCOME_SILENT,
    OUTCOME_NO_SUCH_THING,
    OUTCOME_UNANSWERED,
    OUTCOME_COUNT,
};

extern const char *const outcome_meanings[OUTCOME_COUNT];

enum outcome outcome_of(const struct error *error);

#endif
