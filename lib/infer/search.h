/* Looks everywhere for the peaks of the likelihood. */
#ifndef FD_INFER_SEARCH_H
#define FD_INFER_SEARCH_H

#include "infer/simplex.h"

enum { FD_MOST_PEAKS = 6 };

typedef struct {
    fd_guess at[FD_MOST_PEAKS]; /* the highest is first */
    size_t count;               /* 0 if the likelihood is nowhere above 0 */
} fd_peaks;

/* A wide search climbs from more starts, and takes up to six times as long. */
typedef enum { FD_NARROW, FD_WIDE } fd_breadth;

/* The unknowns that are held keep their values in `given`. */
fd_peaks fd_find_peaks(const fd_problem *problem, fd_held held, const fd_guess *given,
                       fd_breadth breadth);

#endif
