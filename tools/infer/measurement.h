/* Reads the rows of a table as measurements, and reports what is odd about them. */
#ifndef INFER_MEASUREMENT_H
#define INFER_MEASUREMENT_H

#include "infer/sample.h"
#include "io/flagged_rows.h"
#include "io/rows.h"

/* The columns that a table may lack, or leave empty. */
typedef enum { DEAD_TIME, MAX_TIME, FRAME_TIME, CENSORED, SITES, COUNT, SEM, OPTIONALS } optional;

typedef struct {
    size_t column;        /* or NO_COLUMN */
    size_t spread, cells; /* its _sd and _count, if it has been averaged; or NO_COLUMN */
    flagged_rows empty;
    bool filled; /* in any row */
} optional_column;

typedef struct {
    rows *table;
    fd_fitted_law law;
    place header;
    size_t load, value;
    bool averaged; /* the values are those of fd-average, such as lifetime_mean */
    optional_column optional[OPTIONALS];

    /* The rows that get a warning. */
    flagged_rows missing, assisted, instant, too_short, too_long, between_frames, no_count;
    double events;

    /* The means whose number of events comes from their error. */
    flagged_rows uncounted;
    double uncounted_events;
    bool uncounted_window; /* any of them has a max_time */
} measurement_reader;

/* Opens a table whose columns have the names and units of measurements. */
rows *open_measurements(const command *command);

/* Finds the columns that a law needs, and marks them as used. */
measurement_reader measurement_reader_for(rows *table, fd_fitted_law law);

/* Reads the current row, but for its labels. False if the row is left out. */
bool read_measurement(measurement_reader *reader, fd_measurement *one);

/* Gives the warnings, after the last row. */
void report_measurements(const measurement_reader *reader);

/* Call this after the last row, for the rows that are fitted together. They must be of one kind. If
 * any is a mean lifetime, all become means. If any speed has an error, those with none are left
 * out, as are rows with a count of 0. Returns how many rows are left, which is at least one. */
size_t make_alike(const measurement_reader *reader, fd_measurement *at, size_t count);

#endif
