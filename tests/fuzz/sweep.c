/* Any VALUES are parsed or refused, and a range gives finite numbers between its ends. */
#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "table/sweep.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check_range(const fd_sweep *sweep, const char *text)
{
    char *end;
    const double first = strtod(text, &end), last = strtod(end + 1, NULL);
    const double slack = 1e-6 * fabs(first) + 1e-6 * fabs(last);
    const size_t size = fd_sweep_size(sweep);
    for (size_t k = 0; k <= 8; k++) {
        char buffer[FD_NUMBER_SIZE];
        double value = NAN;
        const bool numeric =
            fd_parse_number(fd_sweep_value(sweep, (size - 1) * k / 8, buffer), &value);
        assert(numeric && isfinite(value) && (k > 0 || value == first));
        assert(value >= fmin(first, last) - slack && value <= fmax(first, last) + slack);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = strndup((const char *)data, size), buffer[FD_NUMBER_SIZE];
    fd_fault fault = {0};
    fd_sweep *sweep = fd_sweep_parse(text, &fault);
    if (!sweep) {
        assert(fault.cause[0] != '\0');
    } else if (strchr(text, ':') && !strchr(text, ',')) {
        check_range(sweep, text);
    } else {
        assert(fd_sweep_size(sweep) <= FD_MAX_GRID);
        assert(*fd_sweep_value(sweep, fd_sweep_size(sweep) - 1, buffer) != '\0');
    }
    fd_sweep_free(sweep);
    free(text);
    return 0;
}
