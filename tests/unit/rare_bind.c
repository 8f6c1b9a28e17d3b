/* The leap of a free pair, against thinning with every site of a short filament as its bound. */
#include <gsl/gsl_randist.h>

#include "simulate/rare_bind.h"
#include "support.h"

enum { OURS = 60000, PLAIN = 15000 };

/* The time and the overlap where a spell ends, and the overlap at `glance` or at its end. */
enum { TIME, OVERLAP, GLANCE, OUTCOMES };
static double ours[OUTCOMES][OURS], plain[OUTCOMES][PLAIN];

typedef struct {
    const char *settings;
    double start, glance, end;
} spell_case;

static void thin_plainly(const fd_model *model, spell_case spell, int run)
{
    const double rate = model->k_tether / model->eta, sd = sqrt(2 * 4.1 / model->k_tether);
    double t = 0, overlap = spell.start;
    for (bool binds = false; !binds && t < spell.end;) {
        const double stop = t < spell.glance ? spell.glance : spell.end;
        const double next = fmin(t + gsl_ran_exponential(test_rng(), 1 / (3 * model->k_on)), stop);
        const double decay = exp(-rate * (next - t));
        overlap =
            overlap * decay + gsl_ran_gaussian_ziggurat(test_rng(), sd * sqrt(1 - decay * decay));
        t = next;
        binds = t < stop && 3 * gsl_rng_uniform(test_rng()) < floor(overlap / 10);
        if (t <= spell.glance)
            plain[GLANCE][run] = overlap;
    }
    plain[TIME][run] = t < spell.end ? t : t + gsl_rng_uniform(test_rng());
    plain[OVERLAP][run] = overlap;
}

static void expect_plain_thinning(spell_case spell)
{
    const fd_model model = model_with(spell.settings);
    fd_ou ou;
    fd_ou_set(&ou, &model, &(fd_motor){0});
    fd_stream stream;
    fd_stream_open(&stream, 1);
    cr_assert(fd_binds_are_rare(&model, &ou));
    fd_bind_search search = fd_bind_search_of(&model, &ou, &stream);

    for (int run = 0; run < OURS; run++) {
        const fd_waypoint start = {0, spell.start};
        fd_waypoint at = start;
        const bool binds = fd_bind_search_leap(&search, &at, spell.end);
        ours[TIME][run] = binds ? at.t : at.t + gsl_rng_uniform(test_rng());
        ours[OVERLAP][run] = at.overlap;
        ours[GLANCE][run] = at.t > spell.glance
                                ? fd_bind_search_bridge(&search, start, at, spell.glance)
                                : at.overlap;
    }
    for (int run = 0; run < PLAIN; run++)
        thin_plainly(&model, spell, run);
    for (int i = 0; i < OUTCOMES; i++)
        cr_expect_gt(same_law_p(ours[i], OURS, plain[i], PLAIN), LEAST_P, "%s, outcome %d",
                     spell.settings, i);
}

/* The relaxation time is 1 ms, and the first site 2.2 deviations away. */
#define NEAR_A_SITE "k_tether=0.4 eta=4e-4 length=30"

Test(rare_bind, matches_thinning_where_binding_is_slower_than_relaxation)
{
    expect_plain_thinning((spell_case){NEAR_A_SITE " epsilon=9", 14, 0.002, 0.4});
}

Test(rare_bind, matches_thinning_where_binding_is_faster_than_relaxation)
{
    expect_plain_thinning((spell_case){NEAR_A_SITE " epsilon=13", 0, 0.004, 0.012});
    expect_plain_thinning((spell_case){NEAR_A_SITE " epsilon=16", 8.5, 0.0001, 0.0005});
}
