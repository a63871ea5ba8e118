#include "common/journal.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#define SD_JOURNAL_SUPPRESS_LOCATION
#include <systemd/sd-journal.h>

#include "common/log.h"
#include "common/usec.h"

/* Each kind of message has a burst, and then one each interval. */
enum { BURST = 20, INTERVAL = 10 * SECOND, KINDS = 64 };

static struct kind {
    const char *format;
    usec rested_at; /* when it has its whole burst again */
    long suppressed;
} kinds[KINDS];

static bool to_journal;

/* A new kind takes the place of the one that has been quiet longest. */
static struct kind *kind_of(const char *format)
{
    struct kind *quietest = kinds;
    for (struct kind *kind = kinds; kind < kinds + KINDS; kind++) {
        if (kind->format == format)
            return kind;
        if (kind->rested_at < quietest->rested_at)
            quietest = kind;
    }
    *quietest = (struct kind){.format = format};
    return quietest;
}

/* A line is shorter than PIPE_BUF, so where there is any room, it does not wait. */
static bool stderr_has_room(void)
{
    return poll(&(struct pollfd){STDERR_FILENO, .events = POLLOUT}, 1, 0) != 0;
}

static void write_to_stderr(const struct log_record *entry)
{
    static long lost;
    if (lost && stderr_has_room()) {
        char text[80];
        snprintf(text, sizeof text, "%ld lines were lost while nobody read the log", lost);
        log_to_stderr(&(struct log_record){.text = text});
        lost = 0;
    }
    if (stderr_has_room())
        log_to_stderr(entry);
    else
        lost++;
}

static void write_entry(const struct log_record *entry)
{
    /* The list of fields ends at the first NULL. */
    if (!to_journal ||
        sd_journal_send("MESSAGE=%s", entry->text, "PRIORITY=%d", entry->level,
                        "SYSLOG_IDENTIFIER=%s", program_invocation_short_name,
                        entry->event ? "PANELD_EVENT=%s" : NULL, entry->event,
                        entry->subject ? "PANELD_SUBJECT=%s" : NULL, entry->subject, NULL) < 0)
        write_to_stderr(entry);
}

static void write_limited(const struct log_record *entry)
{
    if (entry->level == LOG_DEBUG) {
        write_entry(entry);
        return;
    }
    struct kind *kind = kind_of(entry->format);
    usec now = usec_now(CLOCK_MONOTONIC);
    if (kind->rested_at - now > (usec)(BURST - 1) * INTERVAL) {
        kind->suppressed++;
        return;
    }
    kind->rested_at = MAX(kind->rested_at, now) + INTERVAL;
    char text[1100];
    struct log_record copy = *entry;
    if (kind->suppressed) {
        snprintf(text, sizeof text, "%s (and %ld like it, not logged)", entry->text,
                 kind->suppressed);
        copy.text = text;
        kind->suppressed = 0;
    }
    write_entry(&copy);
}

/* A terminal can have room for part of a line. Opened anew, its flags are not the shell's too. */
static void unblock_terminal(void)
{
    const char *name = ttyname(STDERR_FILENO);
    int fd = name ? open(name, O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC) : -1;
    if (fd < 0)
        return;
    dup2(fd, STDERR_FILENO);
    close(fd);
}

void journal_start(void)
{
    const char *stream = getenv("JOURNAL_STREAM");
    struct stat status;
    if (stream && fstat(STDERR_FILENO, &status) == 0) {
        char own[64];
        snprintf(own, sizeof own, "%ju:%ju", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino);
        to_journal = strcmp(stream, own) == 0;
    }
    unblock_terminal();
    log_set_sink(write_limited);
}
