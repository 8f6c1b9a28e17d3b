/* Numbers as text, the same in every locale. The common cases take one multiplication or division
 * by an exact power of ten, and the rest go to libc. */
#ifndef FD_TABLE_NUMBER_H
#define FD_TABLE_NUMBER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { FD_NUMBER_SIZE = 48, FD_MAX_DIGITS = 17, FD_EXACT_POWERS = 23 };

extern const double fd_powers_of_ten[FD_EXACT_POWERS];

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
