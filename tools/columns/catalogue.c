/* A new column needs one line here. These need none: a parameter (see model/parameters.c), a
 * statistic of a listed column such as force_sem, and a theory's value of one such as me_force. */
#include "columns/catalogue.h"

#include <stddef.h>

const column_owner column_owners[] = {
    {"fpt_sample_mean", "sampled", false, "unbind"},
    {"fit_", "fit", false, NULL},
    {"me_", "master equation", true, NULL},
    {"fpt_", "exact", true, NULL},
    {"infer_", "fitted law", true, NULL},
    {"fpt_formula", "formula at zero load", true, "unbind"},
    {"friction_", "friction theory", true, NULL},
    {"mf_", "mean field", true, NULL},
    {"pred_", "Appendix C", true, NULL},
    {0},
};

/* These names have our meaning in any table. */
const catalogue_entry reserved_columns[] = {
    {"t", "s", ROLE_COORDINATE, "time", NULL},
    {"overlap", "nm", ROLE_COORDINATE, NULL, NULL},
    {"sites", "", ROLE_COORDINATE, "binding sites", NULL},
    {"load", "pN", ROLE_COORDINATE, NULL, NULL},
    {"linkers0", "", ROLE_COORDINATE, "cross-linkers bound at the start", NULL},

    /* fd-simulate and fd-average */
    {"run", "", ROLE_REPEAT, NULL, NULL},
    {"count", "", ROLE_BOOKKEEPING, NULL, NULL},
    {"force", "pN", ROLE_RESULT, NULL, NULL},
    {"linkers", "", ROLE_RESULT, "cross-linkers bound", NULL},
    {"motor_bound", "", ROLE_RESULT, "motor bound", NULL},
    {"motor_pull", "pN", ROLE_RESULT, "motor's pull", NULL},
    {"event", NULL, ROLE_RESULT, NULL, NULL},
    {"kind", NULL, ROLE_RESULT, NULL, NULL},
    {"displacement", "nm", ROLE_RESULT, NULL, NULL},
    {"t_locked", "s", ROLE_RESULT, "time locked", NULL},
    {"t_free", "s", ROLE_RESULT, "time free", NULL},

    /* fd-ratchet */
    {"cycles", "", ROLE_BOOKKEEPING, NULL, NULL},
    {"chi", "nm", ROLE_RESULT, "gain of a contraction", "χ"},
    {"xi", "nm", ROLE_RESULT, "loss of an extension", "ξ"},
    {"omega_chi", "1/s", ROLE_RESULT, "rate of contractions", "ω_{χ}"},
    {"omega_xi", "1/s", ROLE_RESULT, "rate of extensions", "ω_{ξ}"},
    {"v_eff", "nm/s", ROLE_RESULT, "effective velocity", NULL},
    {"pred_walk", "nm", ROLE_THEORY, NULL, NULL},

    /* fd-meanfield */
    {"mf_short", "nm", ROLE_THEORY, "short-time asymptote", NULL},
    {"mf_creep", "nm", ROLE_THEORY, "creep asymptote", NULL},
    {"mf_long", "nm", ROLE_THEORY, "long-time asymptote", NULL},
    {"mf_log10_tau_ss", "", ROLE_THEORY, NULL, NULL},
    {"mf_epsilon_lab", "kT", ROLE_THEORY, NULL, NULL},

    /* fd-master */
    {"me_locked", "", ROLE_THEORY, "chance of being locked", NULL},
    {"me_density", "1/nm", ROLE_THEORY, "probability density", NULL},
    {"me_error", "nm", ROLE_ERROR, NULL, NULL},

    /* fd-fpt */
    {"fpt_unbind", "s", ROLE_THEORY, "time to release", NULL},
    {"fpt_formula", "s", ROLE_THEORY, "time to release", NULL},
    {"fpt_sample_mean", "s", ROLE_RESULT, "time to release", NULL},
    {"fpt_sample_sem", "s", ROLE_ERROR, NULL, NULL},
    {"fpt_bind", "s", ROLE_THEORY, "time to bind", NULL},
    {"fpt_log10_unbind", "", ROLE_THEORY, NULL, NULL},
    {"fpt_log10_bind", "", ROLE_THEORY, NULL, NULL},
    {"fpt_free", "", ROLE_THEORY, "share of the time free", NULL},
    {"fpt_duty", "", ROLE_THEORY, "duty ratio", NULL},

    /* fd-fit */
    {"fit_speed0", "nm/s", ROLE_RESULT, NULL, NULL},
    {"fit_overlap_ss", "nm", ROLE_RESULT, NULL, NULL},
    {"fit_tau_ss", "s", ROLE_RESULT, NULL, NULL},
    {"fit_exponent", "", ROLE_RESULT, "initial exponent", NULL},
    {"fit_t_transition", "s", ROLE_RESULT, "transition time", NULL},
    {"fit_tau_glassy", "s", ROLE_RESULT, "glassy time", NULL},
    {"fit_max_speed", "nm/s", ROLE_RESULT, "greatest speed", NULL},
    {"fit_t_max_speed", "s", ROLE_RESULT, "time of the greatest speed", NULL},

    /* fd-infer */
    {"infer_events", "", ROLE_BOOKKEEPING, NULL, NULL},
    {"infer_loglik", "", ROLE_BOOKKEEPING, NULL, NULL},
    {"infer_p", "", ROLE_BOOKKEEPING, NULL, NULL},
    {0},
};

/* Users may have labels of these names. They have our meaning after a theory's prefix, in a tool
 * that claims them, and where header.c finds that one of the tools wrote them. */
const catalogue_entry plain_columns[] = {
    {"kd", "uM", ROLE_PARAMETER, "dissociation constant", "K_{d}"},
    {"concentration", "uM", ROLE_PARAMETER, NULL, NULL},
    {"k_on", "1/uM/s", ROLE_PARAMETER, "binding rate", "k_{on}"},

    /* fd-simulate --record energy */
    {"steps", "", ROLE_RESULT, "motor steps", NULL},
    {"work", "pN nm", ROLE_RESULT, "motor's work", NULL},
    {"stored", "pN nm", ROLE_RESULT, "stored energy", NULL},
    {"wasted", "pN nm", ROLE_RESULT, "wasted energy", NULL},
    {"efficiency", "", ROLE_RESULT, NULL, NULL},

    /* What several theories and fits give */
    {"overlap_ss", "nm", ROLE_RESULT, "steady overlap", NULL},
    {"force_ss", "pN", ROLE_RESULT, "steady force", NULL},
    {"speed0", "nm/s", ROLE_RESULT, "initial speed", NULL},
    {"tau_ss", "s", ROLE_RESULT, "relaxation time", NULL},

    /* fd-infer */
    {"lifetime", "s", ROLE_RESULT, NULL, NULL},
    {"speed", "nm/s", ROLE_RESULT, NULL, NULL},
    {"dead_time", "s", ROLE_BOOKKEEPING, "dead time", NULL},
    {"max_time", "s", ROLE_BOOKKEEPING, "longest time seen", NULL},
    {"frame_time", "s", ROLE_BOOKKEEPING, "frame time", NULL},
    {"censored", "", ROLE_BOOKKEEPING, NULL, NULL},
    {"draw", "", ROLE_REPEAT, NULL, NULL},

    /* fd-compare --summary */
    {"chi2", "", ROLE_BOOKKEEPING, NULL, "χ²"},
    {"p", "", ROLE_BOOKKEEPING, NULL, NULL},
    {"median_error", "", ROLE_RESULT, "median relative error", NULL},
    {"worst_error", "", ROLE_RESULT, "worst relative error", NULL},
    {0},
};

/* A parameter that is not here goes by its meaning in the table of parameters, which also has the
 * units. */
const catalogue_entry parameter_words[] = {
    {.name = "epsilon", .words = "binding energy", .symbol = "ε"},
    {.name = "k_off", .words = "unbinding rate", .symbol = "k_{off}"},
    {.name = "k_tether", .words = "tether stiffness", .symbol = "k_{tether}"},
    {.name = "motor", .words = "dipole"},
    {.name = "eta", .words = "drag", .symbol = "η"},
    {.name = "overlap0", .words = "initial overlap"},
    {.name = "x_slip", .words = "slip-bond length", .symbol = "x_{slip}"},
    {.name = "x_catch", .words = "catch-bond length", .symbol = "x_{catch}"},
    {.name = "v_walk", .words = "unloaded speed", .symbol = "v_{walk}"},
    {.name = "f_stall", .words = "stall force", .symbol = "f_{stall}"},
    {.name = "alpha", .words = "Hill curvature", .symbol = "α"},
    {.name = "beta", .words = "heads recruited by force", .symbol = "β"},
    {.name = "preload", .words = "preload"},
    {.name = "k_link", .words = "cross-linker stiffness", .symbol = "k_{link}"},
    {0},
};
