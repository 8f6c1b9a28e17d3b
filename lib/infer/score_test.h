/* Whether the law fits at all. */
#ifndef FD_INFER_SCORE_TEST_H
#define FD_INFER_SCORE_TEST_H

#include "infer/problem.h"

/* The p-value at the best fit. It is nan if the sample is too small to tell. */
double fd_goodness_of_fit(const fd_problem *problem, const fd_guess *best);

/* The chance that chi-squared exceeds a value, however great. */
double fd_chi_square_tail(double value, double degrees);

#endif
