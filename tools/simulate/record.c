#include "simulate/record.h"

#include "simulate/cycles.h"

enum { SPILL_SIZE = 1 << 20 };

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
    fd_text_append(&out->rows, out->job.point.cells.bytes, out->job.point.cells.length);
    fd_write_whole(&out->rows, out->run);
    if (asked_for)
        fd_write_shortest(&out->rows, t);
    else
        output_results(&out->rows, &t, 1);
}

static void end_row(recorder *out)
{
    fd_write_end(&out->rows);
    if (out->rows.length >= SPILL_SIZE)
        out->spill(out);
}

/* In a lock these stand still, so their text is kept from one row to the next. */
static void write_overlap_and_force(recorder *out, const fd_snapshot *state)
{
    if (out->still.length == 0 || state->overlap != out->still_overlap) {
        out->still.length = 0;
        out->still_overlap = state->overlap;
        output_results(&out->still, (const double[]){state->overlap, state->force}, 2);
        out->rows.failed |= out->still.failed;
    }
    fd_text_append(&out->rows, out->still.bytes, out->still.length);
}

static void write_snapshot(recorder *out, const fd_snapshot *state, const char *event,
                           bool asked_for)
{
    begin_row(out, state->t, asked_for);
    if (event)
        fd_write_label(&out->rows, event);
    write_overlap_and_force(out, state);
    fd_write_whole(&out->rows, (uint64_t)state->linkers);
    fd_write_whole(&out->rows, (uint64_t)state->sites);
    fd_write_whole(&out->rows, state->motor_bound);
    output_results(&out->rows, &state->motor_pull, 1);
    end_row(out);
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
    for (fd_cycle cycle; fd_cycles_next(&cycles, &cycle); end_row(out)) {
        begin_row(out, cycle.t, false);
        output_results(&out->rows, &cycle.overlap, 1);
        fd_write_whole(&out->rows, (uint64_t)cycle.sites);
        fd_write_label(&out->rows, cycle_kinds[cycle.kind]);
        output_results(&out->rows,
                       (const double[]){cycle.displacement, cycle.t_locked, cycle.t_free}, 3);
    }
    return cycles.event != FD_EVENT_EXHAUSTED;
}

static bool record_run(recorder *out, fd_trajectory *trajectory)
{
    const plan *work = out->work;
    const double *times = work->times ? work->times : out->job.point.at;
    const size_t count = work->times ? work->time_count : 1;
    const double end = times[count - 1];
    fd_trajectory_start(trajectory, &out->job.point.model, out->run, end, work->max_events);

    if (work->record == RECORD_EVENTS)
        return write_events(out, trajectory, end);
    if (work->record == RECORD_CYCLES)
        return write_cycles(out, trajectory, end);
    for (size_t i = 0; i < count; i++)
        if (!write_sample(out, trajectory, times[i], NULL))
            return false;
    return true;
}

bool record_job(recorder *out, fd_trajectory *trajectory)
{
    const fd_runs runs = out->job.runs;
    out->still.length = 0;
    for (out->run = runs.first; out->run < runs.first + runs.count; out->run++)
        if (!record_run(out, trajectory))
            return false;
    return true;
}

void recorder_free(recorder *out)
{
    fd_text_free(&out->job.point.cells);
    fd_text_free(&out->rows);
    fd_text_free(&out->still);
}
