#include "io/pitfalls.h"

#include <math.h>
#include <stdio.h>

#include "io/relabel.h"
#include "model/changes.h"

/* A table written with --digits 3 is no worse than this. */
static const double agreeing_share = 0.02;

static bool has_coordinate(const coordinate *coordinates, const char *name)
{
    for (const coordinate *own = coordinates; own && own->quantity.name; own++)
        if (strcmp(own->quantity.name, name) == 0)
            return true;
    return false;
}

/* fd-average --by turns the parameters that it does not name into means. */
static void warn_of_lost_parameters(const rows *table)
{
    for (size_t i = 0; i < table->read_width; i++) {
        const char *mean = table->columns[i].name;
        if (strcmp(table->header.at[i].about.statistic, "mean") != 0)
            continue;
        char name[FD_NAME_SIZE];
        snprintf(name, sizeof name, "%.*s", (int)(strrchr(mean, '_') - mean), mean);
        const column lost = column_named(name, NULL);
        const bool is_time = fd_change_of_time(name) > 0 && table->header.at[i].about.change > 0;
        const char *outcome = lost.parameter ? "its default is used"
                              : lost.changed ? "that change is left out"
                              : is_time      ? "its change has no time"
                                             : NULL;
        if (outcome && rows_find(table, name) == NO_COLUMN)
            warn_at(rows_place(table), mean,
                    "%s was averaged away, so %s; keep it with fd-average --by", name, outcome);
    }
}

static void warn_of_idle_motor(const rows *table)
{
    const fd_parameter *motor = fd_parameter_find("motor");
    const char *first = NULL;
    for (const column *at = table->columns; at < table->columns + table->width; at++) {
        const fd_parameter *parameter = at->parameter ? at->parameter : at->changed;
        const bool only_stops = at->changed && at->axis && at->axis->size == 1 &&
                                plain_cell(axis_text(at->axis)).value == 0;
        if (parameter == motor && !only_stops)
            return;
        if (!first && parameter && (parameter == motor || parameter->subject == FD_OF_MOTOR))
            first = at->name;
    }
    if (first)
        warn_at(NOWHERE, first,
                "this is a parameter of the motor, which is off by default; add motor=1, or "
                "motor=0 if the dipole is meant to be passive");
}

static void warn_of_unconverted(const rows *table, const lab_quantity *lab)
{
    if (rows_find(table, lab->parameter) != NO_COLUMN)
        return;
    for (size_t i = 0; i < table->read_width; i++) {
        const column_description *about = &table->header.at[i].about;
        if (!column_is_named_for(table->columns[i].name, lab->quantity.name) ||
            about->role == ROLE_ERROR || about->change > 0)
            continue;
        warn_at(rows_place(table), table->columns[i].name,
                "in a table this is only a label, and %s stays at its default; fd-infer --affinity "
                "converts it",
                lab->parameter);
        return;
    }
}

static bool find_source(const rows *table, const char *name, conversion *pair)
{
    for (pair->from = 0; pair->from < table->width; pair->from++) {
        pair->factor = rows_factor_as(table, pair->from, name);
        if (pair->factor != 0)
            return true;
    }
    return false;
}

static void add_conversion(pitfalls *watch, const lab_quantity *lab, int change)
{
    const rows *table = watch->table;
    char ending[16] = "", name[FD_NAME_SIZE];
    if (change > 0)
        snprintf(ending, sizeof ending, "_at_t%d", change);
    snprintf(name, sizeof name, "%s%s", lab->parameter, ending);
    conversion pair = {.lab = lab, .to = rows_find(table, name)};
    if (pair.to == NO_COLUMN || table->columns[pair.to].converted_from != NO_COLUMN)
        return;
    snprintf(name, sizeof name, "%s%s", lab->quantity.name, ending);
    if (find_source(table, name, &pair) ||
        (change == 0 && lab == &lab_quantities[LAB_KD] && find_source(table, "k_on", &pair)))
        watch->conversions[watch->conversion_count++] = pair;
}

pitfalls pitfalls_open(rows *table, const coordinate *coordinates)
{
    pitfalls watch = {.table = table, .t = NO_COLUMN};
    warn_of_lost_parameters(table);
    if (has_coordinate(coordinates, "t"))
        warn_of_idle_motor(table);
    if (has_means_of_runs(table) && rows_find(table, "t") >= table->read_width)
        watch.t = rows_find(table, "t");

    for (const lab_quantity *lab = lab_quantities; lab < lab_quantities + LAB_COUNT; lab++) {
        if (has_coordinate(coordinates, lab->quantity.name))
            continue; /* the tool reads it itself */
        warn_of_unconverted(table, lab);
        for (int change = 0; change <= FD_MOST_CHANGES; change++)
            add_conversion(&watch, lab, change);
    }
    return watch;
}

/* nan unless the table has such a column, with a number in this row. */
static double number_in(rows *table, const char *name)
{
    const size_t index = rows_find(table, name);
    return index == NO_COLUMN ? NAN : rows_cell(table, index).value;
}

/* fd-average keeps a time that does not vary, unless it is the default. */
static bool warn_of_lost_time(rows *table, size_t t)
{
    const double mean = number_in(table, "t_mean"), used = rows_cell(table, t).value;
    const bool is_other = used != DEFAULT_TIME || table->columns[t].axis->size > 1;
    if (number_in(table, "t_sd") > 0 || (!isnan(mean) && mean != DEFAULT_TIME))
        warn_at(rows_place(table), "t_mean",
                "t was averaged away, so means over time stand beside a result at %g s; keep it "
                "with fd-average --by",
                used);
    else if (is_other && (mean == DEFAULT_TIME || has_model_results(table)))
        warn_at(NOWHERE, "t",
                "if these tools made the results in the table, they were made at the default, "
                "t=%d, and now carry another value; give t to the first tool of the pipeline",
                DEFAULT_TIME);
    else
        return false;
    return true;
}

static bool warn_of_disagreement(rows *table, const conversion *pair, const fd_model *model)
{
    const column *from = &table->columns[pair->from], *to = &table->columns[pair->to];
    const bool is_rate = column_is_named_for(from->name, "k_on");
    const double cell = pair->factor * plain_cell(rows_label(table, pair->from)).value;
    const double label = is_rate ? model->k_off / cell : cell;
    const double value = rows_setting(table, pair->to).real;
    const double meant = lab_from_parameter(pair->lab, value, rows_v_bound(table, to->change));
    if (!(fabs(label - meant) > agreeing_share * meant))
        return false;
    const bool is_kd = pair->lab == &lab_quantities[LAB_KD];
    warn_at(rows_place(table), from->name,
            "this gives a %s of %.3g uM, but the model goes by %s=%.4g, which is %.3g uM%s; "
            "%s",
            pair->lab->quantity.name, label, to->name, value, meant,
            is_kd ? " at this v_bound" : "",
            is_kd ? "give fd-infer --affinity the same v_bound, or give kd= here"
                  : "convert it with fd-infer --affinity, or give concentration= here");
    return true;
}

void pitfalls_check(pitfalls *watch, const fd_model *model)
{
    rows *table = watch->table;
    /* Of a simulation at the defaults, fd-average --columns leaves no other sign than its time. */
    if (!watch->started && !has_model_results(table) && has_means_of_runs(table) &&
        rows_find(table, "t") < table->read_width && number_in(table, "t") == DEFAULT_TIME)
        warn_of_new_labels(table, true);
    watch->started = true;

    if (watch->t != NO_COLUMN && warn_of_lost_time(table, watch->t))
        watch->t = NO_COLUMN;
    for (size_t i = watch->conversion_count; i-- > 0;)
        if (warn_of_disagreement(table, &watch->conversions[i], model))
            watch->conversions[i] = watch->conversions[--watch->conversion_count];
}
