/* panelctl watch: follows the panel, also across restarts of the daemon. */
#include <unistd.h>

#include "clients/panelctl/arguments.h"
#include "clients/panelctl/output.h"
#include "clients/panelctl/session.h"
#include "common/alloc.h"
#include "common/log.h"

#define RETRY_INTERVAL (250 * MILLISECOND)

static bool subscribe(struct invocation *invocation)
{
    json_t *result =
        session_call(invocation, "subscribe", must(json_pack("{s[s]}", "topics", "frame")));
    json_decref(result);
    if (!result)
        session_close(invocation);
    return invocation->link != NULL;
}

static void print_frame(const struct invocation *invocation, const json_t *frame)
{
    if (option_given(invocation, "json")) {
        output_json(frame, JSON_COMPACT);
        return;
    }
    size_t i;
    const json_t *line;
    json_array_foreach(json_object_get(frame, "lines"), i, line)
        output_line("%s", json_is_string(line) ? json_string_value(line) : "");
    output_line("%s", "");
}

static bool watch_run(struct invocation *invocation)
{
    if (!subscribe(invocation))
        return false;
    while (output_flush(&invocation->error)) {
        json_t *message = link_receive(invocation->link, &invocation->error);
        const json_t *frame = message_event(message, "frame");
        if (frame)
            print_frame(invocation, frame);
        if (!message) {
            log_warning("paneld went away; waiting for it");
            session_close(invocation);
            do
                usleep(RETRY_INTERVAL);
            while (!subscribe(invocation));
        }
        json_decref(message);
    }
    return false;
}

const struct command watch_command = {
    .name = "watch",
    .summary = "Mirror the panel, live",
    .details = "On a terminal the panel is drawn until you press q; elsewhere, and with --json,\n"
               "each frame is printed. If the daemon goes away, watch waits for its return.",
    .run = watch_run,
};
