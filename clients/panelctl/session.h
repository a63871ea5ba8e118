/* An invocation's talk with the daemon. Every failure sets invocation->error. */
#ifndef CLIENTS_PANELCTL_SESSION_H
#define CLIENTS_PANELCTL_SESSION_H

#include "clients/panelctl/command.h"

/* Connects and greets, unless that is done; then invocation->display is known. */
bool session_open(struct invocation *invocation);
/* For an event loop: connects, queues the greeting, and leaves its answer to the caller. */
bool session_begin(struct invocation *invocation);
void session_close(struct invocation *invocation);

/* Opens the session if need be. Takes params, which may be NULL. Returns the result, to release. */
json_t *session_call(struct invocation *invocation, const char *method, json_t *params);

/* The same, where the result is of no interest. */
bool session_do(struct invocation *invocation, const char *method, json_t *params);

/* The same, and prints the result: as it is with --json, else through describe, if any. */
bool session_report(struct invocation *invocation, const char *method, json_t *params,
                    void (*describe)(const json_t *result));

/* Reports the method for each id. As with rm, one that is absent does not spare the others. */
bool session_call_each(struct invocation *invocation, const char *method, const json_t *ids,
                       bool may_be_absent);

#endif
