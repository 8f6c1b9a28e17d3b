/* Detailed balance, which holds for any Markov process whose states form a tree (Kelly 1979,
 * Reversibility and Stochastic Networks, section 1.2). At x from overlap0, with n linkers:
 *
 *     p(x, n) ~ exp(-k_tether x^2 / (4 kT)) bind(0) ... bind(n - 1) / (unbind(1) ... unbind(n))
 *
 * These span hundreds of powers of ten, and are kept as logarithms until the largest is known. */
#include "base/logarithms.h"
#include "master/passive/passive_law.h"
#include "model/rates.h"

/* Leaves the logarithm of the weight in `mass`, and the other two as shares of it. */
static void weigh(fd_volume *cell, const fd_model *model)
{
    const double x = fd_volume_centre(cell), load = fd_load(model, model->overlap0 + x, 0);
    double state = 0, locked = -INFINITY, linkers = 0; /* relative to n = 0 */
    for (int n = 1; n <= cell->sites; n++) {
        state += log(fd_bind_rate(model, n - 1, cell->sites)) -
                 fd_log_unbind_rate(model, n, cell->sites, load);
        locked = fd_log_add(locked, state);
        if (isfinite(locked))
            linkers += (n - linkers) * exp(state - locked);
    }
    const double all = fd_log_add(0, locked);
    cell->mass = log(cell->width) - fd_tether_energy(model, x) + all;
    cell->locked = exp(locked - all);
    cell->linkers = cell->locked * linkers;
}

void fd_passive_stationary(fd_mesh *mesh, const fd_model *model)
{
    double largest = -INFINITY, total = 0;
    for (size_t i = 0; i < mesh->count; i++) {
        weigh(&mesh->cells[i], model);
        largest = fmax(largest, mesh->cells[i].mass);
    }
    for (size_t i = 0; i < mesh->count; i++)
        total += exp(mesh->cells[i].mass - largest);
    for (size_t i = 0; i < mesh->count; i++) {
        fd_volume *cell = &mesh->cells[i];
        cell->mass = exp(cell->mass - largest) / total;
        cell->locked *= cell->mass;
        cell->linkers *= cell->mass;
    }
}
