/* A model's named results. */
#include "model/setup.h"

#include "base/names.h"

#include <math.h>

#define NAME_LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"

enum {
    LONGEST_NAME = 64
};

static void check_name(chronon_setup *setup, const char *name)
{
    size_t length = strlen(name);
    if (length == 0 || length > LONGEST_NAME || strspn(name, NAME_LETTERS) != length)
        chronon_refuse(setup,
                       "%s declares the measure '%.200s', but a name is 1 to %d letters, digits, _ "
                       "and -",
                       setup->model->name, name, LONGEST_NAME);
    for (size_t i = 0; i < setup->details->measure_count; i++)
        if (name_equal(setup->details->measures[i].name, name))
            chronon_refuse(setup, "%s declares the measure '%s' twice", setup->model->name, name);
}

chronon_measure chronon_declare_measure(chronon_setup *setup, const char *name,
                                        chronon_measure_kind kind)
{
    chronon_details *details = setup->details;
    check_name(setup, name ? name : "");
    if ((unsigned)kind > CHRONON_MEASURE_SHARE)
        chronon_refuse(setup, "%s declares the measure '%s' with the unknown kind %d",
                       setup->model->name, name, (int)kind);
    if (details->measure_count == CHRONON_MAX_MEASURES)
        chronon_refuse(setup, "%s declares more than %d measures", setup->model->name,
                       CHRONON_MAX_MEASURES);
    details->measures = memory_resize(&setup->out, details->measures, details->measure_count + 1,
                                      sizeof *details->measures);
    details->measures[details->measure_count] =
        (chronon_measure_result){memory_copy_text(&setup->out, name), kind, NAN};
    return (chronon_measure)details->measure_count++;
}
