#include "infer/measurement.h"

#include "columns/description.h"
#include "infer/unknowns.h"

static const fd_range flag = {FD_INTEGER, 0, 1, NULL};
static const fd_range site_counts = {FD_INTEGER, 1, FD_MOST_FITTED_SITES, NULL};
static const fd_range event_counts = {FD_REAL, 0, 1e12, NULL};
static const fd_range positive_or_infinite = {FD_REAL, FD_ABOVE_ZERO, INFINITY, NULL};

/* Those that may be the same for all rows, and then be given on the command line. */
static const coordinate coordinates[] = {
    [DEAD_TIME] = {.quantity = {.name = "dead_time", .range = &fd_non_negative}},
    [MAX_TIME] = {.quantity = {.name = "max_time", .range = &positive_or_infinite}},
    [FRAME_TIME] = {.quantity = {.name = "frame_time", .range = &fd_non_negative}},
    [CENSORED] = {.quantity = {.name = "censored", .range = &flag}},
    [SITES] = {.quantity = {.name = "sites", .range = &site_counts}},
    [COUNT] = {.quantity = {.name = "count", .range = &event_counts}},
    [SEM] = {.quantity = {.name = "speed_sem", .range = &fd_positive}},
    {.quantity = {.name = "load", .range = &fd_finite}},
    {.fallback = NULL},
};

/* With fewer in a mean, its error tells their number too roughly for a 95% interval. */
enum { FEW_EVENTS = 30 };

/* What stands for an empty cell or an absent column. */
static const double fallbacks[OPTIONALS] = {[MAX_TIME] = INFINITY, [SITES] = 1, [COUNT] = 1};

rows *open_measurements(const command *command)
{
    static const char *const names[] = {"lifetime",   "speed",    "dead_time", "max_time",
                                        "frame_time", "censored", NULL};
    columns_claim(names);
    return rows_open(command, (rows_wanted){.coordinates = coordinates, .needs_data = true});
}

/* fd-average turns dead_time into dead_time_mean and dead_time_sd, and adds dead_time_count if some
 * cells were empty. */
static optional_column find_optional(const measurement_reader *reader, const char *name)
{
    rows *table = reader->table;
    optional_column found = {
        .column = rows_find(table, name), .spread = NO_COLUMN, .cells = NO_COLUMN};
    if (found.column == NO_COLUMN && reader->averaged) {
        found.column = find_measured(table, name);
        found.spread = header_statistic_of(&table->header, name, "sd");
        found.cells = header_statistic_of(&table->header, name, "count");
    }
    rows_use(table, found.column);
    return found;
}

static void prepare_for_means(measurement_reader *reader)
{
    const rows *table = reader->table;
    const optional_column filled = find_optional(reader, "lifetime_count");
    if (filled.column != NO_COLUMN)
        reader->optional[COUNT] = filled;
    if (reader->optional[COUNT].column == NO_COLUMN)
        rows_require(table, "lifetime_sem", "a mean lifetime needs its standard error, or a count");
    if (rows_find(table, "count_mean") != NO_COLUMN)
        fail_at(reader->header, "count_mean",
                "fd-average does not weight rows by their count, so these means are wrong; give "
                "fd-infer the histogram itself");
    if (rows_find(table, "infer_lifetime") != NO_COLUMN)
        warn_at(reader->header, "infer_lifetime",
                "a table of --bins has lost any max_time, frames and censoring, and that biases a "
                "fit; fit the events themselves");
}

measurement_reader measurement_reader_for(rows *table, fd_fitted_law law)
{
    const bool speeds = law == FD_LAW_HILL;
    const char *measured = speeds ? "speed" : "lifetime";
    measurement_reader reader = {
        .table = table,
        .law = law,
        .header = rows_place(table),
        .load = rows_require(table, "load",
                             "give --rename NAME=load for the column of forces, or load=0 if there "
                             "was no force"),
        .value = find_measured(table, measured),
        .averaged = rows_find(table, measured) == NO_COLUMN};
    rows_use(table, reader.load);
    rows_use(table, reader.value);
    for (optional which = 0; which < SEM; which++)
        reader.optional[which] = speeds ? (optional_column){.column = NO_COLUMN}
                                        : find_optional(&reader, coordinates[which].quantity.name);
    reader.optional[SEM] = find_optional(&reader, speeds ? "speed_sem" : "lifetime_sem");

    /* These say nothing that the mean and its error do not. */
    if (reader.averaged) {
        rows_use(table, rows_find(table, "count"));
        rows_use(table, rows_find(table, speeds ? "speed_sd" : "lifetime_sd"));
    }
    if (reader.averaged && !speeds)
        prepare_for_means(&reader);
    return reader;
}

static double number_in(const measurement_reader *reader, size_t index)
{
    return index == NO_COLUMN ? NAN : rows_number(reader->table, index).value;
}

/* False if the row has no such value, which is then the fallback. */
static bool read_optional(measurement_reader *reader, optional which, double *value)
{
    optional_column *about = &reader->optional[which];
    *value = fallbacks[which];
    if (about->column == NO_COLUMN)
        return false;
    const double cells = number_in(reader, about->cells);
    if (number_in(reader, about->spread) > 0 ||
        (cells > 0 && cells < number_in(reader, reader->optional[COUNT].column)))
        fail_at(rows_place(reader->table), coordinates[which].quantity.name,
                "the events in this mean differ in this, so it cannot be fitted; give "
                "fd-infer the events themselves");
    const fd_range *range = which == SEM ? &fd_finite : coordinates[which].quantity.range;
    const bool given = rows_measured(reader->table, about->column, range, value);
    about->filled |= given;
    if (!given)
        flag_row(&about->empty, rows_place(reader->table));
    return given;
}

/* The name is common, so a column that cannot be a count is no error. That may show only in the
 * last row, and make_alike then takes back the weights. */
static bool read_count(measurement_reader *reader, double *weight)
{
    const size_t index = reader->optional[COUNT].column;
    if (index != NO_COLUMN && !reader->averaged) {
        const fd_cell cell = rows_cell(reader->table, index);
        if (cell.kind == FD_CELL_TEXT ||
            (cell.kind == FD_CELL_NUMBER && !fd_range_allows(&event_counts, cell.value))) {
            flag_row(&reader->no_count, rows_place(reader->table));
            return false;
        }
    }
    return read_optional(reader, COUNT, weight);
}

static void read_speed(measurement_reader *reader, fd_measurement *speed)
{
    if (read_optional(reader, SEM, &speed->sem) && speed->sem <= 0)
        fail_at(rows_place(reader->table), "speed_sem",
                "%g is not above 0; give each speed its error, or leave out the column to have "
                "the scatter estimated",
                speed->sem);
}

/* Times are written with few digits, so a long one may be off by a part of a frame. */
static bool is_whole_frames(double time, double frame_time)
{
    const double frames = time / frame_time;
    return isinf(time) || fabs(frames - round(frames)) < 0.02 + 0.002 * frames;
}

/* A lifetime of n frames stands for those within half a frame of that, and so do the ends of the
 * window. An event must last a frame to be seen. */
static void widen_to_frames(measurement_reader *reader, fd_measurement *event)
{
    const double frame = event->frame_time, shortest = fmax(event->dead_time, frame);
    if (!is_whole_frames(shortest, frame) || !is_whole_frames(event->max_time, frame) ||
        !(event->is_mean || is_whole_frames(event->value, frame)))
        flag_row(&reader->between_frames, rows_place(reader->table));
    event->dead_time = shortest - frame / 2;
    event->max_time += frame / 2;
}

static void count_from_error(measurement_reader *reader, fd_measurement *mean)
{
    const place at = rows_place(reader->table);
    mean->weight = fd_events_in_mean(mean);
    if (!(mean->weight > 0 && mean->weight <= event_counts.high))
        fail_at(at, "lifetime_sem",
                "an error of %g s for a mean of %g s does not tell how many events there were; "
                "give their number in a column count",
                mean->sem, mean->value);
    flag_row(&reader->uncounted, at);
    reader->uncounted_events += mean->weight;
    reader->uncounted_window |= isfinite(mean->max_time);
}

static void check_lifetime(const measurement_reader *reader, const fd_measurement *event)
{
    const place at = rows_place(reader->table);
    if (event->value < 0 || event->sem < 0)
        fail_at(at, event->value < 0 ? "lifetime" : "lifetime_sem",
                "%g is negative; correct the row or leave it out", fmin(event->value, event->sem));
    if (event->value < event->dead_time)
        fail_at(at, "lifetime",
                "%.10g s is below its dead_time of %.10g s, and so could not have been seen; "
                "leave out such rows, or lower dead_time",
                event->value, event->dead_time);
    if (reader->law != FD_LAW_SLIP && event->sites != 1)
        fail_at(at, "sites",
                "a minifilament has heads, not sites; rename the column to heads, or leave out %s",
                reader->law == FD_LAW_HEAD ? "--head" : "--minifilament");
}

/* An event that is censored at max_time, or in its last frame, may have lasted longer than that. */
static bool is_within_window(measurement_reader *reader, const fd_measurement *event)
{
    const bool too_short = event->value < event->dead_time;
    const bool too_long = event->value > event->max_time || event->dead_time >= event->max_time ||
                          (event->censored && event->value + event->frame_time >= event->max_time);
    if (too_short || too_long)
        flag_row(too_short ? &reader->too_short : &reader->too_long, rows_place(reader->table));
    return !too_short && !too_long;
}

static bool read_lifetime(measurement_reader *reader, fd_measurement *event)
{
    double censored, sites;
    read_optional(reader, DEAD_TIME, &event->dead_time);
    read_optional(reader, MAX_TIME, &event->max_time);
    read_optional(reader, FRAME_TIME, &event->frame_time);
    read_optional(reader, CENSORED, &censored);
    read_optional(reader, SITES, &sites);
    const bool has_count = read_count(reader, &event->weight);
    const bool has_error = read_optional(reader, SEM, &event->sem);
    event->censored = censored != 0;
    event->sites = (int)sites;
    event->is_mean = has_error || reader->averaged;
    if (event->weight == 0 && event->value < event->dead_time)
        return false; /* an empty bin of a histogram */

    check_lifetime(reader, event);
    if (event->frame_time > 0)
        widen_to_frames(reader, event);
    if (!is_within_window(reader, event))
        return false;
    if (has_error && !has_count)
        count_from_error(reader, event);
    if (event->value == 0 && !event->censored && event->weight > 0)
        flag_row(&reader->instant, rows_place(reader->table));
    reader->events += event->weight;
    return true;
}

bool read_measurement(measurement_reader *reader, fd_measurement *one)
{
    *one = (fd_measurement){.weight = 1, .max_time = INFINITY, .sites = 1};
    if (!rows_measured(reader->table, reader->load, &fd_finite, &one->load) ||
        !rows_measured(reader->table, reader->value, &fd_finite, &one->value)) {
        flag_row(&reader->missing, rows_place(reader->table));
        return false;
    }
    if (reader->law == FD_LAW_HILL)
        read_speed(reader, one);
    else if (!read_lifetime(reader, one))
        return false;
    if (one->load < 0)
        flag_row(&reader->assisted, rows_place(reader->table));
    return true;
}

static void report(const flagged_rows *rows_like_this, const char *name, const char *fault,
                   const char *advice)
{
    if (rows_like_this->count > 0)
        warn_at(rows_like_this->first, name, "%" PRIu64 " %s %s, the first of them here; %s",
                rows_like_this->count, rows_like_this->count == 1 ? "row has" : "rows have", fault,
                advice);
}

/* A column that is empty throughout is as good as none. */
static void report_empty_cells(const measurement_reader *reader)
{
    for (optional which = 0; which < OPTIONALS; which++) {
        const optional_column *about = &reader->optional[which];
        if (!about->filled || (which == COUNT && reader->no_count.count > 0))
            continue;
        char fallback[40];
        snprintf(fallback, sizeof fallback, "an empty cell is taken as %g", fallbacks[which]);
        report(&about->empty, reader->table->columns[about->column].name, "no value",
               which != SEM ? fallback
               : reader->law == FD_LAW_HILL
                   ? "such a speed is left out of a fit in which others have errors"
                   : "such a row is one event, unless it has a count");
    }
}

static void report_assisting_loads(const measurement_reader *reader)
{
    static const char *const sign = "If the sign is only a direction, give the loads without it";
    static const char *const effects[] = {
        [FD_LAW_SLIP] = "it is taken to assist the bond, and so to slow its release",
        [FD_LAW_CATCH] = "a minifilament's law takes the size of a load, whether it assists or not",
        [FD_LAW_HEAD] = "it is taken to assist the head, and so to speed its release",
        [FD_LAW_HILL] = "it is taken to assist the motor, which then walks at its unloaded speed",
    };
    char advice[200];
    snprintf(advice, sizeof advice, "%s. %s", effects[reader->law], sign);
    report(&reader->assisted, "load", "a negative load", advice);
}

void report_measurements(const measurement_reader *reader)
{
    report_missing(&reader->missing, NULL);
    report_empty_cells(reader);
    report_assisting_loads(reader);
    report(&reader->instant, "lifetime", "a lifetime of exactly 0",
           "that biases the rate. If lifetimes come from a camera, give frame_time, and count a "
           "track of one frame as one frame_time long");
    report(&reader->too_short, "lifetime", "a lifetime of less than a frame",
           "such rows are left out. A track of one frame should be one frame_time long");
    report(&reader->too_long, "lifetime", "an event that outlasts its max_time",
           "such rows are left out, since max_time says that longer events went unseen. If it is "
           "only the end of the watch, mark such events as censored, and give no max_time");
    report(&reader->between_frames, "frame_time",
           "a lifetime, dead_time or max_time that is no whole number of frames",
           "that can bias the fit, so check their values and units");
    if (reader->uncounted_window)
        report(&reader->uncounted, "lifetime_sem", "a max_time but no count",
               "the error then suggests too many events, and the intervals are too narrow");
    else if (reader->uncounted_events < FEW_EVENTS * (double)reader->uncounted.count)
        report(&reader->uncounted, "lifetime_sem", "a mean of few events but no count",
               "the error tells their number only roughly, so the intervals and infer_p are rough "
               "too. Give count, and check that this column is no standard deviation");

    const optional_column *count = &reader->optional[COUNT];
    if (reader->no_count.count > 0)
        report(&reader->no_count, "count", "a value that is no number of events",
               "so the whole column is not used. If it does count events, correct such rows");
    else if (count->filled && !reader->averaged && !reader->table->columns[count->column].axis)
        warn_at(reader->header, "count",
                "this is read as the number of events in each row, %.10g in all; if it means "
                "something else, give --rename count=NAME",
                reader->events);
}

/* Leaves out the rows of no events, but for one if there are no others. */
static size_t settle_weights(const measurement_reader *reader, fd_measurement *at, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (reader->no_count.count > 0)
            at[i].weight = at[i].sem > 0 ? fd_plus(fd_events_in_mean(&at[i])) : 1;
        if (at[i].weight > 0)
            at[kept++] = at[i];
    }
    return kept > 0 ? kept : 1;
}

size_t make_alike(const measurement_reader *reader, fd_measurement *at, size_t count)
{
    count = settle_weights(reader, at, count);
    bool means = false, errors = false;
    for (size_t i = 0; i < count; i++) {
        means |= at[i].is_mean;
        errors |= reader->law == FD_LAW_HILL && at[i].sem > 0;
    }
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (means && (at[i].sites > 1 || at[i].censored))
            fail_at(reader->header, at[i].censored ? "censored" : "sites",
                    "a mean with its lifetime_sem does not tell enough about %s; give the single "
                    "lifetimes, with no lifetime_sem",
                    at[i].censored ? "censored events" : "locks of several sites");
        at[i].is_mean = means;
        if (!errors || at[i].sem > 0)
            at[kept++] = at[i];
    }
    return kept;
}
