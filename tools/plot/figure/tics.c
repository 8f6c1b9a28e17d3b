#include "plot/figure/tics.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

double round_step(double value)
{
    const double power = pow(10, floor(log10(value))), digit = value / power - 1e-9;
    return power * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
}

static void add_tic(tics *marks, const axis *along, double value, bool as_power)
{
    const double slack = along->is_log ? 1e-9 * value : 1e-9 * (along->high - along->low);
    if (value < along->low - slack || value > along->high + slack || marks->count == MAX_TICS)
        return;
    char *plain = marks->plain[marks->count], *rich = marks->rich[marks->count];
    const size_t size = sizeof marks->plain[0];
    marks->at[marks->count++] = value;
    snprintf(plain, size, "%.12g", value + 0.0);
    memcpy(rich, plain, size);
    if (!as_power || value == 0)
        return;

    const int exponent = (int)floor(log10(fabs(value)) + 1e-12);
    const double digits = value / pow(10, exponent);
    snprintf(plain, size, "%.10ge%d", digits, exponent);
    if (fabs(digits - 1) < 1e-11 && along->is_log)
        snprintf(rich, size, "10^{%d}", exponent);
    else
        snprintf(rich, size, "%.10g×10^{%d}", digits, exponent);
}

static tics even_tics(const axis *along, double most)
{
    const double step = fmax(round_step((along->high - along->low) / most), along->is_whole);
    const double magnitude = fmax(fabs(along->low), fabs(along->high));
    const bool as_powers = magnitude >= 1e6 || step < 1e-4;
    tics marks = {.step = as_powers || along->is_log ? 0 : step};
    const double first = ceil(along->low / step - 1e-9);
    for (int i = 0; i < MAX_TICS; i++)
        add_tic(&marks, along, (first + i) * step,
                as_powers && (magnitude >= 1e6 || magnitude < 1e-2));
    return marks;
}

tics tics_for(const axis *along, double most)
{
    const double low = log10(along->low), high = log10(along->high), decades = high - low;
    if (!along->is_log || decades < 0.9)
        return even_tics(along, along->is_log ? fmax(0.8 * most, 2.5) : most);

    tics marks = {0};
    const bool as_powers = low < -4 || high >= 5;
    const double stride = decades <= most ? 1 : round_step(decades / most);
    for (int power = (int)(floor(low / stride) * stride); power <= high; power += (int)stride) {
        add_tic(&marks, along, pow(10, power), as_powers);
        if (decades < 1.9) {
            add_tic(&marks, along, 2 * pow(10, power), as_powers);
            add_tic(&marks, along, 5 * pow(10, power), as_powers);
        }
    }
    return marks;
}
