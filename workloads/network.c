/* A packet network. Each site is a router and its hosts, and each host sends one endless flow to
 * another, by go-back-N: it keeps a window of packets in flight, and sends them all again if its
 * retransmission timer expires.
 *
 * As an example, it shows timers, instants kept in state, lookahead by link, and placement. */
#include <chronon/model.h>

enum {
    RETRANSMISSION, /* each host's one timer */
    PHASES = 1000   /* the moments within its first `transmit` at which a flow may begin */
};

typedef enum {
    LOCAL,
    REMOTE
} flow_reach;

/* A site's LPs lie together, with the router first. */
typedef struct {
    uint32_t router;
    uint32_t peer; /* of a host: where its flow goes */
} node;

typedef struct {
    uint32_t sites, hosts, window;
    double loss;
    chronon_unit lan, wan, transmit, phase, timeout[2];
    chronon_measure delivered, timeouts;
    node *nodes;
} network;

typedef struct {
    /* Packet numbers wrap round, and are only tested for equality. */
    uint32_t acknowledged, next; /* of the flow that it sends */
    uint32_t expected[2];        /* of the local and the remote flow that it may receive */
    uint64_t delivered, timeouts;
    chronon_kept link_free; /* when the packets sent so far will have left */
} host;

typedef enum {
    DATA,
    ACKNOWLEDGEMENT /* of all packets before `number` */
} packet_kind;

typedef struct {
    uint32_t kind, number;
    uint32_t from, to;
} packet;

static flow_reach reach_between(const network *model, uint32_t a, uint32_t b)
{
    return model->nodes[a].router == model->nodes[b].router ? LOCAL : REMOTE;
}

static void restart_timer(chronon_lp *lp)
{
    const network *model = lp->shared;
    flow_reach reach = reach_between(model, lp->id, model->nodes[lp->id].peer);
    chronon_timer_set(lp, RETRANSMISSION, 1, model->timeout[reach]);
}

/* Sends what the window allows. Each packet waits for the one before it to leave. */
static void fill_window(chronon_lp *lp, host *self)
{
    const network *model = lp->shared;
    const node *here = &model->nodes[lp->id];
    const chronon_instant *sent = chronon_recall(lp, &self->link_free);
    if (chronon_instant_order(sent, chronon_now(lp)) < 0)
        sent = chronon_now(lp);
    while (self->next - self->acknowledged != model->window) {
        packet data = {DATA, self->next++, lp->id, here->peer};
        sent = chronon_after(lp, sent, 1, model->transmit);
        chronon_send_at(lp, here->router, chronon_after(lp, sent, 1, model->lan), 0, &data,
                        sizeof data);
    }
    self->link_free = chronon_keep(sent);
}

/* The first router that a packet meets may lose it. */
static void route(chronon_lp *lp, const packet *in)
{
    const network *model = lp->shared;
    if (lp->sender == in->from && chronon_random(lp) < model->loss)
        return;
    uint32_t router = model->nodes[in->to].router;
    if (router == lp->id)
        chronon_send_with(lp, in->to, 1, model->lan, 0, in, sizeof *in);
    else
        chronon_send_with(lp, router, 1, model->wan, 0, in, sizeof *in);
}

/* A packet out of order is thrown away, but every one is answered. */
static void receive_data(chronon_lp *lp, host *self, const packet *in)
{
    const network *model = lp->shared;
    uint32_t *expected = &self->expected[reach_between(model, lp->id, in->from)];
    if (in->number == *expected) {
        ++*expected;
        self->delivered++;
    }
    packet answer = {ACKNOWLEDGEMENT, *expected, lp->id, in->from};
    chronon_send_with(lp, lp->sender, 1, model->lan, 0, &answer, sizeof answer);
}

static void network_handle(chronon_lp *lp, void *state, const void *payload)
{
    const packet *in = payload;
    host *self = state;
    if (in->to != lp->id) {
        route(lp, in);
    } else if (in->kind == DATA) {
        receive_data(lp, self, in);
    } else {
        restart_timer(lp);
        self->acknowledged = in->number;
        fill_window(lp, self);
    }
}

static void network_expire(chronon_lp *lp, void *state, uint32_t timer)
{
    (void)timer;
    host *self = state;
    self->timeouts++;
    self->next = self->acknowledged;
    restart_timer(lp);
    fill_window(lp, self);
}

static void network_start(chronon_lp *lp, void *state)
{
    const network *model = lp->shared;
    host *self = state;
    if (model->nodes[lp->id].router == lp->id)
        return;
    uint64_t phase = chronon_uniform_integer(lp, 0, PHASES - 1);
    self->link_free = chronon_keep(chronon_after(lp, NULL, phase, model->phase));
    restart_timer(lp);
    fill_window(lp, self);
}

static void network_finish(chronon_lp *lp, void *state)
{
    const network *model = lp->shared;
    const host *self = state;
    chronon_record(lp, model->delivered, (double)self->delivered);
    chronon_record(lp, model->timeouts, (double)self->timeouts);
}

/* Sites stay whole, so only the wide-area links cross between threads, and `wan` is the window. */
static uint32_t network_place(const void *shared, uint32_t lp, uint32_t threads)
{
    const network *model = shared;
    return (uint32_t)((uint64_t)(lp / (model->hosts + 1)) * threads / model->sites);
}

static void link_both_ways(chronon_setup *setup, uint32_t a, uint32_t b, const chronon_exact *delay)
{
    chronon_declare_link(setup, a, b, delay);
    chronon_declare_link(setup, b, a, delay);
}

/* Every other host sends to the next one at its site, and the rest to their like at other sites. So
 * no host receives more than one local and one remote flow. */
static void connect_hosts(chronon_setup *setup, network *model)
{
    const chronon_exact *lan = chronon_param_duration(setup, "lan");
    const chronon_exact *wan = chronon_param_duration(setup, "wan");
    uint32_t sites = model->sites, hosts = model->hosts;
    for (uint32_t site = 0; site < sites; site++) {
        uint32_t router = site * (hosts + 1);
        model->nodes[router].router = router;
        for (uint32_t h = 0; h < hosts; h++) {
            uint32_t peer = router + 1 + (h + 1) % hosts;
            if (sites > 1 && (site * hosts + h) % 2 == 1) {
                uint32_t far_router = (site + 1 + h % (sites - 1)) % sites * (hosts + 1);
                peer = far_router + 1 + h;
                link_both_ways(setup, router, far_router, wan);
            }
            model->nodes[router + 1 + h] = (node){router, peer};
            link_both_ways(setup, router, router + 1 + h, lan);
        }
    }
}

static const chronon_exact *multiple(chronon_setup *setup, uint64_t count,
                                     const chronon_exact *seconds)
{
    return chronon_exact_multiply(setup, chronon_ratio(setup, count, 1), seconds);
}

static void declare_timing(chronon_setup *setup, network *model)
{
    const chronon_exact *lan = chronon_param_duration(setup, "lan");
    const chronon_exact *wan = chronon_param_duration(setup, "wan");
    const chronon_exact *transmit = chronon_param_duration(setup, "transmit");
    if (chronon_exact_sign(transmit) == 0)
        chronon_refuse(setup, "transmit=%s must be above 0", chronon_param_text(setup, "transmit"));
    model->lan = chronon_declare_period(setup, lan);
    model->wan = chronon_declare_period(setup, wan);
    model->transmit = chronon_declare_period(setup, transmit);
    model->phase = chronon_declare_unit(
        setup, chronon_exact_multiply(setup, transmit, chronon_ratio(setup, 1, PHASES)));

    /* A timeout is twice the time to send a window and hear of its last packet. */
    const chronon_exact *local =
        chronon_exact_add(setup, multiple(setup, model->window, transmit), multiple(setup, 4, lan));
    const chronon_exact *remote = chronon_exact_add(setup, local, multiple(setup, 2, wan));
    model->timeout[LOCAL] = chronon_declare_period(setup, multiple(setup, 2, local));
    model->timeout[REMOTE] = chronon_declare_period(setup, multiple(setup, 2, remote));
}

static void network_setup(chronon_setup *setup)
{
    network *model = chronon_share(setup, sizeof *model);
    model->sites = (uint32_t)chronon_param_count(setup, "sites");
    model->hosts = (uint32_t)chronon_param_count(setup, "hosts");
    model->window = (uint32_t)chronon_param_count(setup, "window");
    model->loss = chronon_param_real(setup, "loss");
    uint64_t lps = (uint64_t)model->sites * (model->hosts + 1);
    chronon_declare_lps(setup, lps, sizeof(host));
    model->nodes = chronon_alloc(setup, lps, sizeof(node));
    declare_timing(setup, model);
    connect_hosts(setup, model);
    model->delivered = chronon_declare_measure(setup, "delivered", CHRONON_MEASURE_COUNT);
    model->timeouts = chronon_declare_measure(setup, "timeouts", CHRONON_MEASURE_COUNT);
    chronon_declare_timers(setup, 1, network_expire);
    chronon_declare_memory(setup); /* for chronon_keep */
    chronon_declare_finish(setup, network_finish);
}

static const chronon_param network_params[] = {
    {"sites", CHRONON_PARAM_COUNT, "8", "sites, each with one router", 1, CHRONON_MAX_LPS},
    {"hosts", CHRONON_PARAM_COUNT, "15", "hosts at a site", 1, CHRONON_MAX_LPS},
    {"lan", CHRONON_PARAM_DURATION, "10us", "delay between a host and its router", 0, 0},
    {"wan", CHRONON_PARAM_DURATION, "10ms", "delay between two routers", 0, 0},
    {"loss", CHRONON_PARAM_REAL, "0.001", "share of packets that are lost", 0, 1},
    {"window", CHRONON_PARAM_COUNT, "32", "packets that a flow may have in flight", 1, 65536},
    {"transmit", CHRONON_PARAM_DURATION, "120us", "time for a host to send a data packet", 0, 0},
    {0},
};

const chronon_model network_model = {
    .name = "network",
    .summary = "windowed flows with retransmission timers, within and between sites",
    .params = network_params,
    .end = "2",
    .setup = network_setup,
    .start = network_start,
    .handle = network_handle,
    .place = network_place,
};
