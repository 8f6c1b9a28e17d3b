/* The pair slides at a mobility times the force on it. The mobility has two parts: slipping while
 * no cross-linker is bound, and creep through springs that let go. With a motor, the force and the
 * mobility both change over an attachment, which GSL's integrators follow at a fixed overlap. */
#include "theory/friction_velocity.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>

#include "model/rates.h"

/* The weights of a lock are divided by this whenever they outgrow it. */
static const double large = 1e100;

/* An attachment is followed until so few last longer, with this relative error in each step. */
static const double least_survival = 1e-5, step_error = 1e-5;

/* No motor holds on for longer than 30 years, so that each attachment can be followed to its end.
 */
static const double least_detach_rate = 1e-9;

/* An implicit step solves with the matrix 1 - step * Jacobian. If rounding loses the 1, that may be
 * singular, and GSL calls its error handler. So the product is kept below this. */
static const double stiffest_step = 1e12;

/* Runge-Kutta steps are cheap, but a loose pair relaxes so fast that it would need thousands. After
 * the first limit, backward differences take over. */
enum { EXPLICIT_STEPS = 50, IMPLICIT_STEPS = 20000 };

/* The pair, held at one overlap. */
typedef struct {
    const fd_model *model;
    double overlap;
    double sites; /* their mean number about this overlap, which need not be whole */
    double drive; /* the pull of binding, less the tension */
    int shift;    /* the chance to be free is multiplied by large^shift; see shift_of */

    double step, steepest; /* the integrator's step, and the greatest entry of its Jacobian */
} held_pair;

typedef struct {
    double mobility; /* the speed for each pN */
    double free;     /* the chance that no cross-linker is bound */
    int shifts;      /* how often the weights were divided by `large` */
} friction;

/* At this load, with springs of this stiffness on the pair. */
static friction friction_at(const held_pair *pair, double load, double stiffness)
{
    const fd_model *model = pair->model;
    const double bind_rate = fd_bind_rate(model, 0, pair->sites);
    if (bind_rate == 0)
        return (friction){2 / model->eta, 1, 0};

    /* The steady law of the lock, by detailed balance. */
    double weight = 1, locked = 0, creep = 0;
    int shifts = 0;
    for (int n = 1; n - 1 < pair->sites; n++) {
        const double hold = 1 / fd_unbind_rate(model, n, pair->sites, load);
        weight *= fd_bind_rate(model, n - 1, pair->sites) * hold;
        locked += weight;
        if (isfinite(model->k_link))
            creep += weight / (model->eta / 2 + (n * model->k_link + stiffness / 2) * n * hold);
        if (weight > large) {
            weight /= large;
            locked /= large;
            creep /= large;
            shifts++;
        }
    }
    const double all = locked + (shifts == 0);
    const double free = (shifts > pair->shift ? pow(large, pair->shift - shifts) : 1) / all;
    const double slip = 2 * free / (model->eta + (1 - free) * (1 - free) * stiffness / bind_rate);
    return (friction){slip + creep / all, free, shifts};
}

/* What is followed over the age of an attachment. Only the first three act on the others. */
enum { PULL, MOVED, SURVIVAL, LIFE, GAIN, LOOSE, VARIABLES };

static double detach_rate(const fd_model *model, double pull)
{
    return fd_max(fd_detach_rate(model, pull), least_detach_rate);
}

static int attachment_slopes(double age, const double y[], double slope[], void *context)
{
    (void)age;
    const held_pair *pair = context;
    const fd_model *model = pair->model;
    const double stiffness =
        fd_motor_stiffness(model, model->stiffness == FD_STIFFNESS_LOAD ? y[PULL] : 0);
    const friction lock =
        friction_at(pair, fd_load(model, pair->overlap, y[PULL]), model->k_tether + 2 * stiffness);
    const double slide = lock.mobility * (y[PULL] + pair->drive - model->k_tether * y[MOVED] / 2);
    const double detach = detach_rate(model, y[PULL]);
    slope[PULL] = stiffness * (model->step * fd_step_rate(model, y[PULL]) - slide);
    slope[MOVED] = slide;
    slope[SURVIVAL] = -detach * y[SURVIVAL];
    slope[LIFE] = y[SURVIVAL];
    slope[GAIN] = slide * y[SURVIVAL];
    slope[LOOSE] = detach * y[SURVIVAL] * lock.free;
    return isfinite(slope[PULL] + slope[GAIN] + slope[LOOSE]) ? GSL_SUCCESS : GSL_FAILURE;
}

static int attachment_jacobian(double age, const double y[], double *jacobian, double by_age[],
                               void *context)
{
    held_pair *pair = context;
    double here[VARIABLES], there[VARIABLES], nudged[VARIABLES];
    int status = attachment_slopes(age, y, here, context);
    for (int j = 0; j < VARIABLES; j++) {
        /* Downwards, since the step rate has a corner just above the pull of a stalled motor. */
        const double nudge = -1e-7 * (fabs(y[j]) + 1);
        memcpy(nudged, y, sizeof nudged);
        nudged[j] += nudge;
        if (j <= SURVIVAL)
            status |= attachment_slopes(age, nudged, there, context);
        for (int i = 0; i < VARIABLES; i++)
            jacobian[i * VARIABLES + j] = j <= SURVIVAL ? (there[i] - here[i]) / nudge : 0;
        by_age[j] = 0;
    }
    pair->steepest = 0;
    for (int i = 0; i < VARIABLES * VARIABLES; i++)
        pair->steepest = fmax(pair->steepest, fabs(jacobian[i]));
    return pair->step * pair->steepest > 100 * stiffest_step ? GSL_EBADFUNC : status;
}

/* Goes on from the state y for so many steps at most, and says whether the attachment is over. */
static bool follow_attachment(held_pair *pair, friction idle, const gsl_odeiv2_step_type *method,
                              int steps, double y[VARIABLES])
{
    const fd_model *model = pair->model;
    const double force = model->kT / model->spacing, life = 1 / detach_rate(model, 0);
    /* Errors are held to a share of each variable, or of these sizes while it is smaller. */
    const double sizes[VARIABLES] = {[PULL] = force,
                                     [MOVED] = model->spacing,
                                     [SURVIVAL] = 0.1,
                                     [LIFE] = life,
                                     [GAIN] = fmin(idle.mobility * force * life, model->spacing) +
                                              DBL_MIN,
                                     [LOOSE] = idle.free + DBL_MIN};
    for (int i = 0; i < VARIABLES; i++)
        if (!isnormal(sizes[i]))
            return false; /* GSL would call its error handler */
    const gsl_odeiv2_system system = {attachment_slopes, attachment_jacobian, VARIABLES, pair};
    gsl_odeiv2_driver *driver = gsl_odeiv2_driver_alloc_scaled_new(
        &system, method, 1e-3 * fmin(life, 1), step_error, step_error, 1, 0, sizes);
    if (!driver)
        return false;
    int status = GSL_SUCCESS;
    double age = 0;
    while (steps-- > 0 && status == GSL_SUCCESS && y[SURVIVAL] > least_survival) {
        pair->step = driver->h = fmin(driver->h, stiffest_step / pair->steepest);
        status = gsl_odeiv2_evolve_apply(driver->e, driver->c, driver->s, &system, &age, DBL_MAX,
                                         &driver->h, y);
    }
    gsl_odeiv2_driver_free(driver);
    return y[SURVIVAL] <= least_survival;
}

/* A motor that has stalled, with the pair at rest, sits on the corner of its step rate. That keeps
 * the integrator's steps short, and may last for days. But nothing is left to do except detach. */
static bool finish_at_stall(held_pair *pair, double y[VARIABLES])
{
    const fd_model *model = pair->model;
    const double net_force = y[PULL] + pair->drive - model->k_tether * y[MOVED] / 2;
    double slope[VARIABLES];
    if (!(fabs(y[PULL] - model->f_stall) + fabs(net_force) < 10 * step_error * model->f_stall) ||
        attachment_slopes(0, y, slope, pair) != GSL_SUCCESS)
        return false;
    const double life_left = 1 / detach_rate(model, y[PULL]);
    y[LIFE] += slope[LIFE] * life_left;
    y[LOOSE] += slope[LOOSE] * life_left;
    return true;
}

static double active_velocity(held_pair *pair, friction idle)
{
    const fd_model *model = pair->model;
    double y[VARIABLES] = {[SURVIVAL] = 1};
    if (!isfinite(idle.mobility) ||
        (!follow_attachment(pair, idle, gsl_odeiv2_step_rkck, EXPLICIT_STEPS, y) &&
         !follow_attachment(pair, idle, gsl_odeiv2_step_msbdf, IMPLICIT_STEPS, y) &&
         !finish_at_stall(pair, y)))
        return NAN;
    const double bind_rate = fd_bind_rate(model, 0, pair->sites);
    const double recoil =
        idle.mobility / (model->attach + idle.mobility * model->k_tether / 2) +
        2 * (y[LOOSE] - idle.free) / (model->eta * (bind_rate + model->attach) + model->k_tether);
    return (y[GAIN] + pair->drive * recoil) / (y[LIFE] + 1 / model->attach);
}

/* A long rigid lock is free so seldom that the velocity, and with it its sign, would be lost in
 * underflow. The chance is then magnified to one that is still far too small to move the pair, at
 * any load that it meets. The velocity is in proportion to that chance, and is shrunk again. */
static int shift_of(const held_pair *pair)
{
    const fd_model *model = pair->model;
    const double tension = fabs(fd_force(model, pair->overlap)) / 2;
    const double most_load = tension + model->motor * fmax(model->f_stall, fabs(pair->drive));
    const int shifts = friction_at(pair, most_load, 0).shifts;
    return shifts > 1 ? (int)fd_plus(fd_min(shifts, friction_at(pair, tension, 0).shifts) - 1) : 0;
}

double fd_friction_velocity(const fd_model *model, double overlap)
{
    held_pair pair = {.model = model,
                      .overlap = overlap,
                      .sites = fd_plus(fd_min(overlap, model->length) / model->spacing - 0.5),
                      .drive = model->kT * log1p(model->odds) / model->spacing -
                               fd_force(model, overlap) / 2};

    pair.shift = isinf(model->k_link) ? shift_of(&pair) : 0;
    const friction idle = friction_at(&pair, fd_load(model, overlap, 0), model->k_tether);
    const double velocity =
        model->motor != 0 ? active_velocity(&pair, idle) : idle.mobility * pair.drive;
    const double shrunk = velocity * pow(large, -pair.shift);
    return velocity != 0 && fabs(shrunk) < DBL_MIN ? copysign(DBL_MIN, velocity) : shrunk;
}
