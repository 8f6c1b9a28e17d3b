/* What a column's name means to a tool. */
#ifndef IO_COLUMN_H
#define IO_COLUMN_H

#include "columns/header.h"
#include "columns/statistic.h"
#include "io/grid.h"
#include "io/lab_units.h"
#include "model/model.h"

/* What a tool takes beside the parameters, or a parameter with another default. A tool's list of
 * them ends with an empty one. */
typedef struct {
    fd_quantity quantity;
    const char *fallback; /* the VALUES if it is not given; NULL for none */
    const char *unless;   /* another coordinate, which stands in for it */
    bool along;           /* the tool goes through its VALUES itself, within one row */
} coordinate;

typedef struct {
    const char *name;
    column_role role;
    const char *unit;              /* NULL unless it is known to hold numbers */
    bool is_parameter;             /* it sets the model, as one of the next four says */
    const fd_parameter *parameter; /* from the start */
    const fd_parameter *changed;   /* from a change on */
    const lab_quantity *lab;       /* through the column that is converted from it */
    int change;                    /* the number of its change, or 0; alone, it is its time */
    const coordinate *coordinate;
    const fd_quantity *quantity; /* of a parameter or a coordinate */
    size_t source;               /* its column in the input, unless it has an axis */
    size_t position;             /* its cell in a row, if quick_number may use it; else NO_COLUMN */
    size_t converted_from;       /* the kd or concentration that fills its axis, or NO_COLUMN */
    axis *axis;
    axis *restated; /* one value from the command line, which every cell must equal */
} column;

/* Here and below, the coordinates may be NULL. */
column column_named(const char *name, const coordinate *coordinates);

/* Makes a parameter of a plain name that can be one: kd, concentration, or t1 to t9. */
void column_take_as_parameter(column *about);

/* Its quantity, under its own name for messages. */
static inline fd_quantity column_quantity(const column *about)
{
    return (fd_quantity){.name = about->name, .range = about->quantity->range};
}

/* Ends the tool for a column such as length_at_t1. */
void column_check_can_change(const column *about, place at);

_Noreturn void refuse_override(const column *about);

/* For kd: kd, Kd, kd (nM) or kd_uM. */
bool column_is_named_for(const char *name, const char *ours);

size_t columns_find(const column *columns, size_t count, const char *name);

/* The parameter or coordinate that a name is most like. */
phrase nearest_setting(const char *name, const coordinate *coordinates);

/* A label that is nearly one of those was probably meant to be it, and has no effect. */
void warn_of_near_misses(const column *columns, size_t count, const coordinate *coordinates,
                         place header);

#endif
