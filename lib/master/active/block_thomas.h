/* The solution of the free pair's equations over the whole mesh. */
#ifndef FD_MASTER_ACTIVE_BLOCK_THOMAS_H
#define FD_MASTER_ACTIVE_BLOCK_THOMAS_H

#include "master/active/generator.h"

/* The transforms of the totals before those of cycles, summed over all cells into one row. It takes
 * next to no memory. The generator must not be stationary. */
fd_status fd_solve_sums(const fd_markov_generator *generator, fd_matrix *sums);

/* Makes room in the working memory of the solves below. With less they are only slower. False if
 * memory ran out. */
bool fd_store_prepare(fd_matrix *store, const fd_markov_generator *generator);

/* The transforms of the totals, in a row for each cell. If the generator is stationary they are
 * shares of the time instead, and FD_TOTAL_FREE is a share of the free time.
 *
 * A finite `horizon` needs real nodes. The rows then end at the first cell that the pair has next
 * to no chance of leaving to the right by that time. FD_ESIZE means that it took over `most_work`
 * to get there. */
fd_status fd_solve_totals(const fd_markov_generator *generator, double horizon, double most_work,
                          fd_matrix *store, fd_matrix *totals);

/* Fills a matrix for each cell, as the generator's `spells`. */
fd_status fd_solve_spells(const fd_markov_generator *generator, fd_matrix *store,
                          fd_matrix *spells);

/* About what a cell costs, in arithmetic operations at each node. */
double fd_cell_work(const fd_markov_generator *generator, size_t cell);

#endif
