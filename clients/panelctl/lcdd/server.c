/* LCDd's [server] section: listen, rotation and messages. */
#include <arpa/inet.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "clients/panelctl/lcdd/parts.h"

enum { DEFAULT_PORT = 13666, DEFAULT_WAIT = 4, A_YEAR = 365 * 24 * 3600 };

#define SHORTEST_WAIT 0.05

static struct in_addr read_address(struct ini_entry *bind)
{
    struct in_addr address;
    if (bind && inet_aton(bind->value, &address))
        return address;
    if (!ini_is(bind, "localhost"))
        ini_remark(bind, "it is not an IPv4 address, so paneld listens on loopback");
    return (struct in_addr){htonl(INADDR_LOOPBACK)};
}

void listen_translate(struct job *job)
{
    struct ini_entry *bind = ini_take(&job->ini, "server", "Bind");
    struct in_addr address = read_address(bind);
    char host[INET_ADDRSTRLEN];
    fprintf(job->out, "\nlisten {\n    lcdproc = \"%s:%d\"\n",
            inet_ntop(AF_INET, &address, host, sizeof host),
            ini_integer(ini_take(&job->ini, "server", "Port"), 1, UINT16_MAX, DEFAULT_PORT));
    if (ntohl(address.s_addr) >> IN_CLASSA_NSHIFT != IN_LOOPBACKNET) {
        fputs("    lcdproc_remote = true    # anyone who can reach it may use the panel\n",
              job->out);
        ini_remark(bind, "warning: this is not loopback, and the protocol has no authentication");
    }
    fputs("}\n", job->out);
}

static double read_wait(struct ini_entry *wait)
{
    char *end;
    double seconds = strtod(wait ? wait->value : "", &end);
    if (!*end && seconds >= SHORTEST_WAIT && seconds <= A_YEAR)
        return seconds;
    ini_reject(wait);
    return DEFAULT_WAIT;
}

void rotation_translate(struct job *job)
{
    double seconds = read_wait(ini_take(&job->ini, "server", "WaitTime"));
    struct ini_entry *rotate = ini_take(&job->ini, "server", "AutoRotate");
    if (ini_boolean(rotate, true)) {
        fprintf(job->out, "\nrotation {\n    duration = %.8g\n}\n", seconds);
        return;
    }
    fprintf(job->out, "\nrotation {\n    duration = %d    # a year; %.8g to rotate\n}\n", A_YEAR,
            seconds);
    ini_remark(rotate, "a turn lasts a year instead; a screen with its own duration still passes");
}

/* Returns whether there was any line. */
static bool write_message(struct job *job, const char *key, const char *name)
{
    int count = 0;
    for (size_t i = 0; i < job->ini.count; i++) {
        struct ini_entry *line = &job->ini.entries[i];
        if (line->kind != INI_SETTING || strcasecmp(line->section, "server") != 0 ||
            strcasecmp(line->key, key) != 0)
            continue;
        if (count == job->rows) {
            ini_remark(line, "the display has no row for it");
            continue;
        }
        line->taken = true;
        if (count++)
            fputs(", ", job->out);
        else
            fprintf(job->out, "    %s = {", name);
        write_quoted(job->out, line->value);
    }
    if (count)
        fputs("}\n", job->out);
    return count > 0;
}

void messages_translate(struct job *job)
{
    struct ini_entry *screen = ini_take(&job->ini, "server", "ServerScreen");
    bool blank = ini_is(screen, "blank");
    if (!blank && !ini_is_false(screen))
        ini_remark(screen, "paneld shows its own screen only while no client has one");
    if (!blank && !ini_find(&job->ini, "server", "Hello") &&
        !ini_find(&job->ini, "server", "GoodBye"))
        return;

    fputs("\nmessages {\n", job->out);
    bool greets = write_message(job, "Hello", "greeting");
    if (blank && greets)
        ini_remark(screen, "the greeting stays while no client has a screen");
    else if (blank)
        fputs("    greeting = {\"\"}\n", job->out);
    write_message(job, "GoodBye", "goodbye");
    fputs("}\n", job->out);
}
