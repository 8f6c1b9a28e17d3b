#include "meanfield/friction.h"

#include <stdatomic.h>

#include "parallel/answer.h"
#include "theory/friction.h"

/* The threshold shows only in the solution, so each point there is named. The other failures show
 * in the parameters, so one warning of each serves for all. */
static void warn_of_failures(const point *batch, const fd_friction_row *results, size_t count)
{
    static atomic_flag said_slow = ATOMIC_FLAG_INIT, said_lasting = ATOMIC_FLAG_INIT;
    bool said_threshold = false;
    for (size_t i = 0; i < count; i++) {
        if (results[i].slow_linkers && !atomic_flag_test_and_set(&said_slow))
            warn_at(NOWHERE, "k_off",
                    "cross-linkers are slower than the motor where k_off is below half of the "
                    "motor's detachment rate; there this theory may be several times off");
        if (results[i].lasting_motor && !atomic_flag_test_and_set(&said_lasting))
            warn_at(NOWHERE, NULL,
                    "in some rows a stalled motor stays attached for over 100 times t; this theory "
                    "averages over whole attachments, so there it may be far too low");
        if (results[i].near_threshold && !said_threshold)
            warn_at(batch[i].place, NULL,
                    "%s is near the ratchet's threshold: this theory stops at a zero of its "
                    "velocity, but noise carries real runs across, so it may be far too low",
                    point_describe(&batch[i]).text);
        said_threshold |= results[i].near_threshold;
    }
}

static void answer_times(const point *batch, size_t count, job *out)
{
    double *times = allocate(count, sizeof *times);
    fd_friction_row *results = allocate(count, sizeof *results);
    for (size_t i = 0; i < count; i++)
        times[i] = batch[i].at[0];
    const fd_status status = fd_friction_solve(&batch->model, times, count, results);
    for (size_t i = 0; status == FD_OK && i < count; i++)
        answer_row(out, &batch[i], results[i].column, FD_FRICTION_COUNT);
    if (status == FD_OK)
        warn_of_failures(batch, results, count);
    free(times);
    free(results);
    check_solved(status, batch);
}

void answer_by_friction(points *source, const command *command)
{
    const theory friction = {
        .scope = fd_friction_scope, .shares_work = point_same_model, .answer_batch = answer_times};
    output_columns(fd_friction_outputs, FD_FRICTION_COUNT);
    answer_points(source, &friction, command);
}
