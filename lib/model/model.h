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

    /* Filled by fd_model_derive. */
    double odds, k_on, attach, detach0, sites_per_nm;
};

typedef struct {
    fd_quantity quantity;
    double initial;
    size_t offset; /* of its field in fd_model */
} fd_parameter;

extern const fd_parameter fd_parameters[];
extern const size_t fd_parameter_count;

const fd_parameter *fd_parameter_find(const char *name);

void fd_model_init(fd_model *model);
void fd_model_store(fd_model *model, const fd_parameter *parameter, double value);
double fd_model_load(const fd_model *model, const fd_parameter *parameter);

/* The odds that a site is taken at zero load, if the binding energy were this. */
double fd_odds(const fd_model *model, double epsilon);

/* Checks the parameters against each other and fills the derived fields. Every simulation and
 * theory takes a model that has passed. */
fd_status fd_model_derive(fd_model *model);

/* The further check for whatever counts sites. */
fd_status fd_model_check_sites(const fd_model *model);

#endif
