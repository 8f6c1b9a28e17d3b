/* The lock that a row of fd-fpt stands for. */
#ifndef FPT_LOCK_H
#define FPT_LOCK_H

#include "io/points.h"
#include "theory/passage.h"

extern const coordinate lock_coordinates[];

typedef struct {
    int sites, linkers0;
    double load;
} lock;

/* More cross-linkers than sites end the tool. With no sites at all there is no lock, and then
 * linkers0 does not matter. */
lock lock_at(const point *row);

/* They are nan where there are no sites. */
void lock_times(const point *row, double results[FD_FPT_COUNT]);

#endif
