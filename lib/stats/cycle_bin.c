#include "stats/cycle_bin.h"

#include <math.h>
#include <stdlib.h>

#include "base/array.h"

const fd_output fd_cycle_bin_outputs[FD_BIN_COUNT] = {
    [FD_BIN_CHI] = {"chi", "nm"},
    [FD_BIN_CHI_SEM] = {"chi_sem", "nm"},
    [FD_BIN_XI] = {"xi", "nm"},
    [FD_BIN_XI_SEM] = {"xi_sem", "nm"},
    [FD_BIN_OMEGA_CHI] = {"omega_chi", "1/s"},
    [FD_BIN_OMEGA_XI] = {"omega_xi", "1/s"},
    [FD_BIN_V_EFF] = {"v_eff", "nm/s"},
    [FD_BIN_V_EFF_SEM] = {"v_eff_sem", "nm/s"},
};

/* With this many, an error is itself known to 4%. */
enum { BATCHES = 256 };

typedef enum { CONTRACTIONS, GAINED, EXTENSIONS, LOST, NET_GAIN, TIME, TALLIES } tally;

struct fd_cycle_batch {
    double sum[TALLIES];
};

bool fd_cycle_bin_add(fd_cycle_bin *bin, const fd_cycle *cycle, uint64_t seed, uint64_t run)
{
    /* The odd stride spreads the runs of successive seeds over all batches. */
    const size_t batch = (size_t)((run - 1 + 159 * (seed - 1)) % BATCHES);
    if (!FD_RESERVE(bin->batches, bin->capacity, batch + 1))
        return false;
    bin->cycles++;
    bin->overlap += (cycle->overlap - bin->overlap) / (double)bin->cycles;

    double *sum = bin->batches[batch].sum;
    sum[TIME] += cycle->t_locked + cycle->t_free;
    if (cycle->kind == FD_CONTRACTION) {
        sum[CONTRACTIONS]++;
        sum[GAINED] += cycle->displacement;
    } else if (cycle->kind == FD_EXTENSION) {
        sum[EXTENSIONS]++;
        sum[LOST] -= cycle->displacement;
    }
    sum[NET_GAIN] = sum[GAINED] - sum[LOST];
    return true;
}

typedef struct {
    double value, error;
} estimate;

/* The ratio of two totals, and its standard error by the delta method. */
static estimate ratio(const fd_cycle_bin *bin, tally above, tally below)
{
    double top = 0, bottom = 0, batches = 0, squares = 0;
    for (size_t i = 0; i < bin->capacity; i++) {
        top += bin->batches[i].sum[above];
        bottom += bin->batches[i].sum[below];
        batches += bin->batches[i].sum[below] > 0;
    }
    const double value = bottom > 0 ? top / bottom : NAN;
    for (size_t i = 0; i < bin->capacity; i++)
        squares += pow(bin->batches[i].sum[above] - value * bin->batches[i].sum[below], 2);
    return (estimate){value, batches > 1 ? sqrt(squares * batches / (batches - 1)) / bottom : NAN};
}

void fd_cycle_bin_results(const fd_cycle_bin *bin, double results[FD_BIN_COUNT])
{
    const estimate chi = ratio(bin, GAINED, CONTRACTIONS), xi = ratio(bin, LOST, EXTENSIONS);
    const estimate v_eff = ratio(bin, NET_GAIN, TIME); /* chi omega_chi - xi omega_xi */
    results[FD_BIN_CHI] = chi.value;
    results[FD_BIN_CHI_SEM] = chi.error;
    results[FD_BIN_XI] = xi.value;
    results[FD_BIN_XI_SEM] = xi.error;
    results[FD_BIN_OMEGA_CHI] = ratio(bin, CONTRACTIONS, TIME).value;
    results[FD_BIN_OMEGA_XI] = ratio(bin, EXTENSIONS, TIME).value;
    results[FD_BIN_V_EFF] = v_eff.value;
    results[FD_BIN_V_EFF_SEM] = v_eff.error;
}

void fd_cycle_bin_free(fd_cycle_bin *bin)
{
    free(bin->batches);
    *bin = (fd_cycle_bin){0};
}
