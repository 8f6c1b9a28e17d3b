#include "infer/results.h"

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
