#include "plot/gnuplot/axes.h"

#include <math.h>
#include <string.h>

#include "plot/gnuplot/quoting.h"

/* gnuplot reads the text of a tic as a format, and cuts it after so many bytes. An & or > may grow.
 */
enum { TIC_SIZE = 48 };

static bool suits_tic(const char *text)
{
    return strlen(text) < TIC_SIZE && !strpbrk(text, "%&>");
}

static void write_tic(FILE *script, const page_setup *page, const char *text, double position,
                      bool is_first)
{
    fputs(is_first ? "" : ", ", script);
    if (suits_tic(text))
        write_drawn(script, page, text);
    else
        fprintf(script, "\"%*s\"", (int)fmin((double)strlen(text), TIC_SIZE), "");
    fprintf(script, " %.12g", position);
}

/* A name that a tic cannot take is a label, in the room that blanks have kept for it. */
static void write_unsuited_names(FILE *script, const page_setup *page, const axis *along, bool is_x,
                                 const tics *marks)
{
    for (size_t i = 0; i < along->category_count; i++) {
        if (suits_tic(along->categories[i].rich))
            continue;
        fputs("set label ", script);
        write_drawn(script, page, along->categories[i].rich);
        if (!is_x)
            fprintf(script, " at graph 0, first %zu right offset -1.5,0\n", i);
        else
            fprintf(script, " at first %zu, graph 0 %s\n", i,
                    marks->are_slanted ? "right rotate by 45 offset 0,-0.7"
                                       : "center offset 0,-1.3");
    }
}

static void write_minor_tics(FILE *script, const axis *along, const tics *marks)
{
    if (!along->is_log || along->high > 1e8 * along->low || marks->count == 0)
        return;
    for (int power = (int)floor(log10(along->low)); pow(10, power) < along->high; power++) {
        for (int digit = 1; digit < 10; digit++) {
            const double value = digit * pow(10, power);
            bool is_free = value > along->low && value < along->high;
            for (size_t i = 0; i < marks->count; i++)
                is_free &= fabs(marks->at[i] / value - 1) > 1e-6;
            if (is_free)
                fprintf(script, ", \"\" %g 1", value);
        }
    }
}

void write_axis(FILE *script, const page_setup *page, const char *name, const axis *along,
                const tics *marks)
{
    /* The range of the panel before may not suit this scale. */
    fprintf(script, "unset logscale %s\nset %srange [%.12g:%.12g]\n", name, name, along->low,
            along->high);
    if (along->is_log)
        fprintf(script, "set logscale %s\n", name);
    if (marks->step > 0 && !along->categories) {
        fprintf(script, "set %stics %.12g\nset format %s \"%%.12g\"\n", name, marks->step, name);
        return;
    }
    fprintf(script, "set %stics (", name);
    for (size_t i = 0; i < along->category_count; i++)
        write_tic(script, page, along->categories[i].rich, (double)i, i == 0);
    for (size_t i = 0; !along->categories && i < marks->count; i++)
        write_tic(script, page, marks->rich[i], marks->at[i], i == 0);
    write_minor_tics(script, along, marks);
    fputs(marks->are_slanted ? ") rotate by 45 right\n" : ")\n", script);
    write_unsuited_names(script, page, along, *name == 'x', marks);
}
