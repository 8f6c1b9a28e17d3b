#include "io/points.h"
#include "master/master.h"

static const char *tolerance_text = "0.001", *density_wanted;

static const tool master = {
    .name = "fd-master",
    .about = "Add the exact law of the passive dipole at time t (200 s, or inf) to each row:\n"
             "the mean and spread of the overlap, the force, and the cross-linkers bound.\n",
    .example = "fd-simulate epsilon=0:15 | fd-average | fd-master",
    .options =
        (const option[]){{"tolerance", "NM", "the error allowed in the mean and spread (0.001)",
                          &tolerance_text},
                         {"density", NULL, "write the whole law: rows of overlap and me_density",
                          &density_wanted},
                         {0}},
};

static const coordinate coordinates[] = {
    {.quantity = {.name = "t", .range = &fd_up_to_infinity}, .fallback = "200"},
    {.fallback = NULL},
};

/* Each returns its error. */

static double write_moments(points *source, const point *at, double tolerance)
{
    double results[FD_ME_COUNT];
    check_status(fd_master_solve(&at->model, at->at[0], tolerance, results), at->place);
    points_write(source, results, FD_ME_COUNT);
    return results[FD_ME_ERROR];
}

static double write_density(const point *at, double tolerance)
{
    fd_density law = {0};
    check_status(fd_master_density(&at->model, at->at[0], tolerance, &law), at->place);
    fd_text row = {0};
    for (size_t i = 0; i < law.count; i++) {
        /* The overlap is a coordinate here: --digits must not merge the bins. */
        fd_text_append(&row, at->cells.bytes, at->cells.length);
        fd_write_shortest(&row, fd_tidy(law.first + (double)i * law.width));
        output_results(&row, &law.density[i], 1);
        output_row(&row);
    }
    const double error = law.error;
    fd_text_free(&row);
    fd_density_free(&law);
    return error;
}

int main(int argc, char **argv)
{
    command command = command_parse(&master, argc, argv);
    const fd_quantity about = {.name = "--tolerance", .range = &fd_positive};
    const double tolerance = setting_from(&about, plain_cell(tolerance_text), NOWHERE).real;

    points *source = points_open(&command, coordinates);
    if (density_wanted)
        output_listed(density_columns);
    else
        output_columns(fd_master_outputs, FD_ME_COUNT);
    points_end_header(source);

    for (const point *next; (next = points_next(source));) {
        const double error = density_wanted ? write_density(next, tolerance)
                                            : write_moments(source, next, tolerance);
        if (error > tolerance)
            warn_at(next->place, NULL,
                    "cannot meet the tolerance of %g nm at %s: the error is %.2g nm", tolerance,
                    points_describe(source, next).text, error);
    }
    points_close(source);
    command_free(&command);
    return EXIT_SUCCESS;
}
