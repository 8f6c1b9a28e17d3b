#include "fpt/lock.h"
#include "fpt/sample.h"
#include "parallel/answer.h"

static const char *minifilament, *sample_text, *max_events_text;

static const tool fpt = {
    .name = "fd-fpt",
    .about = "Add first-passage times to each row: how long a lock lasts, and how soon a free\n"
             "pair binds, at sites (1:20) or overlap, load (0 pN) and linkers0 bound (1).\n",
    .example = "fd-fpt epsilon=5 sites=1:10 load=0,5 --sample 1000",
    .options =
        (const option[]){{"sample", "N", "also simulate N releases for each row", &sample_text},
                         {"max-events", "N", "refuse a sample that would take more events (1e9)",
                          &max_events_text},
                         {"minifilament", NULL,
                          "the motor's times, duty and speed at a pull of load", &minifilament},
                         {0}},
    .threaded = true,
};

static const coordinate motor_coordinates[] = {
    {.quantity = {.name = "load", .range = &fd_finite}, .fallback = "0"},
    {.fallback = NULL},
};

static void answer_lock(const point *at, job *out)
{
    double results[FD_FPT_COUNT];
    lock_times(at, results);
    answer_row(out, at, results, FD_FPT_COUNT);
}

static void answer_motor(const point *at, job *out)
{
    double results[FD_MINI_COUNT];
    check_status(fd_minifilament_solve(&at->model, at->at[0], results), at->place);
    answer_row(out, at, results, FD_MINI_COUNT);
}

int main(int argc, char **argv)
{
    command command = command_parse(&fpt, argc, argv);
    const uint64_t samples =
        sample_text ? whole_argument("--sample", sample_text, 1, INT64_MAX) : 0;
    const uint64_t max_events = max_events_argument(max_events_text);
    if (minifilament && sample_text)
        fail(BAD_USAGE, "--sample draws locks, so it does not go with --minifilament");

    points *source = points_open(&command, minifilament ? motor_coordinates : lock_coordinates);
    if (minifilament)
        output_columns(fd_minifilament_outputs, FD_MINI_COUNT);
    else
        output_columns(fd_passage_outputs, FD_FPT_COUNT);
    if (samples > 0)
        sample_locks(source, samples, max_events, &command);
    else
        answer_points(source, &(theory){.answer = minifilament ? answer_motor : answer_lock},
                      &command);
    points_close(source);
    command_free(&command);
    return EXIT_SUCCESS;
}
