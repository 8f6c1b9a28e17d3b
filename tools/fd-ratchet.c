#include "parallel/answer.h"
#include "ratchet/exact.h"
#include "ratchet/measure.h"
#include "theory/ratchet.h"

static const char *measuring, *by, *exact_wanted, *integrating;

static const tool ratchet = {
    .name = "fd-ratchet",
    .about = "Add the predicted gain chi, loss xi, their rates and the effective velocity of\n"
             "ratchet cycles at an overlap (10:150:10 nm) to each row. motor defaults to 1.\n",
    .example = "fd-simulate motor=1 --record cycles | fd-ratchet --measure | fd-ratchet",
    .options =
        (const option[]){
            {"measure", NULL, "measure them instead, from simulated cycles", &measuring},
            {"by", "A,B", "with --measure, the key columns", &by},
            {"exact", NULL, "add their exact values, over runs of t (200 s)", &exact_wanted},
            {"integrate", NULL, "instead, the overlap and force that they predict at t",
             &integrating},
            {0}},
    .threaded = true,
    .active = true,
};

static const coordinate coordinates[] = {
    {.quantity = {.name = "overlap", .range = &fd_finite}, .fallback = "10:150:10"},
    {.quantity = {.name = "motor"}, .fallback = "1"},
    {.fallback = NULL},
};

static void predict(const point *at, job *out)
{
    double results[FD_PRED_COUNT];
    check_status(fd_ratchet_solve(&at->model, at->at[0], results), at->place);
    answer_row(out, at, results, FD_PRED_COUNT);
}

static void predict_cycles(const command *command)
{
    points *source = points_open(command, coordinates);
    output_columns(fd_ratchet_outputs, FD_PRED_COUNT);
    answer_points(source, &(theory){.answer = predict}, command);
    points_close(source);
}

static const coordinate path_coordinates[] = {
    {.quantity = {.name = "t", .range = &fd_up_to_infinity}, .fallback = "200"},
    {.quantity = {.name = "motor"}, .fallback = "1"},
    {.fallback = NULL},
};

static void follow(const point *batch, size_t count, job *out)
{
    double *times = allocate(count, sizeof *times);
    double(*results)[FD_PRED_PATH_COUNT] = allocate(count, sizeof *results);
    for (size_t i = 0; i < count; i++)
        times[i] = batch[i].at[0];
    const fd_status status = fd_ratchet_follow(&batch->model, times, count, results);
    for (size_t i = 0; status == FD_OK && i < count; i++)
        answer_row(out, &batch[i], results[i], FD_PRED_PATH_COUNT);
    free(times);
    free(results);
    check_solved(status, batch);
}

static void follow_velocity(const command *command)
{
    points *source = points_open(command, path_coordinates);
    output_columns(fd_ratchet_path_outputs, FD_PRED_PATH_COUNT);
    answer_points(source, &(theory){.shares_work = point_same_model, .answer_batch = follow},
                  command);
    points_close(source);
}

int main(int argc, char **argv)
{
    command command = command_parse(&ratchet, argc, argv);
    if (integrating && (measuring || exact_wanted))
        fail(BAD_USAGE,
             "--integrate follows the prediction, so it goes with neither --measure nor --exact");
    if (measuring)
        measure_cycles(&command, by, exact_wanted != NULL);
    else if (by)
        fail(BAD_USAGE, "--by goes with --measure");
    else if (integrating)
        follow_velocity(&command);
    else if (exact_wanted)
        solve_cycles(&command);
    else
        predict_cycles(&command);
    command_free(&command);
    return EXIT_SUCCESS;
}
