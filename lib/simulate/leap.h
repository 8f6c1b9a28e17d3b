/* method=leap: a run that passes over whole cycles of lock and release, where there are many. It
 * has the distribution of the exact method, but where it is sampled changes what is drawn. */
#ifndef FD_SIMULATE_LEAP_H
#define FD_SIMULATE_LEAP_H

#include "simulate/leap/equilibrium.h"
#include "simulate/leap/greens_function.h"
#include "simulate/stepper.h"

enum { FD_KNOWN_MODES = 32 };

/* Modes depend on the model and the time alone, so they serve any run, and change none. */
typedef struct {
    uint64_t model_key;
    double longest;
    uint64_t last_use;
    bool solved;
    fd_laplace_modes *modes; /* NULL until the slot is used, since they are large */
} fd_known_modes;

typedef struct {
    fd_algorithm algorithm;
    fd_stepper *stepper;
    bool only_steps; /* because events are listed, or leaps are not allowed */

    double origin;        /* the time of the phase at which the state's clock reads 0 */
    bool stepping;        /* or else the stepper is halted */
    double stepping_time; /* for how long it last stepped, where no leap paid; 0 after a leap */
    double events_before; /* of the run, when it began to */
    bool has_leapt;
    fd_equilibrium equilibrium;

    /* These follow from the model with this key. */
    uint64_t model_key;
    bool allowed;    /* by the rate laws */
    double shortest; /* time that is worth a leap */
    fd_model held;   /* the model with no events of the motor */

    uint64_t uses;
    fd_known_modes known[FD_KNOWN_MODES];
} fd_leap;

/* Where it cannot leap, it hands the run to this stepper. Its samples may run out of memory. */
void fd_leap_init(fd_leap *leap, fd_stepper *stepper);
void fd_leap_free(fd_leap *leap);

/* False if a phase this long has too few events for any leap. */
bool fd_leap_may_pay(const fd_model *model, double duration);

/* Whether a run of the exact method that made so many locks would probably gain by leaps. */
bool fd_leap_is_advisable(const fd_model *model, double duration, double locks);

#endif
