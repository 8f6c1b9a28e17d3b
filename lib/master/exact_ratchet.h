/* The ratchet cycles of infinitely many runs, binned by the sites of their lock. */
#ifndef FD_MASTER_EXACT_RATCHET_H
#define FD_MASTER_EXACT_RATCHET_H

#include "model/model.h"

enum { FD_ME_CHI, FD_ME_XI, FD_ME_OMEGA_CHI, FD_ME_OMEGA_XI, FD_ME_V_EFF, FD_EXACT_BIN_COUNT };

extern const fd_output fd_exact_bin_outputs[FD_EXACT_BIN_COUNT];

typedef struct {
    double column[FD_EXACT_BIN_COUNT];
    bool unresolved; /* its cycles are common enough, but its error is too large */
} fd_exact_bin;

/* A new one is all zeros. */
typedef struct {
    int first_sites, count;
    fd_exact_bin *bins;
} fd_exact_ratchet;

/* One solve gives every bin, for runs of length t. */
fd_status fd_exact_ratchet_solve(fd_exact_ratchet *ratchet, const fd_model *model, double t);
void fd_exact_ratchet_free(fd_exact_ratchet *ratchet);

/* All nan for a bin whose cycles are too rare, or that is unresolved. */
fd_exact_bin fd_exact_ratchet_at(const fd_exact_ratchet *ratchet, int sites);

#endif
