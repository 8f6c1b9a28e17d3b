#include "table/number/number.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A positive number rounded to some count of digits. */
typedef struct {
    uint64_t digits;
    int exponent; /* of the first digit */
} decimal;

static double scale(double value, int shift)
{
    return shift < 0 ? value / fd_powers_of_ten[-shift] : value * fd_powers_of_ten[shift];
}

/* It gives up where the rounding error of the scaling could decide a digit. */
static bool round_quickly(double value, int count, decimal *rounded)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    /* The binary exponent times log10(2), rounded down: the decimal one, or one less. */
    int exponent = (int)(((bits >> 52) * 78913 + 12353) >> 18) - 308;
    const int shift = count - 1 - exponent;
    if (count > DBL_DIG || abs(shift) >= FD_EXACT_POWERS - 1)
        return false;

    const double limit = fd_powers_of_ten[count];
    double scaled = scale(value, shift);
    if (scaled >= limit) {
        exponent++;
        scaled = scale(value, shift - 1);
    }
    const int64_t nearest = (int64_t)(scaled + 0.5);
    if (0.5 - fabs(scaled - (double)nearest) <= scaled * DBL_EPSILON)
        return false;
    *rounded = (double)nearest < limit ? (decimal){(uint64_t)nearest, exponent}
                                       : (decimal){(uint64_t)nearest / 10, exponent + 1};
    return true;
}

static decimal round_to(double value, int count)
{
    decimal rounded = {0, 0};
    if (round_quickly(value, count, &rounded))
        return rounded;

    char text[FD_NUMBER_SIZE];
    snprintf(text, sizeof text, "%.*e", count - 1, value);
    const char *at = text;
    for (; *at != 'e'; at++)
        if (*at >= '0' && *at <= '9') /* and not the locale's decimal point */
            rounded.digits = 10 * rounded.digits + (unsigned)(*at - '0');
    rounded.exponent = (int)strtol(at + 1, NULL, 10);
    return rounded;
}

static void put_digits(char *text, uint64_t digits, int count)
{
    static const char pairs[] = "00010203040506070809101112131415161718192021222324"
                                "25262728293031323334353637383940414243444546474849"
                                "50515253545556575859606162636465666768697071727374"
                                "75767778798081828384858687888990919293949596979899";
    for (; count >= 2; count -= 2, digits /= 100)
        memcpy(text + count - 2, pairs + digits % 100 * 2, 2);
    if (count == 1)
        *text = (char)('0' + digits);
}

static int drop_zeros(uint64_t *digits, int count)
{
    for (; *digits % 10000 == 0; count -= 4)
        *digits /= 10000;
    for (; *digits % 10 == 0; count--)
        *digits /= 10;
    return count;
}

/* Writes the digits with a point after the first `whole` of them, if any follow. */
static char *put_pointed(char *text, uint64_t digits, int count, int whole)
{
    if (count <= whole) {
        memset(text, '0', FD_MAX_DIGITS);
        put_digits(text, digits, count);
        return text + whole;
    }
    put_digits(text + 1, digits, count);
    char moving = '.';
    for (int i = whole; i >= 0; i--) {
        const char next = text[i];
        text[i] = moving;
        moving = next;
    }
    return text + count + 1;
}

/* The layout of %g. */
static char *lay_out(char *text, decimal number, int precision)
{
    const int count = drop_zeros(&number.digits, precision), exponent = number.exponent;
    if (exponent >= 0 && exponent < precision)
        return put_pointed(text, number.digits, count, exponent + 1);
    if (exponent < 0 && exponent >= -4) {
        memset(text, '0', 5);
        text[1] = '.';
        put_digits(text + 1 - exponent, number.digits, count);
        return text + 1 - exponent + count;
    }
    text = put_pointed(text, number.digits, count, 1);
    *text++ = 'e';
    *text++ = exponent < 0 ? '-' : '+';
    const int width = abs(exponent) < 100 ? 2 : 3;
    put_digits(text, (uint64_t)abs(exponent), width);
    return text + width;
}

size_t fd_print_number(char *text, double value, int digits)
{
    char *end = text;
    if (value < 0)
        *end++ = '-';
    if (value == 0) {
        *end++ = '0';
    } else if (isfinite(value)) {
        end = lay_out(end, round_to(fabs(value), digits), digits);
    } else {
        end = stpcpy(end, isnan(value) ? "nan" : "inf");
    }
    *end = '\0';
    return (size_t)(end - text);
}

size_t fd_print_shortest(char *text, double value)
{
    /* Any shorter form of a normal number shows at 15 digits, once its zeros are dropped. */
    for (int digits = fpclassify(value) == FP_SUBNORMAL ? 1 : DBL_DIG;; digits++) {
        const size_t length = fd_print_number(text, value, digits);
        double back;
        if (digits == FD_MAX_DIGITS || (fd_parse_number(text, &back) && back == value))
            return length;
    }
}

size_t fd_print_whole(char *text, uint64_t value)
{
    int count = 1;
    for (uint64_t rest = value; rest >= 10; rest /= 10)
        count++;
    put_digits(text, value, count);
    text[count] = '\0';
    return (size_t)count;
}

double fd_round(double value, int digits)
{
    char text[FD_NUMBER_SIZE];
    double rounded;
    fd_print_number(text, value, digits);
    return fd_parse_number(text, &rounded) ? rounded : value;
}

double fd_tidy(double value)
{
    return fd_round(value, DBL_DIG);
}
