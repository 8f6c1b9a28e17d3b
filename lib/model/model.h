/* The parameters of the dipole. Units are nm, s and pN. */
#ifndef FD_MODEL_MODEL_H
#define FD_MODEL_MODEL_H

#include "forcedipole.h"
#include "model/quantity.h"

typedef enum { FD_LOADING_SUM, FD_LOADING_BALANCE } fd_loading;
typedef enum { FD_SLIP_BOUND, FD_SLIP_SITES } fd_slip;
typedef enum { FD_STIFFNESS_ATTACH, FD_STIFFNESS_LOAD, FD_STIFFNESS_ALL } fd_stiffness;
typedef enum { FD_METHOD_EXACT, FD_METHOD_FROZEN, FD_METHOD_LEAP, FD_METHOD_DIRECT } fd_method;

enum { FD_MAX_SITES = 1000000, FD_MAX_EPSILON = 40 };

enum { FD_MOST_PARAMETERS = 40, FD_MOST_CHANGES = 9 };

/* Parameters that take new values at one time; see model/changes.h. */
typedef struct {
    bool has_time;
    uint64_t changed; /* a bit for each row of fd_parameters */
    double t, values[FD_MOST_PARAMETERS];
} fd_change;

struct fd_model {
    double epsilon, k_off, k_tether, motor, kT, eta, spacing, length, overlap0;
    double v_solution, v_bound, x_slip;
    double heads, head_on, head_off, duty, k_head, step, v_walk, f_stall, alpha, beta;
    double x_catch, catch_floor;
    fd_loading loading;
    fd_slip slip;
    fd_stiffness stiffness;
    fd_method method;
    uint64_t seed;
    double preload, k_link;

    /* Filled by fd_model_derive. */
    double odds, k_on, attach, detach0, sites_per_nm;

    fd_change changes[FD_MOST_CHANGES]; /* at t1 to t9 */
};

/* What a parameter describes. */
typedef enum {
    FD_OF_LINKERS, /* the cross-linkers and their sites */
    FD_OF_MOTOR,   /* it matters only with motor=1 */
    FD_OF_PAIR,    /* what moves the filaments, or holds them; a lock at a given load ignores it */
    FD_OF_ALL,
    FD_OF_SAMPLING /* no theory depends on it */
} fd_subject;

typedef struct {
    fd_quantity quantity;
    double initial;
    size_t offset; /* of its field in fd_model */
    fd_subject subject;
    bool can_change; /* during a run */
} fd_parameter;

extern const fd_parameter fd_parameters[];
extern const size_t fd_parameter_count;

const fd_parameter *fd_parameter_find(const char *name);

/* The same for the first `size` letters of a name. */
const fd_parameter *fd_parameter_starting(const char *name, size_t size);

void fd_model_init(fd_model *model);
void fd_model_store(fd_model *model, const fd_parameter *parameter, double value);
double fd_model_load(const fd_model *model, const fd_parameter *parameter);

/* Whether two models have the same parameters, seed and changes. */
bool fd_model_same(const fd_model *one, const fd_model *other);

/* The odds that a site is taken at zero load, if the binding energy were this. */
double fd_odds(const fd_model *model, double epsilon);

/* Checks the parameters against each other, before and after each change, and fills the derived
 * fields. Every simulation and theory takes a model that has passed. */
fd_status fd_model_derive(fd_model *model);

/* The model that is in force at this time, just after any change then. It keeps the later changes.
 * The two may be the same object. */
void fd_model_at(const fd_model *model, double t, fd_model *then);

/* The further check for whatever counts sites. */
fd_status fd_model_check_sites(const fd_model *model);

#endif
