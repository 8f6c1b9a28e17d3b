/* Vector code for the processor at hand. */
#ifndef FD_BASE_DISPATCH_H
#define FD_BASE_DISPATCH_H

#include "config.h"

/* A function marked so is compiled for several processors, and the loader picks one. */
#ifdef HAVE_TARGET_CLONES
#define FD_VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define FD_VECTORISED
#endif

/* What such a function calls must be inlined, or it would run on the plainest processor's code. */
#ifdef __GNUC__
#define FD_INLINE inline __attribute__((always_inline))
#else
#define FD_INLINE inline
#endif

#endif
