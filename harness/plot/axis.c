#include "harness/plot/axis.h"

#include "harness/plot/text.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

plot_number plot_axis_number(double value, int digits)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    char rounded[32];
    snprintf(rounded, sizeof rounded, "%.*e", digits - 1, value);
    value = strtod(rounded, NULL);
    plot_number number = {""};
    char *power = strchr(rounded, 'e');
    if (!power || value == 0 || (fabs(value) >= 1e-3 && fabs(value) < 1e5)) {
        snprintf(number.text, sizeof number.text, "%.10g", value + 0.0);
        return number;
    }
    *power++ = '\0';
    double lead = strtod(rounded, NULL);
    size_t used = lead == 1 ? 0 : (size_t)snprintf(number.text, 24, "%.10g×", lead);
    used += (size_t)snprintf(number.text + used, 8, "10%s", *power == '-' ? "⁻" : "");
    for (power += strspn(power, "+-0"); *power; power++)
        used += (size_t)snprintf(number.text + used, 4, "%s", raised[*power - '0']);
    return number;
}

static double to_scale(const plot_range *range, double value)
{
    if (range->scale == AXIS_LINEAR)
        return value;
    return log10(range->scale == AXIS_LOG ? value : 1 + value / range->unit);
}

static double from_scale(const plot_range *range, double place)
{
    if (range->scale == AXIS_LINEAR)
        return place;
    return range->scale == AXIS_LOG ? pow(10, place) : (pow(10, place) - 1) * range->unit;
}

double plot_range_share(const plot_range *range, double value)
{
    return (to_scale(range, value) - range->low) / (range->high - range->low);
}

typedef struct {
    FILE *script;
    const plot_axis *axis;
    const plot_range *range;
    double last; /* the share of the tick before */
    size_t count;
} tick_list;

/* A tick that would crowd the one before is left out. */
static void add_tick(tick_list *list, double value)
{
    double place = plot_range_share(list->range, value);
    double room = list->axis->name == 'x' ? 0.06 : 0.045;
    if (!(place >= 0 && place <= 1) || (list->count > 0 && place - list->last < room))
        return;
    plot_number label = plot_axis_number(value, 7);
    if (list->axis->ticks && value == floor(value) && fabs(value) < 1e8 && strlen(label.text) > 9)
        snprintf(label.text, sizeof label.text, "%.0f", value);
    fputs(list->count++ ? ", " : "(", list->script);
    plot_text_quote(list->script, label.text);
    fprintf(list->script, " %.17g", value);
    list->last = place;
}

static void add_linear_ticks(tick_list *list)
{
    double rough = (list->range->high - list->range->low) / 8;
    double step = pow(10, floor(log10(rough)));
    if (rough > 5 * step)
        step *= 10;
    else if (rough > step)
        step *= rough > 2 * step ? 5 : 2;
    for (int i = 0; i < 12; i++)
        add_tick(list, (floor(list->range->low / step) + i) * step);
}

static void add_log_ticks(tick_list *list)
{
    const plot_range *range = list->range;
    double span = range->high - range->low;
    int stride = (int)ceil(span / 10);
    int first = (int)floor(range->low / stride) * stride;
    if (range->scale == AXIS_LOG_FROM_ZERO) {
        add_tick(list, 0);
        first = (int)lround(log10(range->unit)) + 1;
    }
    const char *leads = span > 1.2 ? "125" : "12357";
    for (int step = 0; step <= 12; step++)
        for (const char *lead = span > 3 ? "1" : leads; *lead; lead++)
            add_tick(list, (*lead - '0') * pow(10, first + step * stride));
}

static void write_ticks(tick_list *list)
{
    const plot_axis *axis = list->axis;
    fprintf(list->script, "set %ctics ", axis->name);
    if (axis->ticks)
        for (size_t i = 0; i < axis->tick_count; i++)
            add_tick(list, axis->ticks[i]);
    else if (axis->scale == AXIS_LINEAR)
        add_linear_ticks(list);
    else
        add_log_ticks(list);
    fputs(list->count ? ")\n" : "autofreq\n", list->script);
}

static plot_range choose_range(const plot_axis *axis)
{
    plot_range range = {.scale = axis->scale};
    if (axis->scale == AXIS_LOG_FROM_ZERO)
        range.unit = axis->least > 0 ? pow(10, floor(log10(axis->least)) - 1) : 0.1;
    double low = axis->scale == AXIS_LOG_FROM_ZERO ? 0 : to_scale(&range, axis->least);
    double high = to_scale(&range, axis->most);
    if (axis->scale == AXIS_LINEAR && !axis->ticks) {
        low = fmin(low, 0);
        high = fmax(high, 0);
    }
    if (axis->scale == AXIS_LOG && high - low < 0.5) {
        low = (low + high) / 2 - 0.25;
        high = low + 0.5;
    } else if (axis->scale == AXIS_LOG_FROM_ZERO) {
        high = fmax(high, 2);
    } else if (high <= low) {
        high = low + fmax(1, fabs(low));
    }
    bool from_origin = low == 0 && axis->scale == AXIS_LINEAR;
    range.low = from_origin ? 0 : low - axis->before * (high - low);
    range.high = high + axis->after * (high - low);
    return range;
}

plot_range plot_axis_write(const plot_axis *axis, FILE *script)
{
    plot_range range = choose_range(axis);
    char name = axis->name;
    if (axis->scale == AXIS_LOG)
        fprintf(script, "set logscale %c\n", name);
    fprintf(script, "set %crange [%.12g:%.12g]\n", name, from_scale(&range, range.low),
            from_scale(&range, range.high));
    if (axis->scale == AXIS_LOG_FROM_ZERO)
        fprintf(script, "set nonlinear %c via log10(1 + %c / %.0e) inverse (10.0**%c - 1) * %.0e\n",
                name, name, range.unit, name, range.unit);
    write_ticks(&(tick_list){.script = script, .axis = axis, .range = &range});
    return range;
}
