#include "simulate/locked/releases.h"

#include <math.h>
#include <stdlib.h>

#include "simulate/locked/birth_death.h"

struct fd_releases {
    fd_stream stream;
    fd_birth_death chain;
    int linkers0;
};

fd_releases *fd_releases_alloc(const fd_model *model, int sites, double load, int linkers0)
{
    fd_releases *releases = aligned_alloc(_Alignof(fd_releases), sizeof *releases);
    if (!releases)
        return NULL;
    uint64_t key = fd_key_add_real(fd_model_key(model), load);
    key = fd_key_add(fd_key_add(key, (uint64_t)sites), (uint64_t)linkers0);

    releases->linkers0 = linkers0;
    fd_stream_open(&releases->stream, key);
    fd_birth_death_set(&releases->chain, model, sites, load);
    return releases;
}

void fd_releases_free(fd_releases *releases)
{
    free(releases);
}

double fd_releases_draw(fd_releases *releases)
{
    fd_linkers linkers = {.bound = releases->linkers0};
    int64_t events_left = INT64_MAX;
    fd_birth_death_schedule(&releases->chain, &linkers, 0, &releases->stream);
    fd_birth_death_advance(&releases->chain, &linkers, INFINITY, &releases->stream, &events_left);
    return linkers.due;
}
