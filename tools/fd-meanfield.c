#include "io/points.h"
#include "theory/meanfield.h"

static const char *solver_name = "ei";

static const tool meanfield = {
    .name = "fd-meanfield",
    .about = "Add the mean-field theory of the passive dipole at time t (200 s) to each row:\n"
             "overlap and force, three asymptotes, the steady state and its time scales.\n",
    .example = "fd-simulate epsilon=0:15 | fd-average | fd-meanfield",
    .options =
        (const option[]){
            {"solver", "ei|ode", "the closed form (ei), or GSL's integrator", &solver_name}, {0}},
};

static const coordinate coordinates[] = {
    {.quantity = {.name = "t", .range = &fd_up_to_infinity}, .fallback = "200"},
    {.fallback = NULL},
};

int main(int argc, char **argv)
{
    command command = command_parse(&meanfield, argc, argv);
    const fd_solver solver = (fd_solver)word_argument(
        "--solver", solver_name,
        (const char *const[]){[FD_SOLVER_EI] = "ei", [FD_SOLVER_ODE] = "ode", NULL});

    points *source = points_open(&command, coordinates);
    output_columns(fd_meanfield_outputs, FD_MF_COUNT);
    points_end_header(source);

    bool warned = false;
    for (const point *next; (next = points_next(source));) {
        if (next->model.motor != 0 && !warned)
            warn_at(next->place, "motor", "this theory is the passive one, and ignores motor=1");
        warned |= next->model.motor != 0;

        double results[FD_MF_COUNT];
        check_status(fd_meanfield_solve(&next->model, next->at[0], solver, results), next->place);
        points_write(source, results, FD_MF_COUNT);
    }
    points_close(source);
    command_free(&command);
    return EXIT_SUCCESS;
}
