#include "plot/data/sources.h"

#include <string.h>

const source sources[] = {
    {"fpt_sample_mean", "sampled", false, "unbind"},
    {"fit_", "fit", false, NULL},
    {"me_", "master equation", true, NULL},
    {"fpt_", "exact", true, NULL},
    {"infer_", "fitted law", true, NULL},
    {"fpt_formula", "formula at zero load", true, "unbind"},
    {"mf_", "mean field", true, NULL},
    {"pred_", "Appendix C", true, NULL},
    {0},
};

const source *source_of(const char *name)
{
    const source *longest = NULL;
    for (const source *at = sources; at->prefix; at++)
        if (strncmp(name, at->prefix, strlen(at->prefix)) == 0 &&
            (!longest || strlen(at->prefix) > strlen(longest->prefix)))
            longest = at;
    return longest;
}

const char *source_stem(const char *name)
{
    const source *from = source_of(name);
    return !from ? name : from->quantity ? from->quantity : name + strlen(from->prefix);
}
