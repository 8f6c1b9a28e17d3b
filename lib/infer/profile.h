/* 95% intervals from the profile of the likelihood. */
#ifndef FD_INFER_PROFILE_H
#define FD_INFER_PROFILE_H

#include "infer/search.h"

typedef struct {
    double limit[2]; /* low and high, as coordinates; an end of the search if the data set none */
    bool flat;       /* no value is better than its neighbours */
    bool split;      /* it spans several peaks */
    bool regular;    /* the likelihood is roughly a Gaussian along it */
} fd_interval;

/* The first peak is the best fit, and `information` is taken there. If the profiles come upon a
 * better fit, it goes to `better`, which is left alone otherwise. */
fd_interval fd_profile(const fd_problem *problem, const fd_peaks *peaks,
                       const fd_information *information, size_t unknown, fd_guess *better);

#endif
