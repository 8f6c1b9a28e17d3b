#include "meanfield/friction.h"
#include "parallel/answer.h"
#include "theory/meanfield.h"

static const char *solver_name, *friction;
static fd_solver solver;

static const tool meanfield = {
    .name = "fd-meanfield",
    .about = "Add the mean-field theory of the passive dipole at time t (200 s) to each row:\n"
             "overlap and force, three asymptotes, the steady state and its time scales.\n"
             "--friction adds another theory instead, which has the motor in it.\n",
    .example = "fd-simulate epsilon=0:15 | fd-average | fd-meanfield",
    .options =
        (const option[]){
            {"solver", "ei|ode", "the closed form (ei), or GSL's integrator", &solver_name},
            {"friction", NULL, "cross-linkers as a friction that depends on the load", &friction},
            {0}},
    .threaded = true,
};

static const coordinate coordinates[] = {
    {.quantity = {.name = "t", .range = &fd_up_to_infinity}, .fallback = "200"},
    {.fallback = NULL},
};

static void solve(const point *at, double results[FD_MF_COUNT])
{
    check_status(fd_meanfield_solve(&at->model, at->at[0], solver, results), at->place);
}

static void answer(const point *at, job *out)
{
    double results[FD_MF_COUNT];
    solve(at, results);
    answer_row(out, at, results, FD_MF_COUNT);
}

/* The theory knows neither the motor nor the ends of the filaments. Each is said once. */
static void warn_of_limits(const point *at)
{
    static bool said_motor, said_past_end[FD_MF_COUNT];
    if (at->model.motor != 0 && !said_motor)
        warn_at(
            at->place, "motor",
            "this theory is the passive one, and ignores motor=1; --friction has the motor in it");
    said_motor |= at->model.motor != 0;

    if (said_past_end[FD_MF_OVERLAP] || fd_steady_overlap(&at->model) <= at->model.length)
        return;
    double results[FD_MF_COUNT];
    solve(at, results);
    const int column = results[FD_MF_OVERLAP] > at->model.length ? FD_MF_OVERLAP : FD_MF_OVERLAP_SS;
    if (!said_past_end[column])
        warn_at(at->place, NULL,
                "%s is %g nm at %s, beyond the length of %g nm: this theory's filaments have no "
                "end, but those of fd-master do",
                fd_meanfield_outputs[column].name, results[column], point_describe(at).text,
                at->model.length);
    said_past_end[column] = true;
}

int main(int argc, char **argv)
{
    command command = command_parse(&meanfield, argc, argv);
    solver = (fd_solver)word_argument(
        "--solver", solver_name ? solver_name : "ei",
        (const char *const[]){[FD_SOLVER_EI] = "ei", [FD_SOLVER_ODE] = "ode", NULL});
    if (friction && solver_name)
        fail(BAD_USAGE,
             "--solver is for the paper's mean field, so it does not go with --friction");

    points *source = points_open(&command, coordinates);
    if (friction) {
        answer_by_friction(source, &command);
    } else {
        output_columns(fd_meanfield_outputs, FD_MF_COUNT);
        answer_points(source, &(theory){.answer = answer, .check = warn_of_limits}, &command);
    }
    points_close(source);
    command_free(&command);
    return EXIT_SUCCESS;
}
