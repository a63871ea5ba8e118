#include "session.h"

#include "link.h"
#include "painter.h"
#include "replies.h"
#include "settings.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#define RETRY_US 500000
#define ANSWER_US 100000 /* the longest that a module takes */
#define PATIENCE_US (3 * ANSWER_US)
/* Zeros complete a command that was left unfinished, up to the 16 bytes of customer data. */
#define FILLER_LENGTH 16
#define PROBLEM_SIZE 512

_Static_assert(LINK_WINDOW <= BATCH_SIZE, "a batch holds all that the link has room for");

enum phase { CLOSED, PROBING, SETTLING, IDENTIFYING, UNKNOWN, ONLINE };

struct session {
    const struct paneld_host *host;
    struct session_options options;
    const struct model *model;
    enum phase phase;
    int64_t deadline; /* of the phase; while ONLINE, when the line has room for what is left */
    char problem[PROBLEM_SIZE];

    struct link link;
    struct replies replies;
    struct settings settings;
    struct painter painter;

    struct paneld_state wanted; /* without cells until the first is shown */
    struct paneld_cell cells[MAX_CELLS];
    char device[];
};

static enum rom current_rom(const struct session *session)
{
    return session->options.rom_given ? session->options.rom : session->model->rom;
}

static void describe(const struct session *session)
{
    const struct model *model = session->model;
    session->host->describe(&(struct paneld_display){
        .model = model->name,
        .cols = model->cols,
        .rows = model->rows,
        .glyph_slots = GLYPH_SLOTS,
        .dot_rows = model->is_vfd ? PANELD_CELL_HEIGHT - 1 : PANELD_CELL_HEIGHT,
        .gpos = model->gpos,
        .online = session->phase == ONLINE,
        .problem = session->phase == ONLINE ? NULL : session->problem,
        .has_keypad = model_has_keypad(model),
        .has_contrast = model_has(model, OP_CONTRAST),
        .emissive = model->is_vfd,
    });
}

/* The wait starts when all that was sent has arrived. */
static void enter(struct session *session, enum phase phase, int64_t wait)
{
    session->phase = phase;
    session->deadline = MAX(session->host->now(), session->link.idle_at) + wait;
    session->replies.answer_due = phase == PROBING || phase == IDENTIFYING;
}

/* Enters CLOSED or UNKNOWN, from which it tries again. */
static void fail(struct session *session, enum phase phase, const char *problem)
{
    bool is_news = session->phase == ONLINE || strcmp(session->problem, problem) != 0;
    enter(session, phase, RETRY_US);
    snprintf(session->problem, sizeof(session->problem), "%s", problem);
    if (is_news)
        describe(session);
}

static void lose_device(struct session *session)
{
    char problem[PROBLEM_SIZE];
    snprintf(problem, sizeof(problem), "%s was lost (%s): check the cable", session->device,
             strerror(errno));
    session->host->watch(-1, 0);
    link_close(&session->link);
    fail(session, CLOSED, problem);
}

static bool send_batch(struct session *session, const struct batch *batch)
{
    if (link_send(&session->link, batch->bytes, batch->length, session->host->now()))
        return true;
    lose_device(session);
    return false;
}

/* For the commands of identification. On a stalled line they are not piled up, and time out. */
static void send_and_enter(struct session *session, enum op op, enum phase phase, int64_t wait)
{
    struct batch batch = {.model = model_unidentified};
    if (!link_is_stalled(&session->link))
        batch_command(&batch, op);
    if (send_batch(session, &batch))
        enter(session, phase, wait);
}

/* Sends as much toward the wanted state as the line has room for. */
static void update(struct session *session)
{
    struct batch batch = {.model = session->model,
                          .room = link_room(&session->link, session->host->now())};
    bool finished = true;

    if (session->wanted.cells) {
        struct picture picture;
        picture_from_state(&picture, &session->wanted, session->model, current_rom(session));
        finished = settings_update(&session->settings, &session->wanted, &batch) &&
                   painter_update(&session->painter, &picture, &batch);
    }
    if (!send_batch(session, &batch))
        return;
    bool needs_timer = !finished && !link_is_stalled(&session->link);
    session->deadline = needs_timer ? link_refill_at(&session->link) : PANELD_NEVER;
}

static void go_online(struct session *session, const struct model *model)
{
    struct batch batch = {.model = model};
    batch_command(&batch, OP_KEYS_DISCARD); /* pressed at a blank panel, and never released */
    batch_command(&batch, OP_CLEAR);
    if (!send_batch(session, &batch))
        return;
    session->model = model;
    session->settings = (struct settings){0};
    painter_reset(&session->painter);
    enter(session, ONLINE, 0);
    describe(session);
}

static void open_device(struct session *session)
{
    const struct session_options *options = &session->options;
    char problem[PROBLEM_SIZE];

    if (!link_open(&session->link, session->device, options->baud, options->pace, problem,
                   sizeof(problem))) {
        fail(session, CLOSED, problem);
        return;
    }
    struct batch filler = {.model = model_unidentified, .length = FILLER_LENGTH};
    if (options->model == model_unidentified)
        batch_command(&filler, OP_CLEAR);
    if (!send_batch(session, &filler))
        return;
    if (options->model == model_unidentified)
        send_and_enter(session, OP_READ_TYPE, PROBING, PATIENCE_US);
    else
        go_online(session, options->model);
}

/*
 * The first answer may be a key, so the question is put again with the keypad polled. That cannot
 * come first: a module without a keypad does not know the command.
 */
static void take_type(struct session *session, int type)
{
    const struct model *model = model_by_type(type);
    char problem[PROBLEM_SIZE];

    if (model && (session->phase == IDENTIFYING || !model_has_keypad(model))) {
        go_online(session, model);
    } else if (session->phase == PROBING) {
        send_and_enter(session, OP_KEYS_POLLED, SETTLING, ANSWER_US);
    } else {
        snprintf(problem, sizeof(problem),
                 "the module on %s has the unknown type 0x%02X: check \"baud\", or set \"model\"",
                 session->device, type);
        fail(session, UNKNOWN, problem);
    }
}

static void receive(struct session *session)
{
    uint8_t bytes[64];
    int length = link_receive(&session->link, bytes, sizeof(bytes));
    if (length < 0)
        lose_device(session);

    for (int i = 0; i < length; i++) {
        bool listening = session->phase == ONLINE || session->replies.answer_due;
        if (listening && replies_feed(&session->replies, bytes[i]))
            take_type(session, bytes[i]);
    }
}

static void reach_deadline(struct session *session)
{
    char problem[PROBLEM_SIZE];

    switch (session->phase) {
    case CLOSED:
        open_device(session);
        break;
    case UNKNOWN:
        send_and_enter(session, OP_READ_TYPE, PROBING, PATIENCE_US);
        break;
    case SETTLING:
        send_and_enter(session, OP_READ_TYPE, IDENTIFYING, PATIENCE_US);
        break;
    case PROBING:
    case IDENTIFYING:
        snprintf(problem, sizeof(problem),
                 "no module answers on %s at %d baud: check its power and \"baud\", or set "
                 "\"model\" for one that cannot answer",
                 session->device, session->options.baud);
        fail(session, UNKNOWN, problem);
        break;
    case ONLINE:
        update(session);
        break;
    }
}

/* Every operation ends here. */
static void await_next(const struct session *session)
{
    unsigned writable = link_is_stalled(&session->link) ? PANELD_WRITABLE : 0;
    if (session->phase != CLOSED)
        session->host->watch(session->link.fd, PANELD_READABLE | writable);
    session->host->wake_at(session->deadline);
}

/* With a timer armed the line is full, and that timer will find the newest state. */
static void update_unless_waiting(struct session *session)
{
    if (session->phase == ONLINE && session->deadline == PANELD_NEVER)
        update(session);
    await_next(session);
}

struct session *session_open(const struct paneld_host *host, const struct session_options *options)
{
    size_t device_size = strlen(options->device) + 1;
    struct session *session = calloc(1, sizeof(*session) + device_size);
    if (!session)
        return NULL;

    session->host = host;
    session->options = *options;
    session->options.device = memcpy(session->device, options->device, device_size);
    session->model = options->model;
    session->replies.key = host->key;
    open_device(session);
    if (session->phase == PROBING) {
        snprintf(session->problem, sizeof(session->problem), "asking the module on %s what it is",
                 session->device);
        describe(session);
    }
    await_next(session);
    return session;
}

void session_close(void *instance)
{
    struct session *session = instance;
    session->host->watch(-1, 0);
    session->host->wake_at(PANELD_NEVER);
    link_close(&session->link);
    free(session);
}

bool session_has_character(void *instance, uint32_t character)
{
    return rom_code(current_rom(instance), character) != ROM_LACKS;
}

void session_show(void *instance, const struct paneld_state *state)
{
    struct session *session = instance;
    session->wanted = *state;
    session->wanted.rows = MIN(state->rows, MAX_CELLS / state->cols);
    session->wanted.cells = memcpy(session->cells, state->cells,
                                   sizeof(*state->cells) * state->cols * session->wanted.rows);
    update_unless_waiting(session);
}

void session_run(void *instance, unsigned events)
{
    struct session *session = instance;

    if (events & PANELD_READABLE && session->phase != CLOSED)
        receive(session);
    if (events & PANELD_WRITABLE && session->phase != CLOSED) {
        if (!link_flush(&session->link, session->host->now()))
            lose_device(session);
        else if (session->phase == ONLINE)
            update(session);
    }
    if (session->host->now() >= session->deadline)
        reach_deadline(session);
    await_next(session);
}

void session_refresh(void *instance)
{
    struct session *session = instance;
    session->settings = (struct settings){0};
    painter_doubt(&session->painter);
    update_unless_waiting(session);
}

bool session_busy(void *instance)
{
    const struct session *session = instance;
    return session->phase == ONLINE &&
           (session->deadline != PANELD_NEVER || link_is_stalled(&session->link));
}
