#include "master/master.h"
#include "parallel/answer.h"

static const char *tolerance_text = "0.001", *density_wanted;
static double tolerance;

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
    .threaded = true,
    .sharded = true,
};

static const coordinate coordinates[] = {
    {.quantity = {.name = "t", .range = &fd_up_to_infinity}, .fallback = "200"},
    {.fallback = NULL},
};

static void warn_of_error(const point *at, double error)
{
    if (error > tolerance)
        warn_at(at->place, NULL, "cannot meet the tolerance of %g nm at %s: the error is %.2g nm",
                tolerance, point_describe(at).text, error);
}

static void write_moments(const point *at, job *out)
{
    double results[FD_ME_COUNT];
    check_status(fd_master_solve(&at->model, at->at[0], tolerance, results), at->place);
    answer_row(out, at, results, FD_ME_COUNT);
    warn_of_error(at, results[FD_ME_ERROR]);
}

static void write_density(const point *at, job *out)
{
    fd_density law = {0};
    check_status(fd_master_density(&at->model, at->at[0], tolerance, &law), at->place);
    for (size_t i = 0; i < law.count; i++) {
        /* The overlap is a coordinate here: --digits must not merge the bins. */
        fd_text_append(&out->rows, at->cells.bytes, at->cells.length);
        fd_write_shortest(&out->rows, fd_tidy(law.first + (double)i * law.width));
        output_results(&out->rows, &law.density[i], 1);
        job_end_row(out);
    }
    warn_of_error(at, law.error);
    fd_density_free(&law);
}

int main(int argc, char **argv)
{
    command command = command_parse(&master, argc, argv);
    const fd_quantity about = {.name = "--tolerance", .range = &fd_positive};
    tolerance = setting_from(&about, plain_cell(tolerance_text), NOWHERE).real;

    points *source = points_open(&command, coordinates);
    if (density_wanted)
        output_listed(density_columns);
    else
        output_columns(fd_master_outputs, FD_ME_COUNT);
    const theory exact = {.answer = density_wanted ? write_density : write_moments, .slow = true};
    answer_points(source, &exact, &command);
    points_close(source);
    command_free(&command);
    return EXIT_SUCCESS;
}
