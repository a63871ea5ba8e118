#include "clients/panelctl/outcome.h"

#include "clients/panelctl/command.h"

const char *const outcome_meanings[OUTCOME_COUNT] = {
    [OUTCOME_DONE] = "done",
    [OUTCOME_FAILED] = "the daemon refused the request, or something else failed",
    [OUTCOME_MISUSE] = "a mistake in the command line or the input",
    [OUTCOME_ABSENT] = "the daemon is not there, or went away",
    [OUTCOME_FORBIDDEN] = "not permitted",
    [OUTCOME_SILENT] = "the daemon did not answer in time",
    [OUTCOME_NO_SUCH_THING] = "no such screen, or whatever else was named",
    [OUTCOME_UNANSWERED] = "the question was cancelled, or nobody answered in time",
};

static const struct {
    int code;
    enum outcome outcome;
} outcomes[] = {
    {MISUSE, OUTCOME_MISUSE},
    {UNANSWERED, OUTCOME_UNANSWERED},
    {LINK_ABSENT, OUTCOME_ABSENT},
    {LINK_GARBLED, OUTCOME_ABSENT},
    {LINK_FORBIDDEN, OUTCOME_FORBIDDEN},
    {LINK_SILENT, OUTCOME_SILENT},
    {DAEMON_NOT_PERMITTED, OUTCOME_FORBIDDEN},
    {DAEMON_NO_SUCH_THING, OUTCOME_NO_SUCH_THING},
};

enum outcome outcome_of(const struct error *error)
{
    for (size_t i = 0; i < COUNT(outcomes); i++)
        if (outcomes[i].code == error->code)
            return outcomes[i].outcome;
    return OUTCOME_FAILED;
}
