/* Keeps the daemon's alerts in step with what the checks find. */
#ifndef CLIENTS_AGENT_ALARMS_H
#define CLIENTS_AGENT_ALARMS_H

#include "clients/agent/settings.h"

/* Takes over the agent's alerts among those that the daemon has, whichever run raised them. */
void alarms_adopt(const json_t *alerts);
void alarms_notice(const json_t *alert_event);

/* A check reports or keeps each of its subjects, and then sweeps, which clears the others. */
void alarm_report(const char *kind, const char *subject, enum level level, const char *text);
void alarm_keep(const char *kind, const char *subject);
void alarms_sweep(const char *kind);

/* A level that the alert has already reached holds until the value is hysteresis below it. */
enum level alarm_judge(const char *kind, const char *subject, double value,
                       const struct watch_settings *limits);

#endif
