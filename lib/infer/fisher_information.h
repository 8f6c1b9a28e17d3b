/* Fisher's information on the unknowns, and on some ways in which the law could be wrong. */
#ifndef FD_INFER_FISHER_INFORMATION_H
#define FD_INFER_FISHER_INFORMATION_H

#include "infer/problem.h"

enum { FD_DEPARTURES = 6, FD_MOST_TERMS = FD_MOST_UNKNOWNS + FD_DEPARTURES };

/* The terms are a problem's unknowns, and then the departures. */
typedef struct {
    /* The lower triangle. */
    double matrix[FD_MOST_TERMS][FD_MOST_TERMS];

    /* The slope of the log likelihood. For an unknown of lifetimes it is left at 0, as at a peak.
     */
    double score[FD_MOST_TERMS];
} fd_information;

fd_information fd_information_at(const fd_problem *problem, const fd_guess *guess);

/* Its matrix is good enough to steer a search, and its score is of no use. */
fd_information fd_rough_information_at(const fd_problem *problem, const fd_guess *guess);

#endif
