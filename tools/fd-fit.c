#include <math.h>

#include "fit/curves.h"
#include "io/output.h"
#include "theory/meanfield.h"

static const char *column_name, *by;

static const tool fit = {
    .name = "fd-fit",
    .about = "Fit each averaged trajectory, overlap_mean against t: its initial speed and\n"
             "exponent, transition time, plateau, relaxation time and glassy time.\n",
    .example = "fd-simulate epsilon=7 t=0.001:200:x1.1 | fd-average | fd-fit",
    .options =
        (const option[]){{"column", "NAME", "the overlap to fit (overlap_mean)", &column_name},
                         {"by", "A,B", "the columns that tell one trajectory from another", &by},
                         {0}},
};

/* One warning for each reason, with the columns that it makes nan. */
static void explain_gaps(const groups *set, size_t group, const fd_estimate fits[FD_FIT_COUNT])
{
    fd_text names = {0};
    for (size_t i = 0; i < FD_FIT_COUNT; i++) {
        if (!fits[i].why_not)
            continue;
        fd_text_add(&names, names.length > 0 ? ", " : "");
        fd_text_add(&names, fit_columns[2 * i].name);
        if (i + 1 == FD_FIT_COUNT || fits[i + 1].why_not != fits[i].why_not) {
            need_memory(fd_text_string(&names) != NULL);
            warn_at(NOWHERE, NULL, "%s: no %s: %s", groups_describe(set, group).text, names.bytes,
                    fits[i].why_not);
            names.length = 0;
        }
    }
    fd_text_free(&names);
}

static void write_fit(const groups *set, size_t group, curve *one)
{
    fd_estimate fits[FD_FIT_COUNT];
    double glassy_time = NAN;
    const char *why_not = curve_order(one);
    if (why_not) {
        for (size_t i = 0; i < FD_FIT_COUNT; i++)
            fits[i] = fd_no_estimate(why_not);
    } else {
        fd_fit_series((fd_series){one->at, one->count}, fits);
        fits[FD_FIT_PLATEAU].value += one->model.overlap0;
        glassy_time =
            fd_glassy_time(&one->model, one->model.overlap0 + one->at[one->count - 1].gain);
    }
    explain_gaps(set, group, fits);

    fd_text row = {0};
    groups_write_keys(set, group, &row);
    for (size_t i = 0; i < FD_FIT_COUNT; i++)
        output_results(&row, (const double[]){fits[i].value, fits[i].se}, 2);
    output_results(&row, &glassy_time, 1);
    output_row(&row);
    fd_text_free(&row);
}

int main(int argc, char **argv)
{
    command command = command_parse(&fit, argc, argv);
    output_open(&command);
    rows *table = rows_open(&command, (rows_wanted){.needs_data = true});
    const curve_layout layout = curve_layout_of(table, column_name);
    groups set = by ? groups_by(table, by) : curve_keys(table, &layout);
    groups_write_header(&set);
    output_listed(fit_columns);
    output_end_header(rows_place(table));

    curve *curves = curves_read(&set, &layout);
    for (size_t i = 0; i < groups_count(&set); i++) {
        write_fit(&set, i, &curves[i]);
        free(curves[i].at);
    }
    output_close();
    free(curves);
    groups_free(&set);
    rows_close(table);
    command_free(&command);
    return EXIT_SUCCESS;
}
