/* Numbers as text, the same in every locale. The common cases take one multiplication or division
 * by an exact power of ten, and the rest go to libc. */
#ifndef FD_TABLE_NUMBER_NUMBER_H
#define FD_TABLE_NUMBER_NUMBER_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { FD_NUMBER_SIZE = 48, FD_MAX_DIGITS = 17, FD_EXACT_POWERS = 23 };

extern const double fd_powers_of_ten[FD_EXACT_POWERS];

static inline const char *fd_gather_digits(const char *text, uint64_t *digits)
{
    uint64_t sum = *digits;
    for (uint64_t digit; (digit = (unsigned char)*text - (uint64_t)'0') < 10; text++)
        sum = 10 * sum + digit;
    *digits = sum;
    return text;
}

/* Reads a number like -12.5 from the start of a text, and returns where it ends. The value is nan
 * unless there are 1 to 15 digits, which a double holds exactly. */
static inline const char *fd_scan_decimal(const char *text, double *value)
{
    if ((unsigned char)(text[0] - '0') < 10 && text[1] < '.') { /* half the cells of a simulation */
        *value = text[0] - '0';
        return text + 1;
    }
    const char *start = text + (*text == '-');
    uint64_t digits = 0;
    const char *end = fd_gather_digits(start, &digits);
    size_t count = (size_t)(end - start);
    double size = (double)(int64_t)digits;
    if (*end == '.') {
        const char *fraction = end + 1;
        end = fd_gather_digits(fraction, &digits);
        count += (size_t)(end - fraction);
        size = count > 15 ? NAN : (double)(int64_t)digits / fd_powers_of_ten[end - fraction];
    }
    *value = count == 0 || count > 15 ? NAN : start == text ? size : -size;
    return end;
}

/* The whole string must be a decimal number that a double can hold, inf or nan. */
bool fd_parse_number(const char *text, double *value);

/* Exact up to 2^64 - 1 if written in digits, and up to 2^53 as in 1e6 or 12.0. */
bool fd_parse_whole(const char *text, uint64_t *value);

/* Each needs FD_NUMBER_SIZE bytes, ends the text with a NUL and returns its length. */
size_t fd_print_number(char *text, double value, int digits); /* as %.*g, but -0 is 0 */
size_t fd_print_shortest(char *text, double value);           /* reads back exactly */
size_t fd_print_whole(char *text, uint64_t value);

/* To that many significant digits, unless that overflows. */
double fd_round(double value, int digits);

/* Takes off the rounding error of arithmetic on decimal numbers: keeps 15 digits. */
double fd_tidy(double value);

#endif
