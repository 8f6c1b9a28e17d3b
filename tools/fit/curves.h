/* The averaged trajectories in a table. */
#ifndef FIT_CURVES_H
#define FIT_CURVES_H

#include "fit/conditions.h"
#include "fit/series.h"
#include "groups/constants.h"

/* Whose overlap a curve is, where the table also has the parameters that it was made with. */
typedef enum { OF_SIMULATION, OF_MASTER_EQUATION, OF_MEAN_FIELD, OF_ANYTHING } curve_source;

typedef struct {
    size_t t, overlap;
    size_t sem, inaccuracy; /* either may be NO_COLUMN */
    bool is_theory;         /* and so free of noise */
    curve_source source;
} curve_layout;

typedef struct {
    size_t group, first_row;
    fd_model model; /* up to the first change */
    double change;  /* its time, or inf */
    fd_observation *at;
    size_t count, capacity;
    bool mixed;  /* its rows differ in a parameter */
    bool is_cut; /* it has rows after the change, which are left out */
} curve;

typedef struct {
    curve *at;
    size_t count, capacity;
} curves;

/* `name` is that of --column, or NULL. */
curve_layout curve_layout_of(rows *table, const char *name);
groups curve_keys(rows *table, const curve_layout *layout);

/* One for each group and condition, with the rows that can be fitted. */
curves curves_read(groups *set, constants *kept, conditions *own, const curve_layout *layout);

/* Sorts a curve by time. Returns why it is no trajectory, or NULL. */
const char *curve_order(curve *one);

#endif
