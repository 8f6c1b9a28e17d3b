#include "model/cycle.h"

#include <string.h>

const char *const fd_cycle_kinds[] = {[FD_CONTRACTION] = "contraction",
                                      [FD_EXTENSION] = "extension",
                                      [FD_UNFINISHED] = "unfinished",
                                      NULL};

const fd_output fd_cycle_outputs[FD_CYCLE_COUNT] = {
    {"t", "s"},        {"overlap", "nm"}, {"sites", ""}, {"kind", NULL}, {"displacement", "nm"},
    {"t_locked", "s"}, {"t_free", "s"},
};

void fd_cycle_values(const fd_cycle *cycle, double values[FD_CYCLE_COUNT])
{
    const double row[] = {cycle->t,     cycle->overlap,      cycle->sites,
                          cycle->kind,  cycle->displacement, cycle->t_locked,
                          cycle->t_free};
    _Static_assert(sizeof row == FD_CYCLE_COUNT * sizeof *row, "a value for each column");
    memcpy(values, row, sizeof row);
}
