/* The measurements in bins of load, beside what the fitted law expects there. */
#ifndef FD_INFER_BINS_H
#define FD_INFER_BINS_H

#include "infer/inference.h"

/* A lifetime counts from its dead time. What cannot be had is nan. */
typedef struct {
    int sites;
    double count, load, mean, sem, fitted;
} fd_load_bin;

/* Each number of sites gets up to `wanted` bins, about equally full. Equal loads share a bin. The
 * caller frees `*bins`, even if this fails. */
fd_status fd_bin_by_load(const fd_inference *inference, size_t wanted, fd_load_bin **bins,
                         size_t *count);

#endif
