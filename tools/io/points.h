/* Rows as points in parameter space, for the tools that answer each row on its own. */
#ifndef IO_POINTS_H
#define IO_POINTS_H

#include "io/output.h"
#include "io/rows.h"

enum { MAX_COORDINATES = 4 };

typedef struct {
    fd_model model;
    double at[MAX_COORDINATES]; /* in the order of the tool's coordinates; nan if not given */
    fd_text cells;              /* the start of each of its rows */
    place place;
} point;

typedef struct {
    rows *table;
    const coordinate *coordinates;
    size_t width; /* the number of a point's cells */
    point current;
    fd_text row;

    /* Points that were read ahead. */
    point *queue;
    size_t queued, capacity, served;
    bool exhausted;
} points;

/* Opens the input and the output, and starts the header. The tool adds its results. */
points *points_open(const command *command, const coordinate *coordinates);
void points_end_header(const points *source);

/* Reads some thousands of points ahead, so that a bad one can be refused before any long work. */
void points_read_ahead(points *source);

/* NULL at the end. The point is good until the next call. */
const point *points_next(points *source);

/* A point's cells as NAME=VALUE, for messages. */
phrase points_describe(const points *source, const point *one);

/* Writes one row for the current point. */
void points_write(points *source, const double *results, size_t count);

/* Closes the output too. */
void points_close(points *source);

#endif
