/* A cellular telephone network (PCS). Each cell of a torus is an LP with a fixed number of
 * channels. A call holds one until it ends, or until its caller moves and hands it over to a
 * neighbour.
 *
 * As an example, it shows memory that an LP allocates, and measures that are shares. */
#include <chronon/model.h>

#define NO_CHANNEL UINT32_MAX

typedef struct {
    uint32_t side, channels;
    double arrival, call, residence; /* means, in quanta; the last is 0 if nobody moves */
    chronon_unit quantum, hand_over, transient;
    chronon_measure blocking, dropping;
} pcs;

typedef union {
    uint64_t left;      /* in use: the quanta that its call still lasts when it leaves the cell */
    uint32_t next_free; /* otherwise */
} channel;

typedef struct {
    channel *channels; /* grows with the load */
    uint32_t allocated, first_free;
    bool measuring;
} cell;

typedef enum {
    NEW_CALL,
    RELEASE,   /* value: the channel */
    HAND_OVER, /* value: the quanta that the call still lasts */
    BEGIN_MEASURING
} message_kind;

/* A payload of up to 8 bytes travels inside its event, which is quickest. */
typedef struct {
    uint64_t kind : 2, value : 62;
} message;

static double mean_in_quanta(chronon_setup *setup, const char *name)
{
    double mean = chronon_exact_double(chronon_exact_divide(
        setup, chronon_param_duration(setup, name), chronon_param_duration(setup, "quantum")));
    /* Draws are rounded down, which must not shorten them much, and they must fit in a message. */
    if (mean < 1e3 || mean > 1e17)
        chronon_refuse(setup, "%s=%s must be from 1000 to 1e17 times quantum=%s", name,
                       chronon_param_text(setup, name), chronon_param_text(setup, "quantum"));
    return mean;
}

static void pcs_setup(chronon_setup *setup)
{
    const chronon_exact *quantum = chronon_param_duration(setup, "quantum");
    const chronon_exact *hand_over = chronon_param_duration(setup, "hand-over");
    if (chronon_exact_sign(quantum) == 0)
        chronon_refuse(setup, "quantum=%s must be above 0", chronon_param_text(setup, "quantum"));

    pcs *model = chronon_share(setup, sizeof *model);
    model->side = (uint32_t)chronon_param_count(setup, "side");
    model->channels = (uint32_t)chronon_param_count(setup, "channels");
    model->arrival = mean_in_quanta(setup, "arrival");
    model->call = mean_in_quanta(setup, "call");
    if (chronon_exact_sign(chronon_param_duration(setup, "residence")) > 0)
        model->residence = mean_in_quanta(setup, "residence");
    model->quantum = chronon_declare_unit(setup, quantum);
    model->hand_over = chronon_declare_period(setup, hand_over);
    model->transient = chronon_declare_unit(setup, chronon_param_duration(setup, "transient"));
    model->blocking = chronon_declare_measure(setup, "blocking", CHRONON_MEASURE_SHARE);
    model->dropping = chronon_declare_measure(setup, "dropping", CHRONON_MEASURE_SHARE);
    chronon_declare_lps(setup, (uint64_t)model->side * model->side, sizeof(cell));
    chronon_declare_lookahead(setup, hand_over);
    chronon_declare_memory(setup);
}

static inline void post(chronon_lp *lp, uint32_t destination, uint64_t count, chronon_unit unit,
                        message_kind kind, uint64_t value)
{
    message content = {kind & 3, value & (UINT64_MAX >> 2)};
    chronon_send_with(lp, destination, count, unit, 0, &content, sizeof content);
}

static void await_call(chronon_lp *lp)
{
    const pcs *model = lp->shared;
    post(lp, lp->id, chronon_exponential(lp, model->arrival), model->quantum, NEW_CALL, 0);
}

static void free_channel(cell *self, uint32_t number)
{
    self->channels[number].next_free = self->first_free;
    self->first_free = number;
}

/* Doubles the cell's table of channels, up to the number that it has. */
static void allocate_channels(chronon_lp *lp, cell *self)
{
    const pcs *model = lp->shared;
    uint32_t wanted = 2 * self->allocated + 8;
    if (wanted > model->channels)
        wanted = model->channels;
    self->channels = chronon_realloc(lp, self->channels, wanted * sizeof(channel));
    while (self->allocated < wanted)
        free_channel(self, self->allocated++);
}

/* Gives a channel to a call that lasts `length` more quanta. False if all are busy. */
static bool admit(chronon_lp *lp, cell *self, uint64_t length)
{
    const pcs *model = lp->shared;
    if (self->first_free == NO_CHANNEL) {
        if (self->allocated == model->channels)
            return false;
        allocate_channels(lp, self);
    }
    uint32_t number = self->first_free;
    self->first_free = self->channels[number].next_free;
    uint64_t stay = model->residence > 0 ? chronon_exponential(lp, model->residence) : length;
    uint64_t held = stay < length ? stay : length;
    self->channels[number].left = length - held;
    post(lp, lp->id, held, model->quantum, RELEASE, number);
    return true;
}

static uint32_t random_neighbour(chronon_lp *lp, uint32_t side)
{
    uint32_t x = lp->id % side, y = lp->id / side;
    uint64_t way = chronon_uniform_integer(lp, 0, 3);
    uint32_t step = way % 2 ? 1 : side - 1;
    return way < 2 ? y * side + (x + step) % side : (y + step) % side * side + x;
}

static void release(chronon_lp *lp, cell *self, uint32_t number)
{
    const pcs *model = lp->shared;
    uint64_t left = self->channels[number].left;
    free_channel(self, number);
    if (left > 0)
        post(lp, random_neighbour(lp, model->side), 1, model->hand_over, HAND_OVER, left);
}

static void pcs_start(chronon_lp *lp, void *state)
{
    const pcs *model = lp->shared;
    cell *self = state;
    self->first_free = NO_CHANNEL;
    post(lp, lp->id, 1, model->transient, BEGIN_MEASURING, 0);
    await_call(lp);
}

static void pcs_handle(chronon_lp *lp, void *state, const void *payload)
{
    const pcs *model = lp->shared;
    const message *in = payload;
    cell *self = state;
    if (in->kind == RELEASE) {
        release(lp, self, (uint32_t)in->value);
    } else if (in->kind == NEW_CALL) {
        bool admitted = admit(lp, self, chronon_exponential(lp, model->call));
        if (self->measuring)
            chronon_record(lp, model->blocking, !admitted);
        await_call(lp);
    } else if (in->kind == HAND_OVER) {
        bool admitted = admit(lp, self, in->value);
        if (self->measuring)
            chronon_record(lp, model->dropping, !admitted);
    } else {
        self->measuring = true;
    }
}

static const chronon_param pcs_params[] = {
    {"side", CHRONON_PARAM_COUNT, "16", "cells along each side of the torus", 1, 4096},
    {"channels", CHRONON_PARAM_COUNT, "200", "channels in a cell", 1, 1000000},
    {"arrival", CHRONON_PARAM_DURATION, "0.6", "mean time between new calls in a cell", 0, 0},
    {"call", CHRONON_PARAM_DURATION, "120", "mean length of a call", 0, 0},
    {"residence", CHRONON_PARAM_DURATION, "300", "mean stay in one cell; with 0 nobody moves", 0,
     0},
    {"hand-over", CHRONON_PARAM_DURATION, "0", "a call's pause between two cells", 0, 0},
    {"transient", CHRONON_PARAM_DURATION, "0", "time at the start that the measures leave out", 0,
     0},
    {"quantum", CHRONON_PARAM_DURATION, "1e-9", "random times are whole multiples of this", 0, 0},
    {0},
};

const chronon_model pcs_model = {
    .name = "pcs",
    .summary = "a cellular telephone network, with blocked and dropped calls",
    .params = pcs_params,
    .end = "600",
    .setup = pcs_setup,
    .start = pcs_start,
    .handle = pcs_handle,
};
