/* The one table of parameters. Parsing, checking, help and the seeding of runs follow from it. */
#include "model/model.h"

#include <math.h>
#include <string.h>

#include "base/array.h"

static const fd_range energy = {FD_REAL, 0, FD_MAX_EPSILON, NULL};
static const fd_range flag = {FD_INTEGER, 0, 1, NULL};
static const fd_range share = {FD_REAL, 0, 1, NULL};
static const fd_range positive_share = {FD_REAL, FD_ABOVE_ZERO, 1, NULL};
static const fd_range positive_or_infinite = {FD_REAL, FD_ABOVE_ZERO, INFINITY, NULL};
static const fd_range seeds = {FD_SEED, 0, 0x1p53, NULL}; /* the part that a double can hold */

static const fd_range loadings = {FD_CHOICE, 0, 1, (const char *const[]){"sum", "balance", NULL}};
static const fd_range slips = {FD_CHOICE, 0, 1, (const char *const[]){"bound", "sites", NULL}};
static const fd_range stiffnesses = {FD_CHOICE, 0, 2,
                                     (const char *const[]){"attach", "load", "all", NULL}};
static const fd_range methods = {FD_CHOICE, 0, 3,
                                 (const char *const[]){"exact", "frozen", "leap", "direct", NULL}};

#define PARAMETER(subject, name, initial, unit, range, meaning, can_change)                   \
    {                                                                                         \
        {#name, unit, &(range), meaning}, initial, offsetof(fd_model, name), FD_OF_##subject, \
            can_change                                                                        \
    }

/* A row starts with its fd_subject. A FIXED parameter cannot change during a run. */
#define ROW(...) PARAMETER(__VA_ARGS__, true)
#define FIXED(...) PARAMETER(__VA_ARGS__, false)

const fd_parameter fd_parameters[] = {
    ROW(LINKERS, epsilon, 7, "kT", energy, "cross-linker binding energy"),
    ROW(LINKERS, k_off, 10, "1/s", fd_positive, "cross-linker unbinding rate at zero load"),
    ROW(PAIR, k_tether, 0.01, "pN/nm", fd_positive, "stiffness of each tether"),
    ROW(PAIR, motor, 0, "", flag, "0 is the passive dipole, 1 the active one"),
    ROW(ALL, kT, 4.1, "pN nm", fd_positive, "thermal energy"),
    ROW(PAIR, eta, 0.001, "pN s/nm", fd_positive, "drag on one filament"),
    FIXED(LINKERS, spacing, 10, "nm", fd_positive, "distance between binding sites"),
    FIXED(LINKERS, length, 2000, "nm", fd_positive, "filament length"),
    FIXED(PAIR, overlap0, 0, "nm", fd_non_negative, "overlap at the start, at most length"),
    ROW(LINKERS, v_solution, 1.6e-3, "um^3", positive_or_infinite,
        "volume per cross-linker in solution"),
    ROW(LINKERS, v_bound, 3.5e-6, "um^3", fd_positive, "volume of a bound cross-linker"),
    ROW(LINKERS, x_slip, 0.5, "nm", fd_non_negative, "slip-bond length"),
    ROW(MOTOR, heads, 10, "", fd_natural, "myosin heads per side"),
    ROW(MOTOR, head_on, 0.2, "1/s", fd_positive, "binding rate of one head"),
    ROW(MOTOR, head_off, 1.7, "1/s", fd_positive, "unbinding rate of one head"),
    ROW(MOTOR, duty, 0.1, "", positive_share, "duty ratio of one head"),
    ROW(MOTOR, k_head, 0.5, "pN/nm", fd_positive, "stiffness of one head"),
    ROW(MOTOR, step, 5, "nm", fd_positive, "motor step"),
    ROW(MOTOR, v_walk, 10, "nm/s", fd_non_negative, "unloaded speed of each side"),
    ROW(MOTOR, f_stall, 24, "pN", fd_positive, "stall force"),
    ROW(MOTOR, alpha, 0.2, "", fd_positive, "curvature of the Hill relation"),
    ROW(MOTOR, beta, 0.2, "1/pN", fd_non_negative, "heads recruited by force"),
    ROW(MOTOR, x_catch, 2.5, "nm", fd_non_negative, "catch-bond length"),
    ROW(MOTOR, catch_floor, 0.1, "", share, "least value of the catch factor"),
    FIXED(MOTOR, loading, FD_LOADING_SUM, "", loadings,
          "how pull and tension load the cross-linkers"),
    FIXED(LINKERS, slip, FD_SLIP_BOUND, "", slips, "what shares that load"),
    FIXED(MOTOR, stiffness, FD_STIFFNESS_ATTACH, "", stiffnesses,
          "which heads set the motor's stiffness"),
    FIXED(SAMPLING, method, FD_METHOD_EXACT, "", methods, "how a run is sampled"),
    FIXED(SAMPLING, seed, 1, "", seeds, "random seed"),
    /* New parameters go at the end, so that seeded runs stay as they are, and no theory covers
     * them until it says so (model/scope.h). */
    ROW(PAIR, preload, 0, "pN", fd_finite, "force of both tethers at overlap0"),
    FIXED(LINKERS, k_link, INFINITY, "pN/nm", positive_or_infinite,
          "stiffness of a bound cross-linker"),
};

const size_t fd_parameter_count = FD_COUNT(fd_parameters);
_Static_assert(FD_COUNT(fd_parameters) <= FD_MOST_PARAMETERS, "a change has room for each");

const fd_parameter *fd_parameter_starting(const char *name, size_t size)
{
    for (const fd_parameter *at = fd_parameters; at < fd_parameters + fd_parameter_count; at++)
        if (strncmp(name, at->quantity.name, size) == 0 && at->quantity.name[size] == '\0')
            return at;
    return NULL;
}

const fd_parameter *fd_parameter_find(const char *name)
{
    return fd_parameter_starting(name, strlen(name));
}
