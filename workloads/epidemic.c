/* An SIR epidemic on a graph of contacts. Each person is an LP, and is in turn susceptible,
 * infectious and recovered.
 *
 * As an example, it shows a random structure built in set-up, and a measure taken at the finish. */
#include <chronon/model.h>

#include <math.h>
#include <strings.h>

#define MOST_EDGES 1e9

typedef struct {
    /* Person p's contacts are contacts[first_contact[p]] up to where the next person's begin. */
    uint32_t *first_contact, *contacts;
    bool *is_seed;
    /* Means, in quanta. The first is infinite if nobody passes the disease on. */
    double transmission, recovery;
    uint64_t latent; /* in quanta */
    chronon_unit quantum;
    chronon_measure infected;
} epidemic;

typedef enum {
    SUSCEPTIBLE,
    INFECTIOUS,
    RECOVERED
} health;

/* The range of contacts is copied here, as the kernel fetches an LP's state ahead of its event. */
typedef struct {
    health health;
    uint32_t first_contact, end_of_contacts;
} person;

/* Edge i joins ends[2i] and ends[2i + 1]. */
typedef struct {
    uint32_t *ends;
    size_t count;
} edge_list;

static void add_edge(edge_list *edges, uint32_t a, uint32_t b)
{
    edges->ends[2 * edges->count] = a;
    edges->ends[2 * edges->count + 1] = b;
    edges->count++;
}

/* Erdős and Rényi's graph, in which each pair is joined with the same chance. A geometric draw
 * skips the pairs that are not, as Batagelj and Brandes showed. */
static edge_list random_graph(chronon_setup *setup, chronon_lp *stream, uint32_t people,
                              double degree)
{
    double expected = people * degree / 2;
    size_t room =
        (size_t)(expected + 10 * sqrt(expected)) + 20; /* too few with a chance below 1e-20 */
    edge_list edges = {chronon_alloc(setup, 2 * room, sizeof(uint32_t)), 0};
    for (uint32_t a = 1; a < people && degree > 0; a++) {
        for (uint32_t b = 0; edges.count < room; b++) {
            uint64_t skipped = chronon_geometric(stream, degree / (people - 1));
            if (skipped >= a - b)
                break;
            b += (uint32_t)skipped;
            add_edge(&edges, a, b);
        }
    }
    return edges;
}

/* Barabási and Albert's graph, in which each newcomer joins earlier people in proportion to their
 * degrees. A random end of a random edge is just such a person. */
static edge_list scale_free_graph(chronon_setup *setup, chronon_lp *stream, uint32_t people,
                                  double degree)
{
    if (degree < 2)
        chronon_refuse(setup, "graph=scale-free needs 2 contacts or more, but got contacts=%s",
                       chronon_param_text(setup, "contacts"));
    edge_list edges = {chronon_alloc(setup, 2 * (size_t)(people * degree / 2), sizeof(uint32_t)),
                       0};
    uint32_t *last_joined_by = chronon_alloc(setup, people, sizeof *last_joined_by);
    add_edge(&edges, 0, 1);
    for (uint32_t newcomer = 2; newcomer < people; newcomer++) {
        size_t before = edges.count, due = (size_t)((newcomer + 1) * degree / 2);
        while (edges.count < due && edges.count - before < newcomer) {
            uint32_t other = edges.ends[chronon_uniform_integer(stream, 0, 2 * before - 1)];
            if (last_joined_by[other] != newcomer)
                add_edge(&edges, newcomer, other);
            last_joined_by[other] = newcomer;
        }
    }
    return edges;
}

static edge_list draw_graph(chronon_setup *setup, uint32_t people)
{
    const char *graph = chronon_param_text(setup, "graph");
    double degree = chronon_param_real(setup, "contacts");
    if (degree > people - 1 || people * degree / 2 > MOST_EDGES)
        chronon_refuse(setup,
                       "contacts=%s is too many for people=%u: each can meet only the others, and "
                       "the limit is 1e9 pairs",
                       chronon_param_text(setup, "contacts"), people);
    chronon_lp *stream = chronon_setup_stream(setup, 0);
    if (strcasecmp(graph, "random") == 0)
        return random_graph(setup, stream, people, degree);
    if (strcasecmp(graph, "scale-free") == 0)
        return scale_free_graph(setup, stream, people, degree);
    chronon_refuse(setup, "graph=%s is not one of random, scale-free", graph);
}

/* A counting sort of the edges' ends: each first_contact starts at its range's end. */
static void list_contacts(chronon_setup *setup, epidemic *model, uint32_t people, edge_list edges)
{
    uint32_t *first = chronon_alloc(setup, people + 1, sizeof *first);
    model->first_contact = first;
    model->contacts = chronon_alloc(setup, 2 * edges.count, sizeof *model->contacts);
    for (size_t end = 0; end < 2 * edges.count; end++)
        first[edges.ends[end]]++;
    for (uint32_t p = 1; p <= people; p++)
        first[p] += first[p - 1];
    for (size_t end = 0; end < 2 * edges.count; end++)
        model->contacts[--first[edges.ends[end]]] = edges.ends[end ^ 1];
}

/* Floyd's way to choose different people, each set of them as likely as any other. */
static void choose_seeds(chronon_setup *setup, epidemic *model, uint32_t people)
{
    uint32_t seeds = (uint32_t)chronon_param_count(setup, "seeds");
    if (seeds > people)
        chronon_refuse(setup, "seeds=%u is more than people=%u", seeds, people);
    chronon_lp *stream = chronon_setup_stream(setup, 1);
    model->is_seed = chronon_alloc(setup, people, sizeof *model->is_seed);
    for (uint32_t last = people - seeds; last < people; last++) {
        uint64_t drawn = chronon_uniform_integer(stream, 0, last);
        model->is_seed[model->is_seed[drawn] ? last : drawn] = true;
    }
}

static void declare_timing(chronon_setup *setup, epidemic *model)
{
    const chronon_exact *quantum = chronon_param_duration(setup, "quantum");
    if (chronon_exact_sign(quantum) == 0)
        chronon_refuse(setup, "quantum=%s must be above 0", chronon_param_text(setup, "quantum"));
    const chronon_exact *recovery =
        chronon_exact_divide(setup, chronon_param_duration(setup, "recovery"), quantum);
    const chronon_exact *latent =
        chronon_exact_divide(setup, chronon_param_duration(setup, "latent"), quantum);
    model->recovery = chronon_exact_double(recovery);
    model->transmission = 1 / (chronon_param_real(setup, "rate") * chronon_exact_double(quantum));
    /* Draws are rounded down, which must not shorten them much, and they must fit in 63 bits. */
    if (!(model->transmission >= 1e3 && model->recovery >= 1e3 && model->recovery <= 1e17))
        chronon_refuse(setup,
                       "with rate=%s and recovery=%s, choose a quantum other than %s: 1/rate and "
                       "recovery must be at least 1000 quanta, and recovery at most 1e17",
                       chronon_param_text(setup, "rate"), chronon_param_text(setup, "recovery"),
                       chronon_param_text(setup, "quantum"));
    if (!chronon_exact_floor(latent, &model->latent) || model->latent > (uint64_t)1e17)
        chronon_refuse(setup, "latent=%s is more than 1e17 times quantum=%s",
                       chronon_param_text(setup, "latent"), chronon_param_text(setup, "quantum"));
    model->quantum = chronon_declare_unit(setup, quantum);
    chronon_declare_lookahead(
        setup, chronon_exact_multiply(setup, chronon_ratio(setup, model->latent, 1), quantum));
}

/* Once the latent time is over, a contact is infected after an exponential time, unless this person
 * has recovered by then. So all is drawn now, and only the infections that happen are sent. */
static void fall_ill(chronon_lp *lp, person *self)
{
    const epidemic *model = lp->shared;
    uint64_t illness = chronon_exponential(lp, model->recovery);
    self->health = INFECTIOUS;
    chronon_send(lp, lp->id, model->latent + illness, model->quantum);
    for (uint32_t i = self->first_contact; i < self->end_of_contacts; i++) {
        uint64_t wait = chronon_exponential(lp, model->transmission);
        if (wait < illness && model->contacts[i] != lp->sender)
            chronon_send(lp, model->contacts[i], model->latent + wait, model->quantum);
    }
}

static void epidemic_start(chronon_lp *lp, void *state)
{
    const epidemic *model = lp->shared;
    person *self = state;
    *self = (person){SUSCEPTIBLE, model->first_contact[lp->id], model->first_contact[lp->id + 1]};
    if (model->is_seed[lp->id])
        fall_ill(lp, self);
}

/* An event from oneself is a recovery, and any other an infection. */
static void epidemic_handle(chronon_lp *lp, void *state, const void *payload)
{
    (void)payload;
    person *self = state;
    if (lp->sender == lp->id)
        self->health = RECOVERED;
    else if (self->health == SUSCEPTIBLE)
        fall_ill(lp, self);
}

static void epidemic_finish(chronon_lp *lp, void *state)
{
    const epidemic *model = lp->shared;
    const person *self = state;
    chronon_record(lp, model->infected, self->health != SUSCEPTIBLE);
}

static void epidemic_setup(chronon_setup *setup)
{
    epidemic *model = chronon_share(setup, sizeof *model);
    uint32_t people = (uint32_t)chronon_param_count(setup, "people");
    declare_timing(setup, model);
    choose_seeds(setup, model, people);
    list_contacts(setup, model, people, draw_graph(setup, people));
    model->infected = chronon_declare_measure(setup, "infected", CHRONON_MEASURE_SHARE);
    chronon_declare_lps(setup, people, sizeof(person));
    chronon_declare_finish(setup, epidemic_finish);
}

/* The scale-free graph's hubs have the lowest numbers, so blocks would give them all to one thread.
 */
static uint32_t epidemic_place(const void *shared, uint32_t lp, uint32_t threads)
{
    (void)shared;
    return lp % threads;
}

static const chronon_param epidemic_params[] = {
    {"people", CHRONON_PARAM_COUNT, "200000", "people", 1, CHRONON_MAX_LPS},
    {"contacts", CHRONON_PARAM_REAL, "8", "mean number of contacts of a person", 0, 0},
    {"graph", CHRONON_PARAM_TEXT, "random", "random or scale-free", 0, 0},
    {"rate", CHRONON_PARAM_REAL, "1", "infections a second, for each contact", 0, 0},
    {"recovery", CHRONON_PARAM_DURATION, "1", "mean time for which a person is infectious", 0, 0},
    {"seeds", CHRONON_PARAM_COUNT, "20", "people infected at the start", 0, CHRONON_MAX_LPS},
    {"latent", CHRONON_PARAM_DURATION, "0", "time from being infected to being infectious", 0, 0},
    {"quantum", CHRONON_PARAM_DURATION, "1e-9", "delays are whole multiples of this", 0, 0},
    {0},
};

const chronon_model epidemic_model = {
    .name = "epidemic",
    .summary = "an SIR epidemic on a random or a scale-free graph",
    .params = epidemic_params,
    .setup = epidemic_setup,
    .start = epidemic_start,
    .handle = epidemic_handle,
    .place = epidemic_place,
};
