#include "plot/figure/ranges.h"

#include <math.h>
#include <stdlib.h>

#include "cli/message.h"

typedef struct {
    double low, high;
} span;

static const span EMPTY = {INFINITY, -INFINITY};

/* Margins, as shares of the range of the data. */
static const double X_MARGIN = 0.025, Y_MARGIN = 0.05;

/* How far a theory may widen the range of the data: in multiples of that range, or in decades. One
 * that goes further has run away, and gets only a share of that room. */
static const double THEORY_REACH = 3, RUNAWAY_SHARE = 0.25;

/* The range has room for an error bar this many times the shortest. */
static const double LONGEST_BAR = 3;

/* Panels share a range that is at most this many times that of the flattest of them. */
static const double MAX_FLATTENING = 12;

/* The share of its peak down to which a density can be seen. */
static const double VISIBLE_ON_LINEAR = 1e-3, VISIBLE_ON_LOG = 1e-6;

/* What an axis is asked to show, in its own measure: logarithms, if it is logarithmic. */
typedef struct {
    axis *along;
    span measured, theory, errors;
    double shortest_bar; /* nan if there is none */
    size_t infinite, not_positive;
} survey;

static double measure(const axis *along, double value)
{
    return along->is_log ? log10(value) : value;
}

static double from_measure(const axis *along, double position)
{
    return along->is_log ? pow(10, fmax(-300, fmin(300, position))) : position;
}

double axis_share(const axis *along, double value)
{
    const double low = measure(along, along->low);
    return (measure(along, value) - low) / (measure(along, along->high) - low);
}

double axis_value(const axis *along, double share)
{
    return from_measure(along, (1 - share) * measure(along, along->low) +
                                   share * measure(along, along->high));
}

static bool can_show(const axis *along, double value)
{
    return fabs(value) < LARGEST_ON_AXIS && (!along->is_log || value > 1 / LARGEST_ON_AXIS);
}

static void widen(span *seen, const axis *along, double value)
{
    if (can_show(along, value))
        *seen =
            (span){fmin(seen->low, measure(along, value)), fmax(seen->high, measure(along, value))};
}

/* Counts a value that is there but cannot be shown. */
static bool admit(survey *seen, double value)
{
    if (!isnan(value) && !can_show(seen->along, value))
        ++*(fabs(value) < LARGEST_ON_AXIS ? &seen->not_positive : &seen->infinite);
    return can_show(seen->along, value);
}

static bool suits_log(const axis *along, const panel *first, const panel *end)
{
    span seen = EMPTY;
    for (const panel *at = first; at < end; at++) {
        for (size_t i = 0; i < at->curve_count; i++)
            for (size_t j = 0; j < at->curves[i].count; j++)
                widen(&seen, along, at->curves[i].at[j].y);
        for (size_t i = 0; i < at->cell_count; i++)
            widen(&seen, along, at->cells[i].value);
    }
    return along->asked.scale == ANY_SCALE && along->log_from > 0 && seen.low > 0 &&
           seen.high >= along->log_from * seen.low;
}

/* A distribution's tails reach far beyond anything that can be seen of them. */
static double faintest_visible(const curve *line, const axis *y)
{
    double peak = 0;
    for (size_t i = 0; i < line->count; i++)
        if (isfinite(line->at[i].y))
            peak = fmax(peak, line->at[i].y);
    return y->is_density && line->pen.is_theory
               ? peak * (y->is_log ? VISIBLE_ON_LOG : VISIBLE_ON_LINEAR)
               : -INFINITY;
}

static void survey_curve(curve *line, survey *x, survey *y)
{
    const double faintest = faintest_visible(line, y->along);
    for (vertex *at = line->at; at < line->at + line->count; at++) {
        /* An empty bin is no lost value: it lies below the axis. */
        if (y->along->is_density && y->along->is_log && at->y == 0) {
            at->y = 1 / LARGEST_ON_AXIS;
            continue;
        }
        const bool has_x = admit(x, at->x), has_y = admit(y, at->y);
        if (!has_x || !has_y)
            at->y = at->low = at->high = NAN;
        if (!has_x || at->y < faintest)
            continue;
        widen(&x->measured, x->along, at->x);
        if (at->x < x->along->asked.low || at->x > x->along->asked.high)
            continue;
        widen(line->pen.is_theory ? &y->theory : &y->measured, y->along, at->y);
        widen(&y->errors, y->along, at->low);
        widen(&y->errors, y->along, at->high);
        if (at->high > at->low && can_show(y->along, at->low))
            y->shortest_bar =
                fmin(y->shortest_bar, measure(y->along, at->high) - measure(y->along, at->low));
    }
}

static void survey_cells(panel *where, survey *x, survey *y, survey *colour)
{
    size_t kept = 0;
    for (const cell *at = where->cells; at < where->cells + where->cell_count; at++) {
        widen(&x->measured, x->along, at->left);
        widen(&x->measured, x->along, at->right);
        widen(&y->measured, y->along, at->bottom);
        widen(&y->measured, y->along, at->top);
        widen(&colour->measured, colour->along, at->value);
        if (admit(colour, at->value))
            where->cells[kept++] = *at;
    }
    where->cell_count = kept;
}

static span joined(span a, span b)
{
    return (span){fmin(a.low, b.low), fmax(a.high, b.high)};
}

static span within(span inner, span around, double reach)
{
    return (span){fmax(inner.low, around.low - reach), fmin(inner.high, around.high + reach)};
}

/* Where the data pass through 0 a ratio is huge, and would flatten the part near 1. So it is
 * followed from 0 to 3, or from 0.1 to 100 in logarithms. */
static span span_of_ratios(const survey *seen)
{
    const double one = measure(seen->along, 1);
    const span agreement = {one, one}, all = joined(seen->theory, seen->errors);
    const span near = within(all, (span){one, one + 1}, 1);
    return joined(agreement, near.low > near.high ? all : near);
}

/* The measurements set the range. Error bars and theories widen it, but one that runs away leaves
 * the frame rather than flatten the rest. A theory that lies wholly elsewhere is shown. */
static span span_to_show(const survey *seen)
{
    if (seen->along->is_ratio)
        return span_of_ratios(seen);
    if (seen->measured.low > seen->measured.high)
        return joined(seen->theory, seen->errors);
    const double size = seen->measured.high - seen->measured.low;
    const double bars = size > 0 ? fmax(size, LONGEST_BAR * seen->shortest_bar) : INFINITY;
    const span data = joined(seen->measured, within(seen->errors, seen->measured, bars));
    const double reach = seen->along->is_log ? fmax(data.high - data.low, THEORY_REACH)
                                             : THEORY_REACH * (data.high - data.low);
    const span near = within(seen->theory, data, reach);
    const bool runs_away = near.low != seen->theory.low || near.high != seen->theory.high;
    if (!runs_away || near.low > near.high || reach == 0)
        return joined(data, seen->theory);
    return joined(data, within(seen->theory, data, RUNAWAY_SHARE * reach));
}

static void report_losses(const survey *seen)
{
    if (seen->infinite > 0)
        warn_at(NOWHERE, seen->along->name,
                "an axis cannot show infinity, so %zu of the values %s left out", seen->infinite,
                seen->infinite == 1 ? "is" : "are");
    if (seen->not_positive > 0)
        warn_at(NOWHERE, seen->along->name,
                "a logarithmic axis shows only what is above 0, so %zu of the values %s left out; "
                "see --linear",
                seen->not_positive, seen->not_positive == 1 ? "is" : "are");
}

static void set_range(const survey *seen, double margin)
{
    axis *along = seen->along;
    span shown =
        along->categories ? (span){-0.5, (double)along->category_count - 0.5} : span_to_show(seen);

    if (!isnan(along->asked.low))
        shown.low = measure(along, along->asked.low);
    if (!isnan(along->asked.high))
        shown.high = measure(along, along->asked.high);
    if (!isfinite(shown.low) && !isfinite(shown.high))
        shown = (span){0, 1};
    else if (!(shown.low <= shown.high))
        fail(BAD_USAGE, "no value of %s lies in the range that was asked for", along->name);

    const bool from_zero = along->is_density && !along->is_log && shown.low >= 0;
    const double size = shown.high - shown.low, magnitude = fmax(fabs(shown.low), fabs(shown.high));
    const double room = along->categories                 ? 0
                        : size > 1e-9 * magnitude         ? margin * size
                        : along->is_log || magnitude == 0 ? 0.5
                                                          : 0.1 * magnitude;
    along->low = !isnan(along->asked.low) ? along->asked.low
                 : from_zero              ? 0
                                          : from_measure(along, shown.low - room);
    along->high =
        !isnan(along->asked.high) ? along->asked.high : from_measure(along, shown.high + room);
}

static bool shows_anything(const curve *line)
{
    for (size_t i = 0; i < line->count; i++)
        if (!isnan(line->at[i].y))
            return true;
    return false;
}

static survey new_survey(axis *along)
{
    return (survey){along, EMPTY, EMPTY, EMPTY, NAN, 0, 0};
}

static void pool_surveys(survey *all, const survey *one)
{
    *all = (survey){all->along,
                    joined(all->measured, one->measured),
                    joined(all->theory, one->theory),
                    joined(all->errors, one->errors),
                    fmin(all->shortest_bar, one->shortest_bar),
                    all->infinite + one->infinite,
                    all->not_positive + one->not_positive};
}

static void choose_scales(panel *first, const panel *end)
{
    axis *values = first->colour.name ? &first->colour : &first->y;
    if (suits_log(values, first, end))
        values->asked.scale = LOGARITHMIC;
    first->x.is_log = first->x.asked.scale == LOGARITHMIC;
    first->y.is_log = first->y.asked.scale == LOGARITHMIC;
    first->colour.is_log = first->colour.asked.scale == LOGARITHMIC;
}

static double size_of(span extent)
{
    return extent.high - extent.low;
}

/* The panels of a quantity share their axes, unless that would flatten the curves of one. Returns
 * the number of things that there are to draw. */
static size_t fit_panels(panel *first, const panel *end)
{
    const bool is_map = first->colour.name != NULL;
    const size_t count = (size_t)(end - first);
    choose_scales(first, end);
    axis x_axis = first->x, y_axis = first->y, colour_axis = first->colour;
    survey x = new_survey(&x_axis), y = new_survey(&y_axis), colour = new_survey(&colour_axis);
    survey *own = allocate(count, sizeof *own);
    size_t shown = 0;
    double least = INFINITY;
    for (size_t i = 0; i < count; i++) {
        own[i] = new_survey(&y_axis);
        for (size_t j = first[i].curve_count; j-- > 0;) {
            survey_curve(&first[i].curves[j], &x, &own[i]);
            if (!shows_anything(&first[i].curves[j]))
                panel_remove_curve(&first[i], j);
        }
        survey_cells(&first[i], &x, &own[i], &colour);
        pool_surveys(&y, &own[i]);
        shown += first[i].curve_count + first[i].cell_count;
        if (size_of(span_to_show(&own[i])) > 0)
            least = fmin(least, size_of(span_to_show(&own[i])));
    }
    report_losses(&x);
    report_losses(&y);
    report_losses(&colour);
    set_range(&x, is_map ? 0 : X_MARGIN);
    set_range(&colour, 0);
    const bool shares_y = least > size_of(span_to_show(&y)) / MAX_FLATTENING ||
                          !isnan(y_axis.asked.low) || !isnan(y_axis.asked.high);
    for (size_t i = 0; i < count; i++) {
        set_range(shares_y ? &y : &own[i], is_map ? 0 : Y_MARGIN);
        first[i].x = x_axis;
        first[i].y = y_axis;
        first[i].colour = colour_axis;
    }
    free(own);
    return shown;
}

void choose_ranges(figure *drawn)
{
    panel *const last = drawn->panels + drawn->panel_count;
    size_t shown = 0;
    for (panel *first = drawn->panels, *end = first; first < last; first = end) {
        while (end < last && end->quantity == first->quantity)
            end++;
        const char *name = first->colour.name    ? first->colour.name
                           : first->y.is_density ? first->x.name
                                                 : first->y.name;
        const size_t added = fit_panels(first, end);
        shown += added;
        if (shown == 0 && end == last)
            fail(BAD_DATA, "%s has no value that can be drawn; choose another column with -y",
                 name);
        if (added == 0)
            warn_at(NOWHERE, name, "it has no value that can be drawn, so its panel is empty");
    }
}
