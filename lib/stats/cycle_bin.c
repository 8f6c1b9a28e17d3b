#include "stats/cycle_bin.h"

#include <math.h>
#include <stdlib.h>

#include "stats/clusters.h"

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

/* The scatter of a few cycles says little, as their gains and times have long tails. In simulations
 * at 5 to 9 kT, a value from 2 to 4 runs is more than 5 errors off one time in 20, and one from 20
 * to 50 runs one time in 3,000. */
enum { FEWEST_BATCHES = 20 };

typedef enum { CONTRACTIONS, GAINED, EXTENSIONS, LOST, FINISHED, NET_GAIN, TIME, SUMS } sum_name;

struct fd_cycle_batch {
    double sum[SUMS];
};

bool fd_cycle_bin_add(fd_cycle_bin *bin, const fd_cycle *cycle, fd_run_name name)
{
    const size_t batch = (size_t)(fd_batch_number(name) % BATCHES);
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
    sum[FINISHED] = sum[CONTRACTIONS] + sum[EXTENSIONS];
    sum[NET_GAIN] = sum[GAINED] - sum[LOST];
    return true;
}

typedef struct {
    double value, error;
} estimate;

/* The ratio of two sums, which rests on the cycles that `evidence` counts. */
static estimate ratio(const fd_cycle_bin *bin, sum_name above, sum_name below, sum_name evidence)
{
    fd_clusters all = {0};
    double batches = 0;
    for (size_t i = 0; i < bin->capacity; i++) {
        const double *sum = bin->batches[i].sum;
        fd_clusters_add(&all, (fd_cluster){sum[below], sum[above]});
        batches += sum[evidence] > 0;
    }
    return (estimate){batches > 0 ? fd_clusters_mean(&all) : NAN,
                      batches >= FEWEST_BATCHES ? fd_clusters_sem(&all) : NAN};
}

void fd_cycle_bin_results(const fd_cycle_bin *bin, double results[FD_BIN_COUNT])
{
    const estimate chi = ratio(bin, GAINED, CONTRACTIONS, CONTRACTIONS);
    const estimate xi = ratio(bin, LOST, EXTENSIONS, EXTENSIONS);
    const estimate v_eff = ratio(bin, NET_GAIN, TIME, FINISHED); /* chi omega_chi - xi omega_xi */
    results[FD_BIN_CHI] = chi.value;
    results[FD_BIN_CHI_SEM] = chi.error;
    results[FD_BIN_XI] = xi.value;
    results[FD_BIN_XI_SEM] = xi.error;
    results[FD_BIN_OMEGA_CHI] = ratio(bin, CONTRACTIONS, TIME, TIME).value;
    results[FD_BIN_OMEGA_XI] = ratio(bin, EXTENSIONS, TIME, TIME).value;
    results[FD_BIN_V_EFF] = v_eff.value;
    results[FD_BIN_V_EFF_SEM] = v_eff.error;
}

void fd_cycle_bin_free(fd_cycle_bin *bin)
{
    free(bin->batches);
    *bin = (fd_cycle_bin){0};
}
