#include "table/number/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

const double fd_powers_of_ten[FD_EXACT_POWERS] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                  1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                  1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

static bool is_digit(char c)
{
    return (unsigned)(c - '0') < 10;
}

static bool parse_exponent(const char *text, long *exponent)
{
    const bool negative = *text == '-';
    text += negative || *text == '+';
    if (!is_digit(*text))
        return false;
    long size = 0;
    for (; is_digit(*text); text++)
        if (size < 100000000) /* far beyond any double, and any line */
            size = 10 * size + (*text - '0');
    *exponent += negative ? -size : size;
    return *text == '\0';
}

/* libc gets the digits with no decimal point, which is all that a locale changes. Digits beyond
 * the 768 that can matter only break ties. */
static bool parse_slowly(const char *text, const char *end, long exponent, double *value)
{
    enum { KEPT = 780 };
    char plain[KEPT + 32];
    size_t size = 0;
    for (; text < end; text++) {
        if (*text == '.' || (*text == '0' && size == 0))
            continue;
        if (size < KEPT) {
            plain[size++] = *text;
        } else {
            exponent++;
            if (*text != '0')
                plain[KEPT - 1] = '1';
        }
    }
    *value = 0;
    if (size == 0)
        return true;
    snprintf(plain + size, sizeof plain - size, "e%ld", exponent);
    *value = strtod(plain, NULL);
    return *value != 0 && isfinite(*value);
}

static bool parse_word(const char *text, double *value)
{
    const bool infinite = strcasecmp(text, "inf") == 0 || strcasecmp(text, "infinity") == 0;
    *value = infinite ? INFINITY : NAN;
    return infinite || strcasecmp(text, "nan") == 0;
}

static bool parse_unsigned(const char *text, double *value)
{
    uint64_t digits = 0;
    const char *end = fd_gather_digits(text, &digits);
    long count = end - text, exponent = 0;
    if (*end == '.') {
        const char *fraction = end + 1;
        end = fd_gather_digits(fraction, &digits);
        exponent = fraction - end;
        count -= exponent;
    }
    if (count == 0)
        return parse_word(text, value);
    if (*end != '\0' && !((*end == 'e' || *end == 'E') && parse_exponent(end + 1, &exponent)))
        return false;

    /* Both operands are exact, so the one rounding is the right one. */
    if (count > 19 || digits > UINT64_C(1) << 53 || labs(exponent) >= FD_EXACT_POWERS)
        return parse_slowly(text, end, exponent, value);
    const double exact = (double)(int64_t)digits, power = fd_powers_of_ten[labs(exponent)];
    *value = exponent < 0 ? exact / power : exact * power;
    return true;
}

bool fd_parse_number(const char *text, double *value)
{
    const bool negative = *text == '-';
    if (!parse_unsigned(text + (negative || *text == '+'), value))
        return false;
    if (negative)
        *value = -*value;
    return true;
}

bool fd_parse_whole(const char *text, uint64_t *value)
{
    const char *digits = text + (*text == '+');
    while (digits[0] == '0' && is_digit(digits[1]))
        digits++;
    *value = 0;
    const char *end = fd_gather_digits(digits, value);
    if (end > digits && *end == '\0')
        return end - digits < 20 ||
               (end - digits == 20 && strcmp(digits, "18446744073709551615") <= 0);

    double real;
    if (!fd_parse_number(text, &real) || !(real >= 0 && real < 0x1p53) || real != floor(real))
        return false;
    *value = (uint64_t)real;
    return true;
}
