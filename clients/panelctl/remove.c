/* panelctl remove */
#include "clients/panelctl/arguments.h"
#include "clients/panelctl/session.h"
#include "common/alloc.h"
#include "common/log.h"

static const struct option options[] = {
    {"force", 'f', .help = "succeed even if there is no such screen"},
    {0},
};

/* As with rm, one that is missing does not save the others. */
static bool remove_run(struct invocation *invocation)
{
    struct error missing = {0};
    for (size_t i = 0; i < operand_count(invocation); i++) {
        json_t *params = must(json_pack("{ss}", "id", operand(invocation, i)));
        if (session_report(invocation, "screen.remove", params, NULL))
            continue;
        if (invocation->error.code != DAEMON_NO_SUCH_THING)
            return false;
        if (missing.code)
            log_error("%s", missing.text);
        if (!option_given(invocation, "force"))
            missing = invocation->error;
    }
    invocation->error = missing;
    return !missing.code;
}

const struct command remove_command = {
    .name = "remove",
    .operands = "ID...",
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .summary = "Remove kept screens",
    .details = "A screen that is not kept belongs to its client, and goes when that does.",
    .options = {options},
    .run = remove_run,
};
