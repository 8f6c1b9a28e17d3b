#include "stats/runs_seen.h"

enum { WORDS = 8, BLOCK = 64 * WORDS };

static fd_run_verdict add_stray(fd_runs_seen *seen, size_t point, fd_run_name name)
{
    const uint64_t key[] = {point, name.seed, name.run / BLOCK};
    const size_t block = fd_index_add(&seen->blocks, (const char *)key, sizeof key);
    if (block == FD_INDEX_NONE || !FD_RESERVE(seen->bits, seen->bit_capacity, (block + 1) * WORDS))
        return FD_RUN_NO_MEMORY;

    uint64_t *word = &seen->bits[block * WORDS + name.run % BLOCK / 64];
    const uint64_t bit = UINT64_C(1) << name.run % 64, before = *word & bit;
    *word |= bit;
    return before ? FD_RUN_REPEATED : FD_RUN_NEW;
}

fd_run_verdict fd_runs_seen_add(fd_runs_seen *seen, size_t point, fd_run_name name)
{
    if (!FD_RESERVE(seen->streaks, seen->streak_capacity, point + 1))
        return FD_RUN_NO_MEMORY;
    fd_streak *streak = &seen->streaks[point];
    if (streak->count == 0)
        *streak = (fd_streak){.seed = name.seed, .first = name.run};

    const uint64_t position = name.run - streak->first;
    if (name.seed == streak->seed && position < streak->count)
        return FD_RUN_REPEATED;
    if (name.seed == streak->seed && position == streak->count && !streak->has_strays) {
        streak->count++;
        return FD_RUN_NEW;
    }
    streak->has_strays = true;
    return add_stray(seen, point, name);
}

void fd_runs_seen_free(fd_runs_seen *seen)
{
    free(seen->streaks);
    fd_index_free(&seen->blocks);
    free(seen->bits);
    *seen = (fd_runs_seen){0};
}
