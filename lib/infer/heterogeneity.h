/* Whether measurements with the same label, such as those of one molecule, stray from the fit
 * together. Then they are not independent, and the profile intervals are too narrow. */
#ifndef FD_INFER_HETEROGENEITY_H
#define FD_INFER_HETEROGENEITY_H

#include "infer/inference.h"

typedef struct {
    double ratio; /* the scatter between the label's values, over that which chance would give */
    double p;
} fd_heterogeneity;

/* For an inference that is FD_FITTED, and a label whose values are below `values`. Both figures are
 * nan if there is only one value, or if few come twice. */
fd_status fd_heterogeneity_of(const fd_inference *inference, size_t label, size_t values,
                              fd_heterogeneity *found);

#endif
