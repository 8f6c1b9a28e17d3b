/* The bins follow the rule of Freedman and Diaconis (Z. Wahrscheinlichkeitstheorie 57:453, 1981):
 *
 *     width = 2 (interquartile range) / n^(1/3)
 *
 * That is too coarse for two humps, so there are at least the 2 n^(1/3) bins of the Rice rule. The
 * width is rounded to 1, 2 or 5 times a power of ten, so that the edges fall on the binding sites.
 *
 * Counts, and values that were rounded to a decimal place, have a grain. No bin is narrower than
 * that, or some would be empty. The edges lie half a grain lower, since rounding errors would put a
 * value that is on an edge now in one bin and now in the other. */
#include "plot/chart/histogram.h"

#include <float.h>
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics.h>
#include <math.h>

#include "plot/chart/curves.h"
#include "plot/data/words.h"
#include "plot/figure/ranges.h"
#include "plot/figure/tics.h"

enum { MAX_BINS = 200 };

/* A width is rounded up, so it is first divided by this, to end near the rule's on average. */
static const double ROUNDING_GAIN = 1.5;

/* A grain below this share of a bin makes no visible difference to the bins. */
static const double FINEST_GRAIN = 1e-3;

typedef struct {
    double *at; /* sorted; their logarithms on a logarithmic axis */
    size_t count;
    size_t total; /* with those that no bin can hold */
} sorted;

static sorted sorted_values(const samples *values, const axis *x)
{
    sorted found = {.at = allocate(values->count, sizeof(double))};
    for (size_t i = 0; i < values->count; i++) {
        const double value = values->at[i].point.y;
        const double position = x->asked.scale == LOGARITHMIC ? log10(value) : value;
        found.total += isnan(value) ? 0 : 1;
        if (fabs(position) < LARGEST_ON_AXIS)
            found.at[found.count++] = position;
    }
    if (found.count < values->count)
        warn_at(NOWHERE, x->name, "%zu of %zu values are missing%s, and in no bin",
                values->count - found.count, values->count,
                x->asked.scale == LOGARITHMIC ? ", infinite or not above 0" : " or infinite");
    gsl_sort(found.at, 1, found.count);
    return found;
}

static bool are_multiples(const sorted *values, double of)
{
    for (size_t i = 0; i < values->count; i++) {
        const double times = values->at[i] / of;
        if (fabs(times - round(times)) > 8 * DBL_EPSILON * fabs(times))
            return false;
    }
    return true;
}

/* 1, 0.1, 0.01 and so on, or 0 if it is too fine to matter to bins of this width. */
static double grain_of(const sorted *values, double width)
{
    for (int place = 0; place == 0 || pow(10, -place) > FINEST_GRAIN * width; place++)
        if (are_multiples(values, pow(10, -place)))
            return pow(10, -place);
    return 0;
}

static double bin_width(const sorted *values)
{
    const double span = values->at[values->count - 1] - values->at[0];
    const double middle = gsl_stats_quantile_from_sorted_data(values->at, 1, values->count, 0.75) -
                          gsl_stats_quantile_from_sorted_data(values->at, 1, values->count, 0.25);
    const double width = fmin(2 * middle, span / 2) / cbrt((double)values->count);
    const double finest = fmax(span / MAX_BINS, 1e-9 * fabs(values->at[0]));
    const double wanted = span > 0 ? fmax(width / ROUNDING_GAIN, finest)
                                   : fabs(values->at[0]) / 100 + (values->at[0] == 0);
    return round_step(fmax(wanted, 10 / LARGEST_ON_AXIS)); /* so that the density fits its axis */
}

/* The height is a density in the axis's own measure, so that areas are probabilities. */
static void add_bins(panel *where, curve kind, const sorted *values)
{
    const bool is_log = where->x.asked.scale == LOGARITHMIC;
    const double by_rule = bin_width(values), grain = grain_of(values, by_rule);
    const double width = fmax(by_rule, grain), shift = grain / 2;
    const double first = floor((values->at[0] + shift) / width);
    where->x.is_whole = grain == 1 && !is_log;
    kind.pen.mark = BINS;
    curve *outline = panel_add_curve(where, kind);
    size_t next = 0;
    for (size_t bin = 0; next < values->count; bin++) {
        const double left = (first + (double)bin) * width - shift, right = left + width;
        const size_t start = next;
        while (next < values->count && values->at[next] < right)
            next++;
        const double density = (double)(next - start) / ((double)values->total * width);
        curve_add(outline, (vertex){is_log ? pow(10, left) : left, density, NAN, NAN});
        curve_add(outline, (vertex){is_log ? pow(10, right) : right, density, NAN, NAN});
    }
}

static double parameter_at(const dataset *data, const char *name, size_t row)
{
    const variable *column = dataset_find(data, name);
    return column ? column->values[row] : fd_parameter_find(name)->initial;
}

/* The exact density of the overlap gives that of the force too: force = k_tether (overlap -
 * overlap0). */
static void add_exact_density(panel *where, const plan *chosen, size_t series, bool of_force)
{
    const dataset *data = chosen->data;
    const trace exact = {
        .value = dataset_find(data, "me_density"), .origin = ANY_ORIGIN, .is_theory = true};
    samples values = samples_of(chosen, &exact, where->facet, series,
                                dataset_named(data, "me_density", "overlap")->values);
    for (sample *at = values.at; at < values.at + values.count; at++) {
        if (of_force) {
            const double stiffness = parameter_at(data, "k_tether", at->row);
            at->point.x = stiffness * (at->point.x - parameter_at(data, "overlap0", at->row));
            at->point.y /= stiffness;
        }
        if (where->x.asked.scale == LOGARITHMIC)
            at->point.y *= at->point.x * M_LN10;
    }
    if (values.count > 0)
        add_theory(where, curve_for(chosen, &exact, series, exact.value->about.owner->words),
                   &values);
    free(values.at);
}

/* Returns the number of values. */
static size_t add_distribution(panel *where, const plan *chosen, const trace *shown, size_t series)
{
    const dataset *data = chosen->data;
    const variable *density = dataset_find(data, "me_density");
    samples values = samples_of(chosen, shown, where->facet, series, NULL);
    /* The overlaps of a density are its bins, and no runs. */
    size_t kept = 0;
    for (size_t i = 0; i < values.count; i++)
        if (!density || isnan(density->values[values.at[i].row]))
            values.at[kept++] = values.at[i];
    values.count = kept;

    sorted numbers = sorted_values(&values, &where->x);
    if (numbers.count > 0)
        add_bins(where, curve_for(chosen, shown, series, density ? "runs" : ""), &numbers);
    free(numbers.at);
    free(values.at);
    return kept;
}

/* Among several files, the others may be worth drawing. */
static void report_single_value(const dataset *data, const variable *column)
{
    label words = {0};
    label_add(&words, "a histogram needs many values of %s, and there is one in a series",
              column->name);
    if (data->file_count == 1)
        fail(BAD_USAGE, "%s; leave out fd-average, or --histogram", words.plain);
    warn_at(NOWHERE, NULL, "%s", words.plain);
}

static void turn_axes(panel *where, const quantity *shown, const request *asked)
{
    where->x = where->y;
    where->x.asked = asked->x_axis;
    where->y = (axis){.name = "the density", .asked = asked->y_axis, .is_density = true};
    label_add(&where->y.words, "probability density");
    if (asked->x_axis.scale == LOGARITHMIC)
        label_add(&where->y.words, " per decade");
    else if (shown->unit && *shown->unit)
        label_add(&where->y.words, strpbrk(shown->unit, "/ ") ? " (per %s)" : " (1/%s)",
                  shown->unit);
}

void draw_histograms(figure *drawn, const plan *chosen)
{
    const variable *single = NULL;
    for (size_t i = 0; i < drawn->panel_count; i++) {
        panel *where = &drawn->panels[i];
        const quantity *shown = &chosen->quantities[where->quantity];
        const variable *value = shown->traces[0].value;
        if (shown->is_joined)
            fail(BAD_USAGE, "-y: a histogram shows one quantity; a comma gives each its own panel");
        turn_axes(where, shown, chosen->asked);
        const bool has_exact = dataset_find(chosen->data, "me_density") &&
                               (variable_is(value, "overlap") || variable_is(value, "force"));
        for (size_t series = 0; series < chosen->series.count; series++) {
            for (const trace *at = shown->traces; at < shown->traces + shown->count; at++)
                if (add_distribution(where, chosen, at, series) == 1)
                    single = at->value;
            if (has_exact)
                add_exact_density(where, chosen, series, variable_is(value, "force"));
        }
    }
    if (single)
        report_single_value(chosen->data, single);
}
