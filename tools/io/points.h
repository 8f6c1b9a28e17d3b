/* Rows as points in parameter space, for the tools that answer each row on its own. */
#ifndef IO_POINTS_H
#define IO_POINTS_H

#include "io/output.h"
#include "io/pitfalls.h"

enum { MAX_COORDINATES = 4 };

typedef struct {
    fd_model model;
    double at[MAX_COORDINATES]; /* in the order of the tool's coordinates; nan if not given */
    fd_text cells;              /* the start of each of its rows */
    size_t width;               /* the number of those cells */
    place place;
} point;

/* The copy keeps its memory from one call to the next, and starts as zeros. */
void point_copy(point *copy, const point *original);
void point_free(point *one);

/* Its cells as NAME=VALUE, for messages. */
phrase point_describe(const point *one);

/* As check_status, but a solver that gives up is said to do so at this point. */
void check_solved(fd_status status, const point *one);

/* Whether the two have the same parameters. */
bool point_same_model(const point *one, const point *other);

typedef struct {
    rows *table;
    const coordinate *coordinates;
    size_t width; /* the number of a point's cells */
    pitfalls pitfalls;
    point current;
    uint64_t taken; /* by points_next */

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

/* How many there are in all, or 0 while the input is too long to tell. */
double points_total(const points *source);

/* Closes the output too. */
void points_close(points *source);

#endif
