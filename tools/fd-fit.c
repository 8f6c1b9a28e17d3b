#include "fit/analysis.h"
#include "io/output.h"

static const char *column_name, *by, *max_speed;

static const tool fit = {
    .name = "fd-fit",
    .about = "Fit each averaged trajectory, overlap_mean against t: its initial speed and\n"
             "exponent, transition time, plateau, relaxation time and glassy time.\n",
    .example = "fd-meanfield epsilon=4:6 t=1e-5:100:x1.1 | fd-fit --max-speed",
    .options =
        (const option[]){{"column", "NAME", "the overlap to fit (overlap_mean)", &column_name},
                         {"by", "A,B", "the columns that tell one trajectory from another", &by},
                         {"max-speed", NULL, "add the greatest speed, and its time", &max_speed},
                         {0}},
};

static size_t column_count(void)
{
    return max_speed ? FD_FIT_COLUMNS : FD_FIT_GLASSY_COLUMN + 1;
}

/* One warning for each remark, with the columns that it is about. */
static void explain(const char *which, const fd_estimate fits[FD_FIT_COUNT])
{
    const size_t count = max_speed ? FD_FIT_COUNT : FD_FIT_MAX_SPEED;
    fd_text names = {0};
    for (size_t i = 0; i < count; i++) {
        if (!fits[i].remark)
            continue;
        fd_text_add(&names, names.length > 0 ? ", " : isnan(fits[i].value) ? "no " : "");
        fd_text_add(&names, fd_fit_outputs[FD_FIT_COLUMN(i)].name);
        if (i + 1 == count || fits[i + 1].remark != fits[i].remark) {
            need_memory(fd_text_string(&names) != NULL);
            const bool has_other_speed = fits[i].remark == fd_not_linear && !max_speed;
            warn_at(NOWHERE, NULL, "%s: %s: %s%s", which, names.bytes, fits[i].remark,
                    has_other_speed ? "; --max-speed gives the greatest speed" : "");
            names.length = 0;
        }
    }
    fd_text_free(&names);
}

static void report_scatter(const char *which, double scatter, bool had_errors)
{
    if (had_errors)
        warn_at(NOWHERE, NULL,
                "%s: the curve scatters %.2g times as much as its _sem column says, so that is "
                "scaled up to match",
                which, scatter);
    else
        warn_at(NOWHERE, NULL,
                "%s: the curve is noisy and has no _sem column, so %.2g is taken from its scatter; "
                "the errors are too small if its noise is correlated",
                which, scatter);
}

static void report_limits(const char *which, const curve *one, const analysis *result)
{
    if (one->is_cut)
        warn_at(NOWHERE, NULL,
                "%s: the parameters change at t=%g, so only the rows up to then are fitted", which,
                one->change);
    if (result->uncovered)
        warn_at(NOWHERE, NULL,
                "%s: no fit_tau_glassy: the mean field does not cover %s, and so cannot check "
                "that a plateau is the last one either",
                which, result->uncovered);
}

static void write_analysis(fd_text *row, const analysis *result)
{
    double cells[FD_FIT_COLUMNS];
    cells[FD_FIT_GLASSY_COLUMN] = result->glassy_time;
    for (size_t i = 0; i < FD_FIT_COUNT; i++) {
        cells[FD_FIT_COLUMN(i)] = result->fits[i].value;
        cells[FD_FIT_COLUMN(i) + 1] = result->fits[i].se;
    }
    output_results(row, cells, column_count());
}

int main(int argc, char **argv)
{
    command command = command_parse(&fit, argc, argv);
    output_open(&command);
    rows *table = rows_open(&command, (rows_wanted){.needs_data = true});
    const place header = rows_place(table);
    const curve_layout layout = curve_layout_of(table, column_name);
    groups set = by ? groups_by(table, by) : curve_keys(table, &layout);
    constants kept = constants_open(&set);
    conditions own = by ? (conditions){0} : conditions_open(&set);
    const curves all = curves_read(&set, &kept, &own, &layout);
    groups_warn_of_unused(&set, "if a column tells one curve from another, name it in --by");

    groups_write_header(&set);
    conditions_write_header(&own);
    const size_t key_count = output_width();
    output_columns(fd_fit_outputs, column_count());
    constants_write_header(&kept);
    output_end_header(header);
    fd_text row = {0};
    for (curve *one = all.at; one < all.at + all.count; one++) {
        const analysis result = analyse(one, &layout);
        groups_write_keys(&set, one->group, &row);
        conditions_write(&own, one->first_row, &row);
        need_memory(fd_text_string(&row) != NULL);
        const phrase which = output_describe(row.bytes, key_count);
        report_limits(which.text, one, &result);
        if (result.scatter > 0)
            report_scatter(which.text, result.scatter, layout.sem != NO_COLUMN);
        explain(which.text, result.fits);
        write_analysis(&row, &result);
        constants_write(&kept, one->group, &row);
        output_row(&row);
        free(one->at);
    }
    output_close();
    fd_text_free(&row);
    free(all.at);
    conditions_free(&own);
    constants_free(&kept);
    groups_free(&set);
    rows_close(table);
    command_free(&command);
    return EXIT_SUCCESS;
}
