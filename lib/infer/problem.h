/* What a fit searches: the likelihood as a function of the unknown parameters. */
#ifndef FD_INFER_PROBLEM_H
#define FD_INFER_PROBLEM_H

#include "infer/lifetime.h"

enum { FD_MOST_UNKNOWNS = 6, FD_MOST_TRIALS = 6 };

/* The parameters that a law can tell something about, up to NULL. The first sets its time scale. */
const char *const *fd_law_parameters(fd_fitted_law law);

/* An unknown is searched along a coordinate, in which a step of 1 changes the rates by about a
 * factor of e. That makes the usual ridges of the likelihood straight. */
typedef struct {
    const fd_parameter *parameter;
    double unit;         /* the value at the coordinate 1; or 0 if that is the value's logarithm */
    double end[2];       /* the low and the high end of the search */
    bool ends_range[2];  /* the parameter's own range ends there too */
    bool saturates;      /* beyond the ends the law hardly changes */
    double outer_end[2]; /* how far it may follow while another unknown is profiled */
    bool sets_the_scale; /* of all rates or speeds */
    bool is_floor;       /* its trials follow the other unknowns */
    double trials[FD_MOST_TRIALS]; /* where searches start, the plainest first */
    size_t trial_count;
} fd_unknown;

/* As it is reported. Where a logarithm's range starts at 0, the end of its search stands for that.
 */
double fd_unknown_value(const fd_unknown *unknown, double coordinate);

static inline double fd_unknown_clamp(const fd_unknown *unknown, double coordinate)
{
    return fd_min(fd_max(coordinate, unknown->end[0]), unknown->end[1]);
}

/* Whether a value is where it is only because the search ends there. */
static inline bool fd_unknown_is_adrift(const fd_unknown *unknown, double coordinate)
{
    for (int side = 0; side < 2; side++)
        if (coordinate == unknown->end[side])
            return !unknown->ends_range[side] && !unknown->saturates;
    return false;
}

typedef struct {
    double at[FD_MOST_UNKNOWNS];
    double loglik;
} fd_guess;

/* A copy with another sample or other ends is a problem too, but shares the workspace. */
typedef struct {
    const fd_sample *sample;
    fd_model model; /* holds the fixed parameters */
    fd_unknown unknowns[FD_MOST_UNKNOWNS];
    size_t count;
    bool concave; /* the log likelihood is, so it has only one peak */
    struct fd_workspace *workspace;
} fd_problem;

/* Each thread needs its own. */
typedef struct fd_workspace {
    fd_model model; /* of the last guess; a fresh copy for each would slow small fits */
    fd_mixtures mixtures[FD_MOST_UNKNOWNS + 1];
    bool out_of_memory; /* at any time since it was made */
} fd_workspace;

/* The unknowns must be among the law's parameters. It has no workspace yet. */
fd_problem fd_problem_of(const fd_sample *sample, const fd_model *model,
                         const fd_parameter *const *unknowns, size_t count);

/* Gives a problem a new workspace. Close it even if this fails; closing tells whether memory ran
 * out in between. */
fd_status fd_problem_open(fd_problem *problem, fd_workspace *workspace);
fd_status fd_problem_close(fd_problem *problem);

/* False if the rates at these coordinates are beyond a double. */
bool fd_problem_model(const fd_problem *problem, const double *at, fd_model *model);

/* The coordinate of one of the floor's trials, if the other unknowns are `at` theirs. */
double fd_problem_floor_trial(const fd_problem *problem, size_t unknown, size_t trial,
                              const double *at);

/* Fills in a guess's log likelihood. */
void fd_problem_weigh(const fd_problem *problem, fd_guess *guess);

#endif
