#include "infer/results.h"

#include "infer/bins.h"
#include "infer/caveats.h"
#include "infer/fitting.h"
#include "io/output.h"

static void output_suffixed(const char *stem, const char *suffix)
{
    char name[64];
    snprintf(name, sizeof name, "%s%s", stem, suffix);
    output_column(name);
}

/* A number of events that comes from lifetime_sem is no whole number. */
static void write_count(fd_text *row, double events)
{
    fd_write_whole(row, (uint64_t)round(events));
}

static void write_estimate(const experiment *all, size_t group, bool bare, fd_text *row)
{
    const dataset *set = &all->sets[group];
    experiment_write_keys(all, group, row);
    for (size_t i = 0; i < all->fitted.count; i++) {
        fd_finding found = fd_inference_finding(&set->inference, i);
        if (all->clustered && !can_resample(set))
            found.limit[0] = found.limit[1] = NAN;
        output_results(row, &found.value, 1);
        if (!bare)
            output_results(row, found.limit, 2);
    }
    if (!bare) {
        write_count(row, set->sample.weight);
        output_results(row, (const double[]){set->inference.best.loglik, set->inference.p}, 2);
    }
    output_row(row);
}

void write_estimates(experiment *all, bool bare, const command *command)
{
    for (size_t i = 0; i < all->fitted.count; i++) {
        const char *name = all->fitted.at[i]->quantity.name;
        output_column(name);
        if (!bare) {
            output_suffixed(name, "_low");
            output_suffixed(name, "_high");
        }
    }
    if (!bare) {
        output_column("infer_events");
        output_column("infer_loglik");
        output_column("infer_p");
    }
    output_end_header(rows_place(all->table));

    fit_datasets(all, command);
    if (all->clustered && all->fitted.count > 0)
        bootstrap_intervals(all, command);
    fd_text row = {0};
    for (size_t group = 0; group < groups_count(&all->keys); group++) {
        warn_of_caveats(all, group);
        write_estimate(all, group, bare, &row);
    }
    fd_text_free(&row);
}

typedef struct {
    draw_receiver receiver;
    const experiment *all;
    uint64_t count, stuck;
    bool bare;
} row_receiver;

/* What the data do not determine is nan in the draws too, which would all sit where they start. */
static void write_draw(draw_receiver *receiver, size_t group, uint64_t number, const fd_guess *draw,
                       fd_text *rows)
{
    row_receiver *out = (row_receiver *)receiver;
    const fd_inference *inference = &out->all->sets[group].inference;
    experiment_write_keys(out->all, group, rows);
    if (!out->bare)
        fd_write_whole(rows, number);
    bool stuck = false;
    for (size_t i = 0; i < out->all->fitted.count; i++) {
        const fd_unknown *unknown = &inference->problem.unknowns[i];
        const bool known = draw && !inference->intervals[i].flat;
        output_results(rows, &(double){known ? fd_unknown_value(unknown, draw->at[i]) : NAN}, 1);
        for (int side = 0; known && side < 2; side++)
            stuck |= draw->at[i] == unknown->end[side] && !unknown->ends_range[side];
    }
    fd_write_end(rows);

    out->stuck = (number == 1 ? 0 : out->stuck) + stuck;
    if (number == out->count && out->stuck > 0)
        warn_of_stuck_draws(out->all, group, out->stuck, out->count);
}

void write_draws(experiment *all, uint64_t count, bool bare, const command *command)
{
    if (!bare)
        output_column("draw");
    for (size_t i = 0; i < all->fitted.count; i++)
        output_column(all->fitted.at[i]->quantity.name);
    output_end_header(rows_place(all->table));

    fit_datasets(all, command);
    for (size_t group = 0; group < groups_count(&all->keys); group++) {
        warn_of_caveats(all, group);
        warn_of_lone_row(all, group);
    }
    row_receiver out = {.receiver = {write_draw}, .all = all, .count = count, .bare = bare};
    draw_datasets(all, count, &out.receiver, command);
}

static bool is_key(const experiment *all, const char *name)
{
    return groups_has_key(&all->keys, rows_find(all->table, name));
}

void write_bins(experiment *all, size_t count, const command *command)
{
    const bool with_sites = all->several_sites && !is_key(all, "sites");
    const bool with_load = !is_key(all, "load");
    const char *measured = all->law == FD_LAW_HILL ? "speed" : "lifetime";
    if (with_sites)
        output_column("sites");
    if (with_load)
        output_column("load");
    output_column("count");
    output_suffixed(measured, "_mean");
    output_suffixed(measured, "_sem");
    output_suffixed("infer_", measured);
    output_end_header(rows_place(all->table));

    fit_datasets(all, command);
    fd_text row = {0};
    for (size_t group = 0; group < groups_count(&all->keys); group++) {
        warn_of_caveats(all, group);
        fd_load_bin *bins;
        size_t made;
        need_memory(fd_bin_by_load(&all->sets[group].inference, count, &bins, &made) == FD_OK);
        for (const fd_load_bin *bin = bins; bin < bins + made; bin++) {
            experiment_write_keys(all, group, &row);
            if (with_sites)
                fd_write_whole(&row, (uint64_t)bin->sites);
            if (with_load)
                output_results(&row, &bin->load, 1);
            write_count(&row, bin->count);
            output_results(&row, (const double[]){bin->mean, bin->sem, bin->fitted}, 3);
            output_row(&row);
        }
        free(bins);
    }
    fd_text_free(&row);
}
