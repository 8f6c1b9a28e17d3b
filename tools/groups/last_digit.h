/* Numbers that another program has read and written back with a last digit lost: R and Excel keep
 * 15 digits, and pandas 16 decimals. */
#ifndef GROUPS_LAST_DIGIT_H
#define GROUPS_LAST_DIGIT_H

#include "base/index.h"

/* The long numbers that a column has shown. A new one is all zeros. */
typedef struct {
    fd_index neighbourhoods;
    struct long_number {
        double first, stands_for;
    } * in; /* each neighbourhood */
    size_t capacity;
} long_numbers;

bool same_but_for_last_digit(double a, double b);

/* One value for all the spellings of a number, in whatever order they come. */
double long_numbers_unify(long_numbers *seen, double value, const char *text);

void long_numbers_free(long_numbers *seen);

#endif
