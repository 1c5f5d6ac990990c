#include "harness/laws/print.h"

#include "harness/base/memory.h"
#include "harness/base/number.h"
#include "harness/base/terminal.h"

#include <inttypes.h>
#include <jansson.h>
#include <string.h>

static int column_width(const law *l)
{
    return (int)strlen(l->heading) < 3 ? 3 : (int)strlen(l->heading);
}

static void print_row(const type_findings *found, const terminal_colors *colors)
{
    printf("%-13s", found->type->name);
    for (size_t i = 0; i < LAW_COUNT; i++) {
        const finding *f = &found->findings[i];
        if (f->cases == 0)
            printf(" %*s", column_width(&laws[i]), "-");
        else
            printf(" %s%*s%s", f->failures > 0 ? colors->red : colors->green,
                   column_width(&laws[i]), f->failures > 0 ? "NO" : "ok", colors->reset);
    }
    putchar('\n');
}

static void print_headings(const terminal_colors *colors, int least_width)
{
    printf("%s%-13s", colors->bold, "time");
    for (size_t i = 0; i < LAW_COUNT; i++)
        printf(" %*s", column_width(&laws[i]) > least_width ? column_width(&laws[i]) : least_width,
               laws[i].heading);
    printf("%s\n", colors->reset);
}

static void print_set_aside(const laws_result *result, const terminal_colors *colors)
{
    int width = snprintf(NULL, 0, "%" PRIu64, result->draws);
    width = width < 4 ? 4 : width;
    printf("\nDraws set aside, of %s for each law\n", number_grouped(result->draws).text);
    print_headings(colors, width);
    for (const type_findings *found = result->types; found < result->types + result->type_count;
         found++) {
        bool overflowed = false;
        printf("%-13s", found->type->name);
        for (size_t i = 0; i < LAW_COUNT; i++) {
            printf(" %*" PRIu64, width, result->draws - found->findings[i].cases);
            overflowed |= found->findings[i].overflowed > 0;
        }
        putchar('\n');
        if (!overflowed)
            continue;
        printf("%-13s", "  by overflow");
        for (size_t i = 0; i < LAW_COUNT; i++)
            printf(" %*" PRIu64, width, found->findings[i].overflowed);
        putchar('\n');
    }
    puts("The others missed a premise. P4 and P5 fail if the time that they promise cannot be "
         "held.");
}

static void print_counterexamples(const type_findings *found, const terminal_colors *colors)
{
    for (size_t i = 0; i < LAW_COUNT; i++) {
        const finding *f = &found->findings[i];
        if (f->failures == 0)
            continue;
        printf("\n%s%s breaks %s%s in %s of %s cases\n", colors->bold, found->type->name,
               laws[i].name, colors->reset, number_grouped(f->failures).text,
               number_grouped(f->cases).text);
        for (size_t j = 0; j < f->example_count; j++)
            printf("  %s = %s\n", f->example[j].name, f->example[j].text);
    }
}

void laws_print_table(const laws_result *result)
{
    const terminal_colors *colors = terminal_colors_for(stdout);
    print_headings(colors, 0);
    for (size_t i = 0; i < result->type_count; i++)
        print_row(&result->types[i], colors);
    printf("\nok: no counterexample in %s draws with seed %" PRIu64 ".  NO: see below.\n"
           "-: no draw met the law's premises.\n\n",
           number_grouped(result->draws).text, result->seed);
    for (size_t i = 0; i < LAW_COUNT; i++)
        printf("%-5s %s\n", laws[i].heading, laws[i].statement);
    print_set_aside(result, colors);
    for (size_t i = 0; i < result->type_count; i++)
        print_counterexamples(&result->types[i], colors);
}

static json_t *finding_pack(const law *l, const finding *f, uint64_t draws)
{
    json_t *example = f->failures > 0 ? json_object() : json_null();
    for (size_t i = 0; i < f->example_count; i++)
        json_object_set_new(example, f->example[i].name, json_string(f->example[i].text));
    json_t *holds = f->cases == 0 ? json_null() : json_boolean(f->failures == 0);
    return json_pack("{s:s, s:s, s:o, s:I, s:I, s:I, s:I, s:o}", "law", l->name, "statement",
                     l->statement, "holds", holds, "cases", (json_int_t)f->cases, "failures",
                     (json_int_t)f->failures, "set_aside", (json_int_t)(draws - f->cases),
                     "overflowed", (json_int_t)f->overflowed, "counterexample", example);
}

void laws_print_json(const laws_result *result)
{
    json_t *types = json_array();
    for (size_t i = 0; i < result->type_count; i++) {
        const type_findings *found = &result->types[i];
        json_t *findings = json_array();
        for (size_t j = 0; j < LAW_COUNT; j++)
            json_array_append_new(findings,
                                  finding_pack(&laws[j], &found->findings[j], result->draws));
        json_array_append_new(types,
                              json_pack("{s:s, s:o}", "time", found->type->name, "laws", findings));
    }
    json_t *all = memory_checked(json_pack("{s:i, s:I, s:I, s:o}", "version", 1, "seed",
                                           (json_int_t)result->seed, "draws",
                                           (json_int_t)result->draws, "types", types));
    json_dumpf(all, stdout, JSON_INDENT(2));
    putchar('\n');
    json_decref(all);
}
