#include "master/density.h"
#include "master/search.h"
#include "parallel/answer.h"

/* The share of runs at the ends of the filaments that gets a warning, as in fd-simulate. */
static const double notable_at_ends = 0.05;

static const char *tolerance_text, *density_wanted, *energy_wanted, *best_text, *of_text;
static fd_master_options options = {.runner = pool_run_tasks};
static best_search search;
static size_t columns = FD_ME_WITHOUT_ENERGY;

static const tool master = {
    .name = "fd-master",
    .about = "Add the exact means of the dipole at time t (200 s, or inf) to each row:\n"
             "the mean and spread of the overlap, the force, and the cross-linkers bound.\n",
    .example = "fd-simulate motor=1 epsilon=7:10 | fd-average | fd-master",
    .options =
        (const option[]){
            {"tolerance", "NM", "the error allowed (0.001, or 0.1% with a motor)", &tolerance_text},
            {"density", NULL, "write the distribution: rows of overlap and me_density",
             &density_wanted},
            {"energy", NULL, "add the motor's work, where it went, and the efficiency",
             &energy_wanted},
            {"best", "NAME=LOW:HIGH", "the value of NAME that makes me_force greatest", &best_text},
            {"of", "COLUMN", "with --best, the result to make greatest instead", &of_text},
            {0}},
    .threaded = true,
    .sharded = true,
};

static const coordinate coordinates[] = {
    {.quantity = {.name = "t", .range = &fd_up_to_infinity}, .fallback = "200"},
    {.fallback = NULL},
};

static void check_point(const point *at)
{
    check_solved(best_text ? search_check(&search, at) : fd_master_check(&at->model, at->at[0]),
                 at);
}

static void warn_of_error(const point *at, double error, double aim)
{
    if (error > aim)
        warn_at(at->place, NULL, "cannot meet the tolerance of %.3g nm at %s: the error is %.2g nm",
                aim, point_describe(at).text, error);
}

static bool warn_of_ends(const point *at, double chance)
{
    if (chance >= notable_at_ends)
        warn_at(at->place, NULL,
                "at %s the pair has reached the ends of the filaments in %.0f%% of runs, so the "
                "force is set by length and k_tether, not by the motor",
                point_describe(at).text, 100 * fmin(chance, 1));
    return chance >= notable_at_ends;
}

static bool warn_of_efficiency(const point *at, const double *column)
{
    if (column[FD_ME_WORK] < 0)
        warn_at(at->place, NULL,
                "at %s me_work is below 0, so there is no efficiency: the motor mostly steps while "
                "heat has pushed its spring the other way",
                point_describe(at).text);
    else if (column[FD_ME_EFFICIENCY] > 1)
        warn_at(at->place, NULL,
                "at %s me_efficiency is above 1, so it is no efficiency: heat and binding have put "
                "more into the tethers than the motor has",
                point_describe(at).text);
    return column[FD_ME_WORK] < 0 || column[FD_ME_EFFICIENCY] > 1;
}

/* What has been said of a model. Each is said once, however many times it has. */
typedef struct {
    bool ends, efficiency;
} warnings;

static void warn_of_row(const point *at, const fd_master_row *row, warnings *said)
{
    warn_of_error(at, row->column[FD_ME_ERROR], row->tolerance);
    said->ends = said->ends || warn_of_ends(at, row->at_ends);
    said->efficiency = said->efficiency || warn_of_efficiency(at, row->column);
}

/* A passive solve serves one time, so those rows do better on threads of their own. */
static bool shares_solve(const point *first, const point *next)
{
    return first->model.motor != 0 && point_same_model(first, next);
}

static void write_means(const point *batch, size_t count, job *out)
{
    double *times = allocate(count, sizeof *times);
    fd_master_row *results = allocate(count, sizeof *results);
    for (size_t i = 0; i < count; i++)
        times[i] = batch[i].at[0];
    const fd_status status = fd_master_solve(&batch->model, times, count, &options, results);
    warnings said = {0};
    for (size_t i = 0; status == FD_OK && i < count; i++) {
        answer_row(out, &batch[i], results[i].column, columns);
        warn_of_row(&batch[i], &results[i], &said);
    }
    free(times);
    free(results);
    check_solved(status, batch);
}

static void write_density(const point *at, job *out)
{
    fd_density bins = {0};
    check_solved(fd_density_solve(&at->model, at->at[0], options.tolerance, &bins), at);
    for (size_t i = 0; i < bins.count; i++) {
        /* The overlap is a coordinate here: --digits must not merge the bins. */
        fd_text_append(&out->rows, at->cells.bytes, at->cells.length);
        fd_write_shortest(&out->rows, fd_tidy(bins.first + (double)i * bins.width));
        output_results(&out->rows, &bins.density[i], 1);
        job_end_row(out);
    }
    warn_of_error(at, bins.error, bins.tolerance);
    warn_of_ends(at, bins.at_ends);
    fd_density_free(&bins);
}

static void write_best(const point *at, job *out)
{
    const fd_best best = search_at(&search, at, &options);
    fd_text_append(&out->rows, at->cells.bytes, at->cells.length);
    search_write(&search, at, best.value, &out->rows);
    output_results(&out->rows, best.row.column, columns);
    job_end_row(out);
    warn_of_row(at, &best.row, &(warnings){0});
}

static void read_options(const command *command)
{
    const fd_quantity about = {.name = "--tolerance", .range = &fd_positive};
    if (tolerance_text)
        options.tolerance = setting_from(&about, plain_cell(tolerance_text), NOWHERE).real;
    if (density_wanted && (energy_wanted || best_text))
        fail(BAD_USAGE, "--density and %s write different rows: ask for one at a time",
             best_text ? "--best" : "--energy");
    if (of_text && !best_text)
        fail(BAD_USAGE, "--of goes with --best");
    if (best_text)
        search = search_parse(best_text, of_text, command);
    options.energy = energy_wanted || search.goal.column >= FD_ME_WITHOUT_ENERGY;
    if (options.energy)
        columns = FD_ME_COUNT;
}

int main(int argc, char **argv)
{
    command command = command_parse(&master, argc, argv);
    read_options(&command);
    points *source = best_text ? search_open(&search, &command, coordinates)
                               : points_open(&command, coordinates);
    theory exact = {.check = check_point, .slow = true};
    if (density_wanted) {
        output_columns(fd_density_outputs, FD_DENSITY_COUNT);
        exact.answer = write_density;
    } else if (best_text) {
        search_write_header(&search);
        output_columns(fd_master_outputs, columns);
        exact.answer = write_best;
    } else {
        output_columns(fd_master_outputs, columns);
        exact.shares_work = shares_solve;
        exact.answer_batch = write_means;
    }
    answer_points(source, &exact, &command);
    points_close(source);
    command_free(&command);
    return EXIT_SUCCESS;
}
