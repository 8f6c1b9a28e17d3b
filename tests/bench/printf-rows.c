/* printf-rows COLUMNS: reads the numbers of a table with no header, prints them again with printf,
 * and reports on standard error the seconds that the printing alone took. */
#include <stdio.h>
#include <stdlib.h>

#include "base/array.h"
#include "cli/clock.h"

int main(int argc, char **argv)
{
    const size_t columns = argc == 2 ? strtoul(argv[1], NULL, 10) : 0;
    if (columns < 1) {
        fputs("Usage: printf-rows COLUMNS <NUMBERS\n", stderr);
        return 2;
    }
    double *values = NULL;
    size_t count = 0, capacity = 0;
    for (char line[1024]; fgets(line, sizeof line, stdin);) {
        if (!FD_RESERVE(values, capacity, count + columns) || !values)
            abort();
        char *at = line;
        for (size_t i = 0; i < columns; i++)
            values[count++] = strtod(at, &at);
    }

    const double started = seconds_now();
    for (size_t i = 0; i < count; i += columns)
        for (size_t j = 0; j < columns; j++)
            printf(j + 1 < columns ? "%.10g\t" : "%.10g\n", values[i + j]);
    fflush(stdout);
    fprintf(stderr, "%.4f\n", seconds_now() - started);
    free(values);
    return 0;
}
