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

static void write_estimate(const experiment *all, size_t group, fd_text *row)
{
    const dataset *set = &all->sets[group];
    groups_write_keys(&all->keys, group, row);
    for (size_t i = 0; i < all->fitted.count; i++) {
        fd_finding found = fd_inference_finding(&set->inference, i);

        output_results(row, &found.value, 1);
        output_results(row, found.limit, 2);
    }
    fd_write_whole(row, set->sample.count);
    output_results(row, (const double[]){set->inference.best.loglik, set->inference.p}, 2);
    output_row(row);
}

void write_estimates(experiment *all, const command *command)
{
    for (size_t i = 0; i < all->fitted.count; i++) {
        const char *name = all->fitted.at[i]->quantity.name;
        output_column(name);
        output_suffixed(name, "_low");
        output_suffixed(name, "_high");
    }
    output_column("infer_events");
    output_column("infer_loglik");
    output_column("infer_p");
    output_end_header(rows_place(all->table));

    fit_datasets(all, command);

    fd_text row = {0};
    for (size_t group = 0; group < groups_count(&all->keys); group++) {
        warn_of_caveats(all, group);
        write_estimate(all, group, &row);
    }
    fd_text_free(&row);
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
            groups_write_keys(&all->keys, group, &row);
            if (with_sites)
                fd_write_whole(&row, (uint64_t)bin->sites);
            if (with_load)
                output_results(&row, &bin->load, 1);
            fd_write_whole(&row, bin->count);
            output_results(&row, (const double[]){bin->mean, bin->sem, bin->fitted}, 3);
            output_row(&row);
        }
        free(bins);
    }
    fd_text_free(&row);
}
