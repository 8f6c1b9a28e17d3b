#include "model/quantity.h"

#include <math.h>
#include <strings.h>

const fd_range fd_finite = {FD_REAL, -DBL_MAX, DBL_MAX, NULL};
const fd_range fd_positive = {FD_REAL, FD_ABOVE_ZERO, DBL_MAX, NULL};
const fd_range fd_non_negative = {FD_REAL, 0, DBL_MAX, NULL};
const fd_range fd_up_to_infinity = {FD_REAL, 0, INFINITY, NULL};
const fd_range fd_natural = {FD_INTEGER, 1, DBL_MAX, NULL};

bool fd_range_allows(const fd_range *range, double value)
{
    return value >= range->low && value <= range->high &&
           (range->kind == FD_REAL || value == floor(value));
}

int fd_range_choice(const fd_range *range, const char *word)
{
    for (int i = 0; range->choices && range->choices[i]; i++)
        if (strcasecmp(word, range->choices[i]) == 0)
            return i;
    return -1;
}
