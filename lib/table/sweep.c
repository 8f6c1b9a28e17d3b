#include "table/sweep.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "table/number/geometric.h"

/* The share of a step by which rounding may carry the last value past the end of its range. */
static const double slack = 1e-9;

typedef enum {
    SINGLE,
    WHOLE,   /* in 64-bit integers, for seeds */
    DECIMAL, /* in integers over a power of ten, so that nothing drifts */
    LINEAR,  /* where those would need more than 53 bits */
    GEOMETRIC,
} piece_kind;

typedef struct {
    piece_kind kind;
    size_t start; /* the index of its first value in the sweep */
    const char *single;
    uint64_t whole_first, whole_step;
    double first, step, scale;
    fd_geometric geometric;
} piece;

struct fd_sweep {
    char *text;
    piece *pieces;
    size_t count, capacity, size;
};

/* The least power of ten that makes both numbers exact integers, or 0. */
static double decimal_scale(double first, double step, double largest)
{
    for (int i = 0; i < FD_EXACT_POWERS && largest * fd_powers_of_ten[i] < 0x1p51; i++) {
        const double scale = fd_powers_of_ten[i];
        if (round(first * scale) / scale == first && round(step * scale) / scale == step)
            return scale;
    }
    return 0;
}

/* Each of these sets up a piece, and returns how many steps fit its span. */

static double whole_steps(piece *range, char *const part[3])
{
    uint64_t last;
    if (!fd_parse_whole(part[0], &range->whole_first) || !fd_parse_whole(part[1], &last) ||
        !fd_parse_whole(part[2], &range->whole_step) || last < range->whole_first)
        return NAN;
    range->kind = WHOLE;
    const uint64_t steps = (last - range->whole_first) / range->whole_step;
    return (double)steps;
}

static double linear_steps(piece *range, double first, double last, double step)
{
    const double scale = decimal_scale(first, step, fmax(fabs(first), fabs(last)));
    if (scale == 0) {
        *range = (piece){.kind = LINEAR, .first = first, .step = step};
        const double span = last - first;
        return (isfinite(span) ? span / step : last / step - first / step) + slack;
    }
    *range = (piece){.kind = DECIMAL,
                     .first = round(first * scale),
                     .step = round(step * scale),
                     .scale = scale};
    const bool on_grid = round(last * scale) / scale == last;
    return ((on_grid ? round(last * scale) : last * scale) - range->first) / range->step;
}

static double geometric_steps(piece *range, double first, double last, double factor)
{
    const double scale = decimal_scale(factor, factor, factor);
    const double rest = scale > 0 ? fma(-factor, scale, round(factor * scale)) / scale : 0;
    *range = (piece){.kind = GEOMETRIC, .first = first, .geometric = {first, factor, rest}};
    return fd_geometric_steps(range->geometric, last) + slack;
}

static bool parse_finite(const char *text, double *value, fd_fault *fault)
{
    return (fd_parse_number(text, value) && isfinite(*value)) ||
           fd_fault_set(fault, 0, NULL, "'%.40s' in a range is not a finite number", text);
}

static bool parse_range(piece *range, char *text, size_t *size, fd_fault *fault)
{
    char one[] = "1", *part[3] = {text, strchr(text, ':'), one};
    *part[1]++ = '\0';
    char *colon = strchr(part[1], ':');
    if (colon) {
        *colon = '\0';
        part[2] = colon + 1;
    }
    const bool geometric = *part[2] == 'x';
    double first, last, step;
    if (!parse_finite(part[0], &first, fault) || !parse_finite(part[1], &last, fault) ||
        !parse_finite(part[2] + geometric, &step, fault))
        return false;
    if (geometric &&
        !(step > 0 && step != 1 && first != 0 && last != 0 && (first < 0) == (last < 0)))
        return fd_fault_set(fault, 0, NULL,
                            "a geometric range needs ends of one sign, neither 0, and a factor "
                            "above 0 that is not 1");
    if (step == 0)
        return fd_fault_set(fault, 0, NULL, "the step of a range cannot be 0");

    double steps = geometric ? geometric_steps(range, first, last, step) : whole_steps(range, part);
    if (isnan(steps))
        steps = linear_steps(range, first, last, step);
    if (steps < 0)
        return fd_fault_set(fault, 0, NULL,
                            "the step %.40s leads away from %.40s; a range is first:last:step",
                            part[2], part[1]);
    if (steps < 1 && (colon || first != last))
        return fd_fault_set(fault, 0, NULL,
                            "the step %.40s is larger than the span from %.40s to %.40s; the order "
                            "is first:last:step, not MATLAB's first:step:last",
                            part[2], part[0], part[1]);
    *size = steps < FD_MAX_GRID ? (size_t)steps + 1 : FD_MAX_GRID + 1;
    return true;
}

static bool add_piece(fd_sweep *sweep, char *text, fd_fault *fault)
{
    piece added = {.kind = SINGLE, .single = text};
    size_t size = 1;
    if (*text == '\0')
        return fd_fault_set(fault, 0, NULL, "a value is empty");
    if (strchr(text, ':') && !parse_range(&added, text, &size, fault))
        return false;
    if (sweep->size + size > FD_MAX_GRID)
        return fd_fault_set(fault, 0, NULL, "more values than the limit of 10^8 grid points");
    if (!FD_RESERVE(sweep->pieces, sweep->capacity, sweep->count + 1))
        return fd_fault_memory(fault);
    added.start = sweep->size;
    sweep->pieces[sweep->count++] = added;
    sweep->size += size;
    return true;
}

fd_sweep *fd_sweep_parse(const char *values, fd_fault *fault)
{
    fd_sweep *sweep = calloc(1, sizeof *sweep);
    char *text = sweep ? sweep->text = strdup(values) : NULL;
    bool good = text || fd_fault_memory(fault);
    while (good && text) {
        char *next = strchr(text, ',');
        if (next)
            *next++ = '\0';
        good = add_piece(sweep, text, fault);
        text = next;
    }
    if (good)
        return sweep;
    fd_sweep_free(sweep);
    return NULL;
}

void fd_sweep_free(fd_sweep *sweep)
{
    if (!sweep)
        return;
    free(sweep->text);
    free(sweep->pieces);
    free(sweep);
}

size_t fd_sweep_size(const fd_sweep *sweep)
{
    return sweep->size;
}

static const piece *piece_of(const fd_sweep *sweep, size_t index)
{
    size_t low = 0, high = sweep->count;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        if (sweep->pieces[middle].start <= index)
            low = middle;
        else
            high = middle;
    }
    return &sweep->pieces[low];
}

static double real_value(const piece *range, size_t steps)
{
    const double linear = fma(range->step, (double)steps, range->first);
    if (range->kind == DECIMAL)
        return linear / range->scale;
    if (steps == 0)
        return range->first;
    if (range->kind == GEOMETRIC)
        return fd_geometric_term(range->geometric, steps);
    if (fabs(linear) < fabs(range->step) * slack)
        return 0;
    /* Tidying must not merge neighbours. */
    return fabs(range->step) > fabs(linear) * 1e-13 ? fd_tidy(linear) : linear;
}

const char *fd_sweep_value(const fd_sweep *sweep, size_t index, char buffer[FD_NUMBER_SIZE])
{
    const piece *range = piece_of(sweep, index);
    const size_t steps = index - range->start;
    if (range->kind == SINGLE)
        return range->single;
    if (range->kind == WHOLE)
        fd_print_whole(buffer, range->whole_first + steps * range->whole_step);
    else
        fd_print_shortest(buffer, real_value(range, steps));
    return buffer;
}
