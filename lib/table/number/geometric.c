/* first * factor^n by repeated squaring, in double-double arithmetic (Dekker 1971, Numerische
 * Mathematik 18, 224): a number is the sum of two doubles, and fma gives the rounding error of a
 * product exactly. So a term is the same on every machine, which one from pow or powl is not. */
#include "table/number/geometric.h"

#include <float.h>
#include <math.h>

#include "table/number/number.h"

/* (high + low) * 2^exponent. The exponent stands apart since factor^n alone may overflow. */
typedef struct {
    double high, low;
    int exponent;
} wide;

static wide widen(double high, double low, int exponent)
{
    int more;
    const double fraction = frexp(high, &more);
    return (wide){fraction, ldexp(low, -more), exponent + more};
}

static wide multiply(wide a, wide b)
{
    const double product = a.high * b.high;
    const double error = fma(a.high, b.low, fma(a.low, b.high, fma(a.high, b.high, -product)));
    const double sum = product + error;
    return widen(sum, error - (sum - product), a.exponent + b.exponent);
}

double fd_geometric_steps(fd_geometric range, double last)
{
    const double ratio = last / range.first;
    const double span = isnormal(ratio) ? log(ratio) : log(fabs(last)) - log(fabs(range.first));
    return span / (log(range.factor) + range.rest / range.factor);
}

/* R and spreadsheets keep 15 digits. pandas reads 17, but counts the zeros of 0.000123 among them.
 * Twelve are safe in all. More are kept only of a whole part, or where neighbours would merge. */
static int digits_to_keep(double term, double factor)
{
    int digits = 12;
    while (digits < DBL_DIG && fabs(term) >= fd_powers_of_ten[digits])
        digits++;
    return fabs(factor - 1) < 1e-10 ? FD_MAX_DIGITS : digits;
}

double fd_geometric_term(fd_geometric range, size_t steps)
{
    wide term = widen(range.first, 0, 0), power = widen(range.factor, range.rest, 0);
    for (; steps > 0; steps /= 2, power = multiply(power, power))
        if (steps % 2 == 1)
            term = multiply(term, power);
    const double value = ldexp(term.high, term.exponent);
    return fd_round(value, digits_to_keep(value, range.factor));
}
