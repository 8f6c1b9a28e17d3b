/* The actomyosin force dipole: simulation and theory. See libforcedipole(3).
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef FORCEDIPOLE_H
#define FORCEDIPOLE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/* Later releases may add codes at the end. */
typedef enum {
    FD_OK = 0,
    FD_ENOMEM,    /* out of memory */
    FD_ENAME,     /* no such parameter or result */
    FD_EVALUE,    /* a value outside its allowed range */
    FD_EOVERLAP0, /* overlap0 is above length */
    FD_ESITES,    /* more than a million sites */
    FD_ELINKERS,  /* more cross-linkers than sites */
    FD_ERANGE,    /* the parameters give a scale that a double cannot hold */
    FD_EEVENTS,   /* a run took more events than allowed */
    FD_EMOTOR,    /* the master equation has no stiffness=load */
    FD_EFROZEN,   /* the master equation has no frozen rates */
    FD_ESIZE,     /* the master equation needs too many states */
    FD_ESOLVER,   /* a numerical solver did not converge */
    FD_ELAW,      /* an edited rate law lacks a property that is needed */
    FD_EFIXED,    /* a change of a parameter that cannot change */
    FD_ENOTIME,   /* a change with no time */
    FD_EORDER,    /* the times of the changes do not rise */
    FD_ESCOPE,    /* the theory does not cover this model */
    FD_ESPRINGS   /* method=frozen with a finite k_link */
} fd_status;

const char *fd_strerror(fd_status status);
const char *fd_version(void);

/* A point in parameter space, with the names and defaults of forcedipole(7). */
typedef struct fd_model fd_model;

fd_model *fd_model_alloc(void);
void fd_model_free(fd_model *model);
fd_status fd_model_set(fd_model *model, const char *name, double value);
fd_status fd_model_get(const fd_model *model, const char *name, double *value);
fd_status fd_model_choose(fd_model *model, const char *name, const char *choice);
/* For the seeds above 2^53, which fd_model_set cannot pass. */
void fd_model_seed(fd_model *model, uint64_t seed);

/* Rows of numbers, named as the columns of the tools are. Each call below replaces them. */
typedef struct fd_result fd_result;

fd_result *fd_result_alloc(void);
void fd_result_free(fd_result *result);
size_t fd_result_rows(const fd_result *result);
fd_status fd_result_get(const fd_result *result, size_t row, const char *name, double *value);

/* One row for each of `count` ascending times. A `max_events` of 0 stands for the default. */
fd_status fd_simulate(const fd_model *model, uint64_t run, const double *times, size_t count,
                      uint64_t max_events, fd_result *result);
fd_status fd_simulate_energy(const fd_model *model, uint64_t run, const double *times, size_t count,
                             uint64_t max_events, fd_result *result);

/* One row each. A `tolerance` of 0 stands for the default. */
fd_status fd_meanfield(const fd_model *model, double t, fd_result *result);
fd_status fd_passage(const fd_model *model, int sites, double load, int linkers0,
                     fd_result *result);
fd_status fd_minifilament(const fd_model *model, double load, fd_result *result);
fd_status fd_ratchet(const fd_model *model, double overlap, fd_result *result);
fd_status fd_master(const fd_model *model, double t, double tolerance, fd_result *result);

/* One row for each of `count` times, in any order, with the columns of fd_master and the energy. */
fd_status fd_master_energy(const fd_model *model, const double *times, size_t count,
                           double tolerance, fd_result *result);

/* The friction theory: one row for each of `count` times, in any order. */
fd_status fd_friction(const fd_model *model, const double *times, size_t count, fd_result *result);

/* One row: the overlap and force that fd_ratchet's velocity leads to by the time t. */
fd_status fd_ratchet_integrate(const fd_model *model, double t, fd_result *result);

/* One row for each bin of the overlap. */
fd_status fd_master_density(const fd_model *model, double t, double tolerance, fd_result *result);

/* One row: the parameter `name`, or "t", at the value from `low` to `high` that makes `column`
 * greatest, and the columns of fd_master_energy there. */
fd_status fd_master_best(const fd_model *model, double t, double tolerance, const char *name,
                         double low, double high, const char *column, fd_result *result);

/* One row for each of `count` bins of sites, over runs of length t. */
fd_status fd_ratchet_exact(const fd_model *model, double t, const int *sites, size_t count,
                           fd_result *result);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
