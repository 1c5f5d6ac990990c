#include "time/types/multiscale.h"

sim_time scales_from_tuple(const time_tuple *tuple)
{
    sim_time t = {.real = ratio_zero(), .counter = tuple->counter[0], .scales = tuple->reals};
    if (t.scales > 0 && mpq_sgn(tuple->real[0]) > 0)
        t.real = ratio_from_exact(tuple->real[0]);
    if (t.scales < 2)
        return t;
    t.list = refcount_allocate(sizeof *t.list + t.scales * sizeof(mpq_t));
    for (size_t i = 0; i < t.scales; i++) {
        mpq_init(t.list->real[i]);
        mpq_set(t.list->real[i], tuple->real[i]);
    }
    return t;
}

void scales_to_tuple(time_tuple *tuple, const sim_time *t)
{
    tuple->counter[0] = t->counter;
    if (t->scales == 1)
        ratio_to_exact(tuple_append(tuple), t->real);
    for (size_t i = 0; t->list && i < t->scales; i++)
        mpq_set(tuple_append(tuple), t->list->real[i]);
}

sim_time scales_extend(ratio seconds, size_t scales, uint64_t count, const unit_parts *parts)
{
    if (scales < 2)
        return (sim_time){.real = seconds, .scales = 1};
    time_tuple tuple;
    tuple_init(&tuple);
    ratio_to_exact(tuple_append(&tuple), seconds);
    ratio_release(seconds);
    for (size_t i = 1; i < scales; i++) {
        mpq_ptr length = tuple_append(&tuple);
        if (parts && i < (size_t)parts->number) {
            mpq_set_ui(length, count, 1);
            mpq_mul(length, length, parts->scales[i]);
        }
    }
    sim_time t = scales_from_tuple(&tuple);
    tuple_clear(&tuple);
    return t;
}

void scales_release(const sim_time *t)
{
    if (!refcount_drop(&t->list->head))
        return;
    for (size_t i = 0; i < t->scales; i++)
        mpq_clear(t->list->real[i]);
    refcount_free(&t->list->head);
}

int scales_compare(const sim_time *a, const sim_time *b)
{
    int order = 0;
    for (size_t i = 0; i < a->scales && order == 0; i++)
        order = mpq_cmp(a->list->real[i], b->list->real[i]);
    return ORDER_OF(order, 0);
}

sim_time scales_combine(void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr), const sim_time *a,
                        const sim_time *b, int64_t counter)
{
    time_tuple left, right;
    tuple_init(&left);
    tuple_init(&right);
    scales_to_tuple(&left, a);
    scales_to_tuple(&right, b);
    while (left.reals < right.reals)
        tuple_append(&left);
    for (size_t i = 0; i < right.reals; i++)
        operation(left.real[i], left.real[i], right.real[i]);
    left.counter[0] = counter;
    sim_time result = scales_from_tuple(&left);
    tuple_clear(&left);
    tuple_clear(&right);
    return result;
}
