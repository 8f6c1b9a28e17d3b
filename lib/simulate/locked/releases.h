/* Release times of a lock at fixed sites and load, drawn with the simulator's own chain. */
#ifndef FD_SIMULATE_LOCKED_RELEASES_H
#define FD_SIMULATE_LOCKED_RELEASES_H

#include "model/model.h"

typedef struct fd_releases fd_releases;

/* The model must outlive it. */
fd_releases *fd_releases_alloc(const fd_model *model, int sites, double load, int linkers0);
void fd_releases_free(fd_releases *releases);

/* Nothing limits the time that this takes: see fd_passage_log10_events. */
double fd_releases_draw(fd_releases *releases);

#endif
