#include "infer/binding.h"

#include "columns/description.h"
#include "infer/affinity.h"
#include "parallel/answer.h"

enum { KD, K_ON, CONCENTRATION };

static const coordinate coordinates[] = {
    [KD] = {.quantity = {.name = "kd", .range = &fd_positive}},
    [K_ON] = {.quantity = {.name = "k_on", .range = &fd_positive}},
    [CONCENTRATION] = {.quantity = {.name = "concentration", .range = &fd_non_negative}},
    {.fallback = NULL},
};

/* Rates and constants from different assays seldom agree better than this. */
static const double agreeing_factor = 1.25;

/* Diffusion brings no two proteins together faster than about this, in 1/uM/s. */
static const double diffusion_limit = 1e4;

static bool has_k_off;

/* A k_on in 1/M/s, or a kd in M, is off by a factor of a million. */
static void warn_of_fast_binding(const point *at, double kd)
{
    const bool given = !isnan(at->at[K_ON]);
    const double k_on = given ? at->at[K_ON] : has_k_off ? at->model.k_off / kd : 0;
    if (k_on > diffusion_limit)
        warn_at(at->place, given ? "k_on" : "kd",
                "%s is %g /uM/s, which is beyond the limit of diffusion; %s",
                given ? "this" : "k_off / kd", k_on,
                given ? "if it is in 1/M/s, divide it by 1e6"
                      : "if kd is in M, multiply it by 1e6");
}

static void answer(const point *at, job *out)
{
    const double from_rates = has_k_off ? at->model.k_off / at->at[K_ON] : NAN;
    const double kd = isnan(at->at[KD]) ? from_rates : at->at[KD];
    if (fabs(log(from_rates / kd)) > log(agreeing_factor))
        warn_at(at->place, "kd", "%g uM is used, but k_off / k_on is %g uM; check their units", kd,
                from_rates);

    warn_of_fast_binding(at, kd);

    const double epsilon = fd_binding_energy(&at->model, kd);
    if (!(epsilon >= 0 && epsilon <= FD_MAX_EPSILON))
        fail_at(at->place, isnan(at->at[KD]) ? "k_on" : "kd",
                "a kd of %g uM gives epsilon=%.3g, outside 0 to %d; check the unit, or give a %s "
                "v_bound, which leaves the odds as they are",
                kd, epsilon, FD_MAX_EPSILON, epsilon < 0 ? "smaller" : "larger");

    /* Without this k_off, the next tool would take the default. */
    const double k_off = kd * at->at[K_ON];
    const double results[] = {epsilon, fd_volume_per_molecule(at->at[CONCENTRATION]), k_off};
    answer_row(out, at, results, has_k_off || isnan(k_off) ? 2 : 3);
}

void convert_affinities(const command *command)
{
    static const char *const names[] = {"kd", "k_on", "concentration", NULL};
    columns_claim(names);
    points *source = points_open(command, coordinates);
    const rows *table = source->table;
    const bool has_k_on = rows_find(table, "k_on") != NO_COLUMN;
    has_k_off = rows_find(table, "k_off") != NO_COLUMN;
    if (!has_k_on || !has_k_off)
        rows_require(table, "kd", "--affinity needs kd in uM, or both k_on in 1/uM/s and k_off");
    rows_require(table, "concentration",
                 "give that of the free cross-linker in uM, as in concentration=1");

    output_column("epsilon");
    output_column("v_solution");
    if (has_k_on && !has_k_off)
        output_column("k_off");
    static const char *const irrelevant[] = {"preload", "k_link", NULL};
    answer_points(source, &(theory){.answer = answer, .scope = {irrelevant, true}}, command);
    points_close(source);
}
