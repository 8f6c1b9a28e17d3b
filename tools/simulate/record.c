#include "simulate/record.h"

#include <inttypes.h>
#include <stdatomic.h>

#include "simulate/cycles.h"

const char *const record_names[] = {[RECORD_SAMPLES] = "samples",
                                    [RECORD_EVENTS] = "events",
                                    [RECORD_CYCLES] = "cycles",
                                    [RECORD_ENERGY] = "energy",
                                    NULL};

static const char *const event_names[] = {
    [FD_EVENT_LOCK] = "lock",     [FD_EVENT_RELEASE] = "release", [FD_EVENT_ATTACH] = "attach",
    [FD_EVENT_DETACH] = "detach", [FD_EVENT_STEP] = "step",       [FD_EVENT_CHANGE] = "change",
};

/* The columns of each record, from the library. The first is always the time. */
static const struct {
    const fd_output *columns;
    size_t count;
} layouts[] = {
    [RECORD_SAMPLES] = {fd_snapshot_outputs, FD_SNAPSHOT_COUNT},
    [RECORD_EVENTS] = {fd_snapshot_outputs, FD_SNAPSHOT_COUNT},
    [RECORD_CYCLES] = {fd_cycle_outputs, FD_CYCLE_COUNT},
    [RECORD_ENERGY] = {fd_energy_outputs, FD_ENERGY_COUNT},
};

void record_header(record_kind kind)
{
    output_column("run");
    output_column("t");
    if (kind == RECORD_EVENTS)
        output_column("event");
    output_columns(layouts[kind].columns + 1, layouts[kind].count - 1);
}

/* Most values stand still in a lock, so each column keeps its last number as text. */
static void write_real(fd_text *rows, kept_cell *kept, double value)
{
    if (kept->text.length == 0 || value != kept->value || signbit(value) != signbit(kept->value)) {
        kept->value = value;
        kept->text.length = 0;
        output_results(&kept->text, &value, 1);
        rows->failed |= kept->text.failed;
    }
    fd_text_append(rows, kept->text.bytes, kept->text.length);
}

/* A time that was asked for is a coordinate, and is written exactly. */
static void write_asked_time(recorder *out, double t)
{
    const char *cell = out->next_time;
    if (cell) {
        out->next_time = strchr(cell, '\t') + 1;
        fd_text_append(&out->job.rows, cell, (size_t)(out->next_time - cell));
    } else {
        fd_write_shortest(&out->job.rows, t);
    }
}

static void write_row(recorder *out, const double *values, const char *event, bool asked_for)
{
    fd_text *rows = &out->job.rows;
    fd_text_append(rows, out->point.cells.bytes, out->point.cells.length);
    fd_write_whole(rows, out->run);
    if (asked_for)
        write_asked_time(out, values[0]);
    else
        output_results(rows, values, 1);
    if (event)
        fd_write_label(rows, event);

    for (size_t i = 1; i < layouts[out->record].count; i++) {
        const char *unit = layouts[out->record].columns[i].unit;
        if (!unit)
            fd_write_label(rows, fd_cycle_kinds[(int)values[i]]);
        else if (*unit == '\0')
            fd_write_whole(rows, (uint64_t)values[i]);
        else
            write_real(rows, &out->kept[i], values[i]);
    }
    job_end_row(&out->job);
}

static void write_snapshot(recorder *out, const fd_trajectory *trajectory, const fd_snapshot *state,
                           const char *event, bool asked_for)
{
    fd_trajectory_add_limits(trajectory, state->overlap, &out->caveats.run);
    double values[MOST_COLUMNS];
    (out->record == RECORD_ENERGY ? fd_energy_values : fd_snapshot_values)(state, values);
    write_row(out, values, event, asked_for);
}

static bool write_sample(recorder *out, fd_trajectory *trajectory, double t, const char *event)
{
    fd_snapshot state;
    const fd_status status = fd_trajectory_sample(trajectory, t, &state);
    need_memory(status != FD_ENOMEM);
    if (status != FD_OK)
        return false;
    write_snapshot(out, trajectory, &state, event, true);
    return true;
}

static bool write_events(recorder *out, fd_trajectory *trajectory, double end)
{
    fd_snapshot state = fd_trajectory_now(trajectory);
    write_snapshot(out, trajectory, &state, "start", true);
    for (fd_event event; (event = fd_trajectory_next(trajectory)) != FD_EVENT_NONE;) {
        if (event == FD_EVENT_EXHAUSTED)
            return false;
        state = fd_trajectory_now(trajectory);
        write_snapshot(out, trajectory, &state, event_names[event], event == FD_EVENT_CHANGE);
    }
    return write_sample(out, trajectory, end, "end");
}

static bool write_cycles(recorder *out, fd_trajectory *trajectory, double end)
{
    fd_cycles cycles = fd_cycles_open(trajectory, end);
    for (fd_cycle cycle; fd_cycles_next(&cycles, &cycle);) {
        double values[MOST_COLUMNS];
        fd_cycle_values(&cycle, values);
        fd_trajectory_add_limits(trajectory, cycle.overlap + cycle.displacement, &out->caveats.run);
        write_row(out, values, NULL, false);
    }
    return cycles.event != FD_EVENT_EXHAUSTED;
}

static bool record_run(recorder *out, const simulation *wanted, fd_trajectory *trajectory)
{
    const double *times = wanted->times ? wanted->times : out->point.at;
    const size_t count = wanted->times ? wanted->time_count : 1;
    const double end = times[count - 1];
    fd_trajectory_start(trajectory, &out->point.model, out->run, end, wanted->max_events);
    out->next_time = record_is_sampled(wanted->record) ? wanted->time_cells.bytes : NULL;

    if (wanted->record == RECORD_EVENTS)
        return write_events(out, trajectory, end);
    if (wanted->record == RECORD_CYCLES)
        return write_cycles(out, trajectory, end);
    for (size_t i = 0; i < count; i++)
        if (!write_sample(out, trajectory, times[i], NULL))
            return false;
    return true;
}

static _Noreturn void give_up(const recorder *out, const simulation *wanted)
{
    const fd_method method = out->point.model.method;
    const bool may_leap = record_is_sampled(wanted->record) && method == FD_METHOD_EXACT;
    const char *faster = method == FD_METHOD_DIRECT ? "try method=exact, or "
                         : may_leap                 ? "try method=leap, or "
                                                    : "";
    const bool is_rigid = isinf(out->point.model.k_link);
    fail(BAD_DATA,
         "run %" PRIu64 " at %s would take more than %" PRIu64
         " events; lower the rates (such as k_off) or t, raise --max-events, or %suse %s",
         out->run, point_describe(&out->point).text, wanted->max_events, is_rigid ? faster : "",
         is_rigid ? "fd-master" : "fd-meanfield --friction");
}

/* Once, at the first point whose runs are on course for a second or so. */
static void suggest_leaps(const recorder *out, const simulation *wanted,
                          const fd_trajectory *trajectory)
{
    static atomic_flag suggested = ATOMIC_FLAG_INIT;
    const bool slow = fd_trajectory_events(trajectory) * (double)wanted->runs.count > 1e8;
    if (slow && record_is_sampled(wanted->record) && fd_trajectory_might_leap(trajectory) &&
        !atomic_flag_test_and_set(&suggested))
        warn_at(NOWHERE, NULL,
                "the runs at %s make thousands of locks; method=leap has the same distribution, "
                "and may be "
                "much faster",
                point_describe(&out->point).text);
}

void record_runs(recorder *out, const simulation *wanted, fd_trajectory *trajectory)
{
    out->record = wanted->record;
    out->caveats = (caveat_counts){0};
    for (out->run = out->first_run; out->run < out->first_run + out->job.size; out->run++) {
        if (!record_run(out, wanted, trajectory))
            give_up(out, wanted);
        caveats_end_run(&out->caveats);
        suggest_leaps(out, wanted, trajectory);
    }
}

void recorder_free(recorder *out)
{
    point_free(&out->point);
    for (size_t i = 0; i < MOST_COLUMNS; i++)
        fd_text_free(&out->kept[i].text);
}
