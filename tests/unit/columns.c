#include <string.h>

#include "columns/header.h"
#include "fit/fitted.h"
#include "master/density.h"
#include "master/exact_ratchet.h"
#include "master/master.h"
#include "model/cycle.h"
#include "simulate/state/snapshot.h"
#include "stats/cycle_bin.h"
#include "support.h"
#include "theory/friction.h"
#include "theory/meanfield.h"
#include "theory/passage.h"
#include "theory/ratchet.h"

static void expect_described(const fd_output *columns, size_t count)
{
    for (const fd_output *at = columns; at < columns + count; at++) {
        const column_description about = column_describe_as_ours(at->name);
        cr_expect_str_eq(about.name, at->name);
        cr_expect_str_eq(about.unit ? about.unit : "words", at->unit ? at->unit : "words",
                         "the unit of %s", at->name);
    }
}

Test(columns, that_the_library_fills_are_described_in_its_units)
{
    expect_described(fd_snapshot_outputs, FD_SNAPSHOT_COUNT);
    expect_described(fd_energy_outputs, FD_ENERGY_COUNT);
    expect_described(fd_cycle_outputs, FD_CYCLE_COUNT);
    expect_described(fd_cycle_bin_outputs, FD_BIN_COUNT);
    expect_described(fd_meanfield_outputs, FD_MF_COUNT);
    expect_described(fd_friction_outputs, FD_FRICTION_COUNT);
    expect_described(fd_passage_outputs, FD_FPT_COUNT);
    expect_described(fd_minifilament_outputs, FD_MINI_COUNT);
    expect_described(fd_ratchet_outputs, FD_PRED_COUNT);
    expect_described(fd_ratchet_path_outputs, FD_PRED_PATH_COUNT);
    expect_described(fd_fit_outputs, FD_FIT_COLUMNS);
    expect_described(fd_master_outputs, FD_ME_COUNT);
    expect_described(fd_exact_bin_outputs, FD_EXACT_BIN_COUNT);
    expect_described(fd_density_outputs, FD_DENSITY_COUNT);
}

Test(columns, have_the_role_and_quantity_of_their_names)
{
    static const struct {
        const char *name;
        column_role role;
        const char *quantity;
    } cases[] = {
        {"K_OFF", ROLE_PARAMETER, "k_off"},
        {"motor_at_t2", ROLE_PARAMETER, "motor"},
        {"kd_at_t1", ROLE_PARAMETER, "kd"},
        {"force_q25", ROLE_RESULT, "force"},
        {"force_sem", ROLE_ERROR, "force"},
        {"k_off_low", ROLE_ERROR, "k_off"},
        {"fit_tau_ss_se", ROLE_ERROR, "tau_ss"},
        {"me_overlap_sd", ROLE_THEORY, "overlap"},
        {"fpt_formula", ROLE_THEORY, "unbind"},
        {"pred_force_z", ROLE_COMPARISON, "force"},
        {"T", ROLE_LABEL, "T"},
        {"t1", ROLE_LABEL, "t1"},
        {"speed", ROLE_LABEL, "speed"},
        {"force_at_t1", ROLE_LABEL, "force_at_t1"},
        {"fit_force", ROLE_LABEL, "fit_force"},
        {"force_z", ROLE_LABEL, "force_z"},
        {"dose_sem", ROLE_LABEL, "dose"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const column_description about = column_describe(cases[i].name);
        cr_expect_eq(about.role, cases[i].role, "the role of %s", cases[i].name);
        cr_expect_str_eq(about.quantity, cases[i].quantity);
    }
}

/* `kinds` has a letter for each name: none, repeat, set, carried, or by values. */
static void expect_keys(const char *const *names, const char *kinds)
{
    static const char letters[] = {[KEY_NONE] = '-',
                                   [KEY_REPEAT] = 'r',
                                   [KEY_SET] = 's',
                                   [KEY_CARRIED] = 'c',
                                   [KEY_BY_VALUES] = 'v'};
    table_header header = header_describe(names, strlen(kinds));
    for (size_t i = 0; i < header.count; i++)
        cr_expect_eq(letters[header.at[i].key], kinds[i], "%s in %s", names[i], kinds);
    header_free(&header);
}

#define EXPECT_KEYS(kinds, ...) expect_keys((const char *const[]){__VA_ARGS__}, kinds)

Test(columns, are_keys_by_one_rule)
{
    EXPECT_KEYS("srrs--s", "protein", "seed", "run", "t", "overlap", "note", "k_off");
    EXPECT_KEYS("r---", "run", "t", "event", "overlap");
    EXPECT_KEYS("cccr-", "k_off", "k_off_low", "infer_p", "run", "force");
    EXPECT_KEYS("ss---ss", "dose", "seed", "count", "force_mean", "me_force", "t1", "motor_at_t1");
    EXPECT_KEYS("ss--", "sites", "overlap", "cycles", "v_eff");
    EXPECT_KEYS("s--vv", "t", "force", "count", "atp", "t1");
    EXPECT_KEYS("v--", "load", "tension", "tension_err");
    EXPECT_KEYS("vs-", "overlap", "t", "me_density");
    EXPECT_KEYS("s--", "t", "overlap", "me_overlap");
}
