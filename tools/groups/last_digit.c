#include "groups/last_digit.h"

#include <math.h>
#include <stdio.h>

#include "cli/message.h"

/* No program loses a digit of a number this short. */
enum { SAFE_DIGITS = 12 };

/* Above this, the last digits are those of a serial number or a clock, and mean something. */
static const double largest = 1e9;

/* Numbers under 1e-4 are written with an exponent, so a 16th decimal is at worst a 13th digit. */
static double last_digit(double value)
{
    const double size = fabs(value);
    return size < largest ? 1e-14 * size + fmin(1e-16, 1e-12 * size) : 0;
}

bool same_but_for_last_digit(double a, double b)
{
    return a == b || fabs(a - b) <= last_digit(a);
}

/* Doubles are in the order of their bits. A neighbourhood is wider than a last digit. */
static uint64_t neighbourhood_of(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits >> 14;
}

/* The short number that a long one is a spelling of, as 0.3 of 0.30000000000000004; else itself. */
static double shortened(double value)
{
    const double scale = pow(10, SAFE_DIGITS - 1 - floor(log10(fabs(value))));
    if (fabs(value - round(value * scale) / scale) > 2 * last_digit(value))
        return value; /* most numbers, which are spared the printing */
    char text[32];
    snprintf(text, sizeof text, "%.*g", SAFE_DIGITS, value);
    const double rounded = strtod(text, NULL);
    return same_but_for_last_digit(value, rounded) ? rounded : value;
}

double long_numbers_unify(long_numbers *seen, double value, const char *text)
{
    if (strlen(text) <= SAFE_DIGITS + 1 || last_digit(value) == 0)
        return value;
    const uint64_t own = neighbourhood_of(value);
    for (int side = -1; side <= 1; side += 2) {
        const uint64_t next = neighbourhood_of(value + side * last_digit(value));
        const size_t at =
            next == own ? FD_INDEX_NONE
                        : fd_index_find(&seen->neighbourhoods, (const char *)&next, sizeof next);
        if (at != FD_INDEX_NONE && same_but_for_last_digit(seen->in[at].first, value))
            return seen->in[at].stands_for;
    }

    const size_t before = seen->neighbourhoods.count;
    const size_t at = fd_index_add(&seen->neighbourhoods, (const char *)&own, sizeof own);
    need_memory(at != FD_INDEX_NONE && FD_RESERVE(seen->in, seen->capacity, at + 1));
    if (at == before)
        seen->in[at] = (struct long_number){value, shortened(value)};
    return same_but_for_last_digit(seen->in[at].first, value) ? seen->in[at].stands_for : value;
}

void long_numbers_free(long_numbers *seen)
{
    fd_index_free(&seen->neighbourhoods);
    free(seen->in);
}
