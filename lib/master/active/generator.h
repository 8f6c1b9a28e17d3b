/* The equations of the free pair, one cell at a time. */
#ifndef FD_MASTER_ACTIVE_GENERATOR_H
#define FD_MASTER_ACTIVE_GENERATOR_H

#include "master/active/lock.h"

/* What becomes of a free spell that starts in a state. */
typedef enum {
    FD_SPELL_ENDS,  /* the transform of the moment when it locks */
    FD_SPELL_PLACE, /* the same, weighted by where */
    FD_SPELL_TIME,  /* the transform of the chance that it goes on */
    FD_SPELL_COUNT
} fd_spell_outcome;

/* The totals of a cell, which are all integrals over time. */
enum {
    FD_TOTAL_LOCKED,
    FD_TOTAL_SHIFT,  /* of the overlap from overlap0 */
    FD_TOTAL_SQUARE, /* of that shift */
    FD_TOTAL_AT_ENDS,

    /* Those of fd_integral follow, over free and locked time together. */
    FD_TOTAL_TIME,

    /* Of the ratchet cycles whose lock is in the cell, if the spells are known. */
    FD_TOTAL_CONTRACTIONS = FD_TOTAL_TIME + FD_INTEGRAL_COUNT,
    FD_TOTAL_GAINED,
    FD_TOTAL_EXTENSIONS,
    FD_TOTAL_LOST,
    FD_TOTAL_CYCLE_TIME,

    FD_TOTAL_FREE, /* time, which alone is never in the unit of the block */
    FD_TOTAL_COUNT
};

/* The master equation of the active dipole on a mesh, at one batch of nodes. */
typedef struct {
    fd_transform s;
    const fd_mesh *mesh;
    fd_rest_grid grid;
    int integrals;           /* as in fd_chain */
    bool stationary;         /* s is 0 */
    bool upwind;             /* first order, but with no negative rate */
    const fd_matrix *spells; /* for each cell, a row for each fd_spell_outcome; or NULL */
} fd_markov_generator;

/* After a column for each state, a block has these. */
enum {
    FD_BLOCK_EXIT, /* the rate of leaving for good, or to the cell on the right */
    FD_BLOCK_LEAK, /* the part of it that is for good */
    FD_BLOCK_RATES /* the first of the rates at which outcomes or totals are collected */
};

/* The rates within a cell, with a row for each state, and one to spare. */
typedef struct {
    fd_window window;
    fd_matrix rates;
    double log_unit;  /* of the totals */
    bool owns_memory; /* or else it is in the store */
} fd_block;

/* The most transforms that a block holds. */
static inline size_t fd_block_size(fd_window window)
{
    return (size_t)(window.states + 1) * (size_t)(window.states + FD_BLOCK_RATES + FD_TOTAL_COUNT);
}

fd_window fd_window_of(const fd_markov_generator *generator, size_t cell);

/* The rate at which a state hops to the cell on one side, -1 or 1. */
double fd_hop_rate(const fd_markov_generator *generator, size_t cell, fd_window window, int state,
                   int side);

/* The block of a free spell, which binding ends. It collects the fd_spell_outcome. */
bool fd_block_of_spell(fd_block *block, const fd_markov_generator *generator, size_t cell);

/* The block of the whole process, in which a lock is a move. It collects so many totals, from the
 * first. Both are false if memory ran out. */
bool fd_block_of_process(fd_block *block, const fd_markov_generator *generator, size_t cell,
                         fd_lock_solver *lock, int totals);

#endif
