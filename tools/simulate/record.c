#include "simulate/record.h"

#include <inttypes.h>

#include "simulate/cycles.h"

const char *const record_names[] = {
    [RECORD_SAMPLES] = "samples", [RECORD_EVENTS] = "events", [RECORD_CYCLES] = "cycles", NULL};

static const char *const event_names[] = {
    [FD_EVENT_LOCK] = "lock",     [FD_EVENT_RELEASE] = "release", [FD_EVENT_ATTACH] = "attach",
    [FD_EVENT_DETACH] = "detach", [FD_EVENT_STEP] = "step",
};

void record_header(record_kind kind)
{
    output_column("run");
    if (kind == RECORD_CYCLES) {
        output_listed(cycle_columns);
        return;
    }
    output_column("t");
    if (kind == RECORD_EVENTS)
        output_column("event");
    output_columns(fd_snapshot_outputs + 1, FD_SNAPSHOT_COUNT - 1);
}

/* A time that was asked for is a coordinate, and is written exactly. */
static void begin_row(recorder *out, double t, bool asked_for)
{
    fd_text_append(&out->job.rows, out->point.cells.bytes, out->point.cells.length);
    fd_write_whole(&out->job.rows, out->run);
    if (asked_for)
        fd_write_shortest(&out->job.rows, t);
    else
        output_results(&out->job.rows, &t, 1);
}

/* In a lock these stand still, so their text is kept from one row to the next. */
static void write_overlap_and_force(recorder *out, const fd_snapshot *state)
{
    if (out->still.length == 0 || state->overlap != out->still_overlap) {
        out->still.length = 0;
        out->still_overlap = state->overlap;
        output_results(&out->still, (const double[]){state->overlap, state->force}, 2);
        out->job.rows.failed |= out->still.failed;
    }
    fd_text_append(&out->job.rows, out->still.bytes, out->still.length);
}

static void write_snapshot(recorder *out, const fd_snapshot *state, const char *event,
                           bool asked_for)
{
    begin_row(out, state->t, asked_for);
    if (event)
        fd_write_label(&out->job.rows, event);
    write_overlap_and_force(out, state);
    fd_write_whole(&out->job.rows, (uint64_t)state->linkers);
    fd_write_whole(&out->job.rows, (uint64_t)state->sites);
    fd_write_whole(&out->job.rows, state->motor_bound);
    output_results(&out->job.rows, &state->motor_pull, 1);
    job_end_row(&out->job);
}

static bool write_sample(recorder *out, fd_trajectory *trajectory, double t, const char *event)
{
    fd_snapshot state;
    if (fd_trajectory_sample(trajectory, t, &state) != FD_OK)
        return false;
    write_snapshot(out, &state, event, true);
    return true;
}

static bool write_events(recorder *out, fd_trajectory *trajectory, double end)
{
    fd_snapshot state = fd_trajectory_now(trajectory);
    write_snapshot(out, &state, "start", true);
    for (fd_event event; (event = fd_trajectory_next(trajectory)) != FD_EVENT_NONE;) {
        if (event == FD_EVENT_EXHAUSTED)
            return false;
        state = fd_trajectory_now(trajectory);
        write_snapshot(out, &state, event_names[event], false);
    }
    return write_sample(out, trajectory, end, "end");
}

static bool write_cycles(recorder *out, fd_trajectory *trajectory, double end)
{
    fd_cycles cycles = fd_cycles_open(trajectory, end);
    for (fd_cycle cycle; fd_cycles_next(&cycles, &cycle); job_end_row(&out->job)) {
        begin_row(out, cycle.t, false);
        output_results(&out->job.rows, &cycle.overlap, 1);
        fd_write_whole(&out->job.rows, (uint64_t)cycle.sites);
        fd_write_label(&out->job.rows, cycle_kinds[cycle.kind]);
        output_results(&out->job.rows,
                       (const double[]){cycle.displacement, cycle.t_locked, cycle.t_free}, 3);
    }
    return cycles.event != FD_EVENT_EXHAUSTED;
}

static bool record_run(recorder *out, const simulation *wanted, fd_trajectory *trajectory)
{
    const double *times = wanted->times ? wanted->times : out->point.at;
    const size_t count = wanted->times ? wanted->time_count : 1;
    const double end = times[count - 1];
    fd_trajectory_start(trajectory, &out->point.model, out->run, end, wanted->max_events);

    if (wanted->record == RECORD_EVENTS)
        return write_events(out, trajectory, end);
    if (wanted->record == RECORD_CYCLES)
        return write_cycles(out, trajectory, end);
    for (size_t i = 0; i < count; i++)
        if (!write_sample(out, trajectory, times[i], NULL))
            return false;
    return true;
}

void record_runs(recorder *out, const simulation *wanted, fd_trajectory *trajectory)
{
    out->still.length = 0;
    for (out->run = out->first_run; out->run < out->first_run + out->job.size; out->run++)
        if (!record_run(out, wanted, trajectory))
            fail(BAD_DATA,
                 "run %" PRIu64 " at %s would take more than %" PRIu64
                 " events; lower the rates (such as k_off) or t, raise --max-events, or use "
                 "fd-master for a passive dipole",
                 out->run, point_describe(&out->point).text, wanted->max_events);
}

void recorder_free(recorder *out)
{
    point_free(&out->point);
    fd_text_free(&out->still);
}
