/* Detailed balance, which holds for any Markov process whose states form a tree (Kelly 1979,
 * Reversibility and Stochastic Networks, section 1.2). At x from overlap0, with n linkers:
 *
 *     p(x, n) ~ exp(-stored energy / kT) w(n),     with the weights w of model/lock_weights.h.
 *
 * These span hundreds of powers of ten, and are kept as logarithms until the largest is known. */
#include "master/passive/distribution.h"
#include "model/lock_weights.h"

/* Leaves the logarithm of the weight in `mass`, and the other two as shares of it. */
static void weigh(fd_volume *cell, const fd_model *model)
{
    const double x = fd_volume_centre(cell);
    const fd_steady_lock steady = fd_steady_lock_of(
        &(fd_fixed_lock){model, cell->sites, fd_load(model, model->overlap0 + x, 0)});
    cell->mass = log(cell->width) - fd_tether_energy(model, x) + steady.log_weight;
    cell->locked = steady.locked;
    cell->linkers = steady.linkers;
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
