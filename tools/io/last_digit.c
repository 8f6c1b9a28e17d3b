#include "io/last_digit.h"

#include <math.h>
#include <stdio.h>

#include "cli/message.h"

/* No program loses a digit of a number this short. */
enum { SAFE_DIGITS = 12 };

/* Above this, the last digits are those of a serial number or a clock, and mean something. */
static const double largest = 1e9;

bool same_but_for_last_digit(double a, double b)
{
    /* Numbers under 1e-4 are written with an exponent, so the 16th decimal is at worst the 13th
     * digit. */
    const double size = fabs(a), allowed = 1e-14 * size + fmin(1e-16, 1e-12 * size);
    return a == b || (size < largest && fabs(a - b) <= allowed);
}

/* Doubles are in the order of their bits. A neighbourhood is 2e-12 of its numbers wide or more, so
 * two spellings of one number lie in the same or in adjacent ones. */
static uint64_t neighbourhood_of(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits >> 14;
}

/* The short number that a long one is a spelling of, as 0.3 for 0.30000000000000004; else itself.
 */
static double shortened(double value)
{
    char text[32];
    snprintf(text, sizeof text, "%.*g", SAFE_DIGITS, value);
    const double rounded = strtod(text, NULL);
    return same_but_for_last_digit(value, rounded) ? rounded : value;
}

double long_numbers_unify(long_numbers *seen, double value, const char *text)
{
    if (strlen(text) <= SAFE_DIGITS + 1 || value == 0 || !(fabs(value) < largest))
        return value;
    const uint64_t own = neighbourhood_of(value), around[] = {own, own - 1, own + 1};
    for (size_t i = 0; i < FD_COUNT(around); i++) {
        const size_t at =
            fd_index_find(&seen->neighbourhoods, (const char *)&around[i], sizeof own);
        if (at != FD_INDEX_NONE && same_but_for_last_digit(seen->in[at].first, value))
            return seen->in[at].stands_for;
    }

    const struct long_number number = {value, shortened(value)};
    const size_t before = seen->neighbourhoods.count;
    const size_t at = fd_index_add(&seen->neighbourhoods, (const char *)&own, sizeof own);
    need_memory(at != FD_INDEX_NONE && FD_RESERVE(seen->in, seen->capacity, at + 1));
    if (at == before)
        seen->in[at] = number;
    return number.stands_for;
}

void long_numbers_free(long_numbers *seen)
{
    fd_index_free(&seen->neighbourhoods);
    free(seen->in);
}
