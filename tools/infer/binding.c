#include "infer/binding.h"

#include "infer/affinity.h"
#include "parallel/answer.h"

enum { KD, K_ON, CONCENTRATION };

static const fd_output own_columns[] = {
    {"kd", "uM"}, {"k_on", "1/uM/s"}, {"concentration", "uM"}, {0}};

static const coordinate coordinates[] = {
    [KD] = {.quantity = {.name = "kd", .range = &fd_positive}},
    [K_ON] = {.quantity = {.name = "k_on", .range = &fd_positive}},
    [CONCENTRATION] = {.quantity = {.name = "concentration", .range = &fd_positive}},
    {.fallback = NULL},
};

/* Rates and constants from different assays seldom agree better than this. */
static const double agreeing_factor = 1.25;

static bool has_k_off;

static void answer(const point *at, job *out)
{
    const double from_rates = has_k_off ? at->model.k_off / at->at[K_ON] : NAN;
    const double kd = isnan(at->at[KD]) ? from_rates : at->at[KD];
    if (fabs(log(from_rates / kd)) > log(agreeing_factor))
        warn_at(at->place, "kd", "%g uM is used, but k_off / k_on is %g uM; check their units", kd,
                from_rates);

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
    vocabulary_add(own_columns);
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
    answer_points(source, &(theory){.answer = answer}, command);
    points_close(source);
}
