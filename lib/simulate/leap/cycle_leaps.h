/* method=leap: a run that passes over whole cycles of lock and release, where there are many. It
 * has the law of the exact method, but where it is sampled changes what is drawn. */
#ifndef FD_SIMULATE_LEAP_CYCLE_LEAPS_H
#define FD_SIMULATE_LEAP_CYCLE_LEAPS_H

#include "simulate/leap/equilibrium.h"
#include "simulate/leap/greens_function.h"
#include "simulate/stepper.h"

enum { FD_KNOWN_MODES = 32 };

/* Modes depend on the model and the time alone, so they serve any run, and change none. */
typedef struct {
    uint64_t model_key;
    double longest;
    bool solved;
    fd_laplace_modes *modes; /* NULL until the place is used, since they are large */
} fd_known_modes;

typedef struct {
    double origin;        /* the time of the run at which the stepper's clock reads 0 */
    double shortest;      /* time that is worth a leap */
    bool stepping;        /* or else the stepper is halted */
    double stretch;       /* the time to step for, where no leap pays; 0 after a leap */
    double events_before; /* of the run, when that stretch began */

    fd_model held; /* the model with no events of the motor */
    fd_equilibrium equilibrium;

    uint64_t model_key;
    fd_known_modes known[FD_KNOWN_MODES];
} fd_cycle_leaps;

/* False if a run to this end has too few events for any leap. */
bool fd_cycle_leaps_may_pay(const fd_model *model, double end);

void fd_cycle_leaps_init(fd_cycle_leaps *leaps);
void fd_cycle_leaps_free(fd_cycle_leaps *leaps);

/* Before each run. */
void fd_cycle_leaps_start(fd_cycle_leaps *leaps, const fd_model *model);

/* As fd_stepper_sample, for a stepper that nothing else has moved since its start. It may run out
 * of memory. */
fd_status fd_cycle_leaps_sample(fd_cycle_leaps *leaps, fd_stepper *stepper, double t,
                                fd_snapshot *snapshot);

#endif
