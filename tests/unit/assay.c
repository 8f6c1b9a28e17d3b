#include "assay.h"

#include <gsl/gsl_randist.h>

#include "support.h"

static double about(double value)
{
    return value * gsl_ran_flat(test_rng(), 0.5, 1.5);
}

/* Gillespie's method, from one bound cross-linker until none is, or until `end`. */
static double lock_lifetime(const fd_model *truth, const fd_measurement *event, double end)
{
    const double k_on = truth->k_off * truth->v_bound / truth->v_solution * exp(truth->epsilon);
    double t = 0;
    for (int bound = 1; bound > 0 && t < end;) {
        const double on = k_on * (event->sites - bound);
        const double off =
            truth->k_off * bound * exp(event->load / bound * truth->x_slip / truth->kT);
        t += gsl_ran_exponential(test_rng(), 1 / (on + off));
        bound += gsl_rng_uniform(test_rng()) * (on + off) < on ? 1 : -1;
    }
    return t;
}

static double motor_lifetime(const fd_model *truth, double load)
{
    const double unloaded = (pow(1 + truth->head_on / truth->head_off, truth->heads) - 1) /
                            (truth->heads * truth->head_on);
    const double engaged = fmin(truth->heads, truth->duty * truth->heads + truth->beta * load);
    const double gain = exp(load / engaged * truth->x_catch / truth->kT);
    return gsl_ran_exponential(test_rng(), unloaded * fmin(gain, 1 / truth->catch_floor));
}

static double true_lifetime(const assay *plan, const fd_model *truth, const fd_measurement *event,
                            double end)
{
    if (plan->law == FD_LAW_HEAD)
        return gsl_ran_exponential(test_rng(),
                                   exp(event->load * truth->x_catch / truth->kT) / truth->head_off);
    return plan->law == FD_LAW_SLIP ? lock_lifetime(truth, event, end)
                                    : motor_lifetime(truth, event->load);
}

static double in_frames(const assay *plan, double time)
{
    return plan->frame_time > 0 ? plan->frame_time * round(time / plan->frame_time) : time;
}

/* Times that can be recorded, so they are whole frames. */
typedef struct {
    double shortest, longest, end_of_watch;
} window;

static window open_window(const assay *plan)
{
    const double shortest = fmax(in_frames(plan, about(plan->dead_time)), plan->frame_time);
    const double end_of_watch = in_frames(plan, shortest + about(plan->watch));
    const double longest =
        plan->max_time > 0 ? in_frames(plan, shortest + about(plan->max_time)) : INFINITY;
    return (window){shortest, longest, end_of_watch};
}

/* Events outside the window go unseen. `slowness` scales the molecule's times. */
static double record_one(const assay *plan, const fd_model *truth, double slowness,
                         const fd_measurement *event, window seen)
{
    const double far = plan->frame_time + (plan->max_time > 0 ? seen.longest : seen.end_of_watch);
    double lifetime;
    do
        lifetime = in_frames(plan, slowness * true_lifetime(plan, truth, event, far / slowness));
    while (lifetime < seen.shortest || lifetime > seen.longest);
    return lifetime;
}

static void watch(const assay *plan, const fd_model *truth, double slowness, fd_measurement *event)
{
    const window seen = open_window(plan);
    event->frame_time = plan->frame_time;
    event->dead_time = seen.shortest - plan->frame_time / 2;
    event->max_time = seen.longest + plan->frame_time / 2;
    if (plan->per_mean == 0) {
        const double lifetime = record_one(plan, truth, slowness, event, seen);
        event->censored = lifetime >= seen.end_of_watch;
        event->value = fmin(lifetime, seen.end_of_watch);
        return;
    }
    fd_moments lifetimes = {0};
    for (size_t i = 0; i < plan->per_mean; i++)
        fd_moments_add(&lifetimes, record_one(plan, truth, slowness, event, seen));
    event->is_mean = true;
    event->value = fd_moments_mean(&lifetimes);
    event->sem = fd_moments_sem(&lifetimes);
    event->weight = plan->uncounted ? fd_events_in_mean(event) : (double)plan->per_mean;
}

/* Returns how many rows are left of the sorted events. */
static size_t merge_equal_events(fd_measurement *at, size_t count)
{
    size_t last = 0;
    for (size_t i = 1; i < count; i++) {
        const fd_measurement *row = &at[last];
        if (at[i].load == row->load && at[i].value == row->value && at[i].sites == row->sites &&
            at[i].censored == row->censored && at[i].dead_time == row->dead_time &&
            at[i].max_time == row->max_time && at[i].labels[0] == row->labels[0])
            at[last].weight++;
        else
            at[++last] = at[i];
    }
    return last + 1;
}

static void time_motor(const assay *plan, const fd_model *truth, double slowness,
                       fd_measurement *speed)
{
    const double share = speed->load / truth->f_stall;
    speed->sem = plan->with_sem ? about(plan->noise) : 0;
    speed->value = 2 * truth->v_walk / slowness * fmax(0, 1 - share) / (1 + share / truth->alpha) +
                   gsl_ran_gaussian(test_rng(), plan->with_sem ? speed->sem : plan->noise);
}

fd_sample assay_run(const assay *plan)
{
    const fd_model truth = model_with(plan->truth);
    fd_measurement *at = malloc(plan->count * sizeof *at);
    if (!at)
        abort();
    double slowness = 1;
    for (size_t i = 0; i < plan->count; i++) {
        const double done = ((double)i + 0.5) / (double)plan->count;
        const uint32_t molecule =
            (uint32_t)((double)plan->molecules * (plan->unequal ? pow(done, 3) : done));
        const double spread = plan->heterogeneity;
        if (i == 0 || molecule != at[i - 1].labels[0])
            slowness = gsl_ran_lognormal(test_rng(), -spread * spread / 2, spread); /* mean 1 */
        const double share = plan->load_steps > 0
                                 ? (double)(i % plan->load_steps) / (double)(plan->load_steps - 1)
                                 : gsl_rng_uniform(test_rng());
        at[i] = (fd_measurement){.load = plan->least_load +
                                         share * (plan->greatest_load - plan->least_load),
                                 .max_time = INFINITY,
                                 .sites = 1 + (int)(gsl_rng_uniform(test_rng()) * plan->most_sites),
                                 .weight = 1,
                                 .labels = {molecule}};
        (plan->law == FD_LAW_HILL ? time_motor : watch)(plan, &truth, slowness, &at[i]);
    }
    fd_measurements_sort(at, plan->count);
    const size_t rows = plan->histogram ? merge_equal_events(at, plan->count) : plan->count;
    fd_sample sample;
    cr_assert_eq(fd_sample_init(&sample, plan->law, at, rows), FD_OK);
    return sample;
}

bool interval_holds(const fd_finding *found, double value)
{
    return (value >= found->limit[0] || (found->open[0] && isnan(found->limit[0]))) &&
           (value <= found->limit[1] || (found->open[1] && isnan(found->limit[1])));
}

fd_inference assay_fit(const assay *plan, const fd_sample *sample)
{
    fd_model model = model_with(plan->truth);
    const fd_parameter *unknowns[FD_COUNT(plan->fitted)];
    size_t count = 0;
    for (; count < FD_COUNT(plan->fitted) && plan->fitted[count]; count++) {
        unknowns[count] = fd_parameter_find(plan->fitted[count]);
        fd_model_store(&model, unknowns[count], unknowns[count]->initial);
    }
    cr_assert_eq(fd_model_derive(&model), FD_OK);
    fd_inference inference;
    cr_assert_eq(fd_infer(fd_problem_of(sample, &model, unknowns, count), &inference), FD_OK);
    cr_assert_eq(inference.outcome, FD_FITTED);
    return inference;
}
