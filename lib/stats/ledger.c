#include "stats/ledger.h"

enum { WORDS = 8, BLOCK = 64 * WORDS };

static fd_ledger_verdict enter_stray(fd_ledger *ledger, size_t point, uint64_t seed, uint64_t run)
{
    const uint64_t key[] = {point, seed, run / BLOCK};
    const size_t block = fd_index_add(&ledger->blocks, (const char *)key, sizeof key);
    if (block == FD_INDEX_NONE ||
        !FD_RESERVE(ledger->bits, ledger->bit_capacity, (block + 1) * WORDS))
        return FD_LEDGER_NO_MEMORY;

    uint64_t *word = &ledger->bits[block * WORDS + run % BLOCK / 64];
    const uint64_t bit = UINT64_C(1) << run % 64, seen = *word & bit;
    *word |= bit;
    return seen ? FD_LEDGER_REPEATED : FD_LEDGER_NEW;
}

fd_ledger_verdict fd_ledger_enter(fd_ledger *ledger, size_t point, uint64_t seed, uint64_t run)
{
    if (!FD_RESERVE(ledger->streaks, ledger->streak_capacity, point + 1))
        return FD_LEDGER_NO_MEMORY;
    fd_streak *streak = &ledger->streaks[point];
    if (streak->count == 0)
        *streak = (fd_streak){seed, run, 0, false};

    if (seed == streak->seed && run - streak->first < streak->count)
        return FD_LEDGER_REPEATED;
    if (seed == streak->seed && run - streak->first == streak->count && !streak->has_strays) {
        streak->count++;
        return FD_LEDGER_NEW;
    }
    streak->has_strays = true;
    return enter_stray(ledger, point, seed, run);
}

void fd_ledger_free(fd_ledger *ledger)
{
    free(ledger->streaks);
    fd_index_free(&ledger->blocks);
    free(ledger->bits);
    *ledger = (fd_ledger){0};
}
