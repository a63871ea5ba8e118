#include "clients/agent/loop.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/alloc.h"
#include "common/log.h"

struct handler {
    void (*fire)(void);
    struct event *event;
    struct handler *next;
};

struct errand {
    void (*work)(void *), (*done)(void *);
    void *subject;
};

static struct event_base *base;
static struct handler *handlers;
static int finished[2]; /* a pipe of errands */
static struct event *collector;

static void dispatch(evutil_socket_t fd, short what, void *handler)
{
    (void)fd, (void)what;
    ((struct handler *)handler)->fire();
}

static struct event *add_handler(int fd, short what, void (*fire)(void))
{
    struct handler *handler = xmalloc(sizeof *handler);
    *handler = (struct handler){fire, must(event_new(base, fd, what, dispatch, handler)), handlers};
    handlers = handler;
    return handler->event;
}

struct event *loop_timer(void (*fire)(void))
{
    return add_handler(-1, 0, fire);
}

void timer_arm(struct event *timer, usec delay)
{
    struct timeval time = usec_to_timeval(delay);
    must(event_add(timer, delay == NEVER ? NULL : &time) == 0 ? timer : NULL);
}

void loop_signal(int number, void (*fire)(void))
{
    timer_arm(add_handler(number, EV_SIGNAL | EV_PERSIST, fire), NEVER);
}

void loop_watch(struct event *timer, int fd, bool writable, usec delay)
{
    event_del(timer);
    event_assign(timer, base, fd, EV_READ | (writable ? EV_WRITE : 0), dispatch,
                 event_get_callback_arg(timer));
    timer_arm(timer, delay);
}

static void *errand_run(void *argument)
{
    struct errand errand = *(struct errand *)argument;
    free(argument);
    errand.work(errand.subject);
    /* It is atomic, and no signal comes to this thread. */
    if (write(finished[1], &errand, sizeof errand) < 0)
        abort();
    return NULL;
}

static void errand_collect(void)
{
    struct errand errand;
    if (read(finished[0], &errand, sizeof errand) == sizeof errand)
        errand.done(errand.subject);
}

bool loop_offload(void (*work)(void *), void (*done)(void *), void *subject)
{
    struct errand *errand = xmalloc(sizeof *errand);
    *errand = (struct errand){work, done, subject};
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pthread_t thread;
    int cause = pthread_create(&thread, NULL, errand_run, errand);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (cause) {
        log_warning("cannot start a thread: %s", strerror(cause));
        free(errand);
        return false;
    }
    pthread_detach(thread);
    return true;
}

static void loop_stop(void)
{
    event_base_loopbreak(base);
}

bool loop_open(struct error *error)
{
    if (pipe2(finished, O_CLOEXEC) < 0)
        return fail(error, "cannot make a pipe: %s", strerror(errno));
    base = must(event_base_new());
    collector = add_handler(finished[0], EV_READ | EV_PERSIST, errand_collect);
    timer_arm(collector, NEVER);
    loop_signal(SIGTERM, loop_stop);
    loop_signal(SIGINT, loop_stop);
    return true;
}

void loop_run(void)
{
    event_base_dispatch(base);
}
