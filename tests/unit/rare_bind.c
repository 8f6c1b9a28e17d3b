/* The long move of a free pair, against thinning with every site of a short filament as its bound.
 */
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

#include "simulate/free/slowest_mode.h"
#include "support.h"

enum { OURS = 60000, PLAIN = 15000 };

/* The time and the overlap where a spell ends, and the overlap at `glance` or at its end. */
enum { TIME, OVERLAP, GLANCE, OUTCOMES };
static double ours[OUTCOMES][OURS], plain[OUTCOMES][PLAIN];

typedef struct {
    const char *settings;
    double start, glance, end;
    bool by_mode;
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

/* The profile of a detached motor, with no rounding. */
static fd_bind_profile true_profile(const fd_model *model, fd_ou *ou)
{
    fd_ou_set(ou, model, &(fd_motor){0});
    cr_assert(fd_binds_are_rare(model, ou));
    return (fd_bind_profile){10 / ou->sd, ou->sd / 10, model->k_on / ou->rate, 3};
}

static void expect_plain_thinning(spell_case spell)
{
    const fd_model model = model_with(spell.settings);
    fd_ou ou;
    fd_stream stream;
    fd_stream_open(&stream, 1);
    fd_bind_search search = {.profile = true_profile(&model, &ou), .stream = &stream};
    fd_slowest_mode mode;
    cr_assert(!spell.by_mode || fd_slowest_mode_solve(&mode, &search.profile));

    const double start = spell.start / ou.sd, glance = spell.glance * ou.rate;
    for (int run = 0; run < OURS; run++) {
        const fd_landing end =
            spell.by_mode ? fd_slowest_mode_move(&mode, &search, start, spell.end * ou.rate)
                          : fd_bind_search_move(&search, start, spell.end * ou.rate);
        const double glanced = end.time > glance ? fd_bind_search_bridge(&search, start, glance,
                                                                         end.z, end.time - glance)
                                                 : end.z;
        ours[TIME][run] = end.time / ou.rate + (end.binds ? 0 : gsl_rng_uniform(test_rng()));
        ours[OVERLAP][run] = end.z * ou.sd;
        ours[GLANCE][run] = glanced * ou.sd;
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
    expect_plain_thinning((spell_case){NEAR_A_SITE " epsilon=9", 14, 0.002, 0.4, false});
}

Test(rare_bind, matches_thinning_where_binding_is_faster_than_relaxation)
{
    expect_plain_thinning((spell_case){NEAR_A_SITE " epsilon=13", 0, 0.004, 0.012, false});
    expect_plain_thinning((spell_case){NEAR_A_SITE " epsilon=16", 8.5, 0.0001, 0.0005, false});
}

Test(slowest_mode, matches_thinning)
{
    expect_plain_thinning((spell_case){NEAR_A_SITE " epsilon=9.5", 12, 0.06, 0.3, true});
}

/* Thinning could not bring back a bind that the rounded profile lacks. */
Test(profile, never_binds_slower_than_the_pair)
{
    fd_model model = model_with("length=45");
    for (int i = 0; i < 20000; i++) {
        model.k_on = log_uniform(1e-3, 1e9);
        const fd_ou ou = {.mean = gsl_ran_flat(test_rng(), -20, 8),
                          .sd = log_uniform(0.1, 10),
                          .rate = log_uniform(1, 1e7)};
        const fd_bind_profile profile = fd_profile_above(&model, &ou);
        const double overlap = gsl_ran_flat(test_rng(), 9, 60);
        const int sites = fd_profile_sites(&profile, (overlap - ou.mean) / ou.sd);
        if (profile.bind_rate * ou.rate * sites < model.k_on * fmin(floor(overlap / 10), 4))
            cr_assert_fail("case %d: %d sites at %g nm", i, sites, overlap);
        cr_assert(profile.site_density <= 1 && profile.bind_rate * ou.rate < 1.04 * model.k_on);
    }
}

static double least_rate(const char *settings)
{
    const fd_model model = model_with(settings);
    fd_ou ou;
    const fd_bind_profile profile = true_profile(&model, &ou);
    fd_slowest_mode mode;
    cr_assert(fd_slowest_mode_solve(&mode, &profile), "%s", settings);
    return mode.bind_rate * ou.rate;
}

/* Where binding is far slower than relaxation, its rate is k_on times the mean number of sites. */
Test(slowest_mode, binds_at_the_mean_rate_if_binding_is_slow)
{
    double sites = 0;
    for (int site = 1; site <= 3; site++)
        sites += gsl_cdf_gaussian_Q(10 * site, sqrt(2 * 4.1 / 0.4));
    expect_relative(least_rate("k_tether=0.4 length=30 eta=1e-15 epsilon=0"),
                    10 * 3.5e-6 / 1.6e-3 * sites, 1e-10);
}

/* The root of the condition that parabolic cylinder functions join smoothly at each site, found
 * with mpmath at 60 digits. */
Test(slowest_mode, has_the_eigenvalue_of_the_closed_form)
{
    expect_relative(least_rate("epsilon=15 k_tether=1 eta=1e-3 length=30"), 1.9350315873773, 1e-10);
    expect_relative(least_rate("epsilon=20 k_tether=2 eta=1e-6 length=30"), 3.0159650268072, 1e-10);
    expect_relative(least_rate("epsilon=11 k_tether=0.4 eta=4e-4 length=30"), 12.712391178354,
                    1e-10);
    expect_relative(least_rate("epsilon=19 k_tether=3 eta=1e-3 length=30"), 6.7867505987027e-5,
                    1e-10);
}
