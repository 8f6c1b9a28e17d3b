/* Which runs of which points have been seen, so that one that comes twice can be told. Runs that
 * come in order take no memory beyond their point's. A new ledger is all zeros. */
#ifndef FD_STATS_LEDGER_H
#define FD_STATS_LEDGER_H

#include "base/index.h"

typedef struct {
    uint64_t seed, first, count;
    bool has_strays;
} fd_streak;

typedef struct {
    fd_streak *streaks; /* for each point, the unbroken runs from its first */
    size_t streak_capacity;
    fd_index blocks; /* all others, in bitmaps of 512 runs */
    uint64_t *bits;
    size_t bit_capacity;
} fd_ledger;

typedef enum { FD_LEDGER_NEW, FD_LEDGER_REPEATED, FD_LEDGER_NO_MEMORY } fd_ledger_verdict;

fd_ledger_verdict fd_ledger_enter(fd_ledger *ledger, size_t point, uint64_t seed, uint64_t run);
void fd_ledger_free(fd_ledger *ledger);

#endif
