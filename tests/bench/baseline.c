/* baseline RUNS: for each row "motor epsilon k_off k_tether" of the input, makes that many runs of
 * 200 s by the textbook protocol, and prints their mean overlap. */
#include <stdio.h>
#include <stdlib.h>

#include "textbook.h"

int main(int argc, char **argv)
{
    const long runs = argc == 2 ? strtol(argv[1], NULL, 10) : 0;
    if (runs < 1) {
        fputs("Usage: baseline RUNS <POINTS\n", stderr);
        return 2;
    }
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    for (char line[256]; fgets(line, sizeof line, stdin);) {
        char *at = line;
        textbook_point point;
        point.motor = strtod(at, &at) != 0;
        point.epsilon = strtod(at, &at);
        point.k_off = strtod(at, &at);
        point.k_tether = strtod(at, &at);

        double sum = 0;
        for (long run = 0; run < runs; run++)
            sum += textbook_frozen_overlap(point, 200, rng);
        printf("%g\n", sum / (double)runs);
    }
    gsl_rng_free(rng);
    return 0;
}
