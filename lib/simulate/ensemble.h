/* How the runs of a sweep are shared out among shards. */
#ifndef FD_SIMULATE_ENSEMBLE_H
#define FD_SIMULATE_ENSEMBLE_H

#include <stdint.h>

typedef struct {
    uint64_t first, count;
} fd_runs;

typedef struct {
    uint64_t index; /* from 0 */
    uint64_t count; /* at most 2^32 */
} fd_shard;

/* Every shard takes a slice of the runs of every point, so that cheap and costly points weigh
 * alike on all. The slices rotate from point to point, which evens out the remainders. */
static inline fd_runs fd_shard_runs(fd_shard shard, fd_runs all, uint64_t point)
{
    const uint64_t slice = (shard.index + point) % shard.count;
    const uint64_t each = all.count / shard.count, spare = all.count % shard.count;
    const uint64_t from = each * slice + spare * slice / shard.count;
    const uint64_t to = each * (slice + 1) + spare * (slice + 1) / shard.count;
    return (fd_runs){all.first + from, to - from};
}

#endif
