#include "clients/panelctl/session.h"

#include <stdlib.h>

#include "clients/panelctl/arguments.h"
#include "clients/panelctl/output.h"
#include "common/alloc.h"

enum { DEFAULT_TIMEOUT_SECONDS = 5, LONGEST_TIMEOUT_SECONDS = 365 * 86400 };

static const char *address_of(const struct invocation *invocation)
{
    const char *inherited = getenv("PANELD_SOCKET");
    return option_text(invocation, "socket", inherited && *inherited ? inherited : DEFAULT_SOCKET);
}

static bool connect_link(struct invocation *invocation)
{
    double seconds = option_number(invocation, "timeout", DEFAULT_TIMEOUT_SECONDS);
    usec timeout = usec_from_seconds(MIN(seconds, LONGEST_TIMEOUT_SECONDS));
    invocation->link = link_open(address_of(invocation), timeout, &invocation->error);
    return invocation->link != NULL;
}

static json_t *hello_params(void)
{
    return must(json_pack("{ss}", "name", "panelctl"));
}

bool session_begin(struct invocation *invocation)
{
    if (!connect_link(invocation))
        return false;
    link_send(invocation->link, "hello", hello_params());
    return true;
}

bool session_open(struct invocation *invocation)
{
    if (invocation->link)
        return true;
    if (!connect_link(invocation))
        return false;
    json_t *greeting = link_call(invocation->link, "hello", hello_params(), &invocation->error);
    if (!greeting) {
        session_close(invocation);
        return false;
    }
    invocation->display = json_incref(json_object_get(greeting, "display"));
    json_decref(greeting);
    return true;
}

void session_close(struct invocation *invocation)
{
    link_close(invocation->link);
    json_decref(invocation->display);
    invocation->link = NULL;
    invocation->display = NULL;
}

json_t *session_call(struct invocation *invocation, const char *method, json_t *params)
{
    if (session_open(invocation))
        return link_call(invocation->link, method, params, &invocation->error);
    json_decref(params);
    return NULL;
}

bool session_report(struct invocation *invocation, const char *method, json_t *params,
                    void (*describe)(const json_t *result))
{
    json_t *result = session_call(invocation, method, params);
    if (!result)
        return false;
    if (option_given(invocation, "json"))
        output_json(result, JSON_COMPACT);
    else if (describe)
        describe(result);
    json_decref(result);
    return true;
}
