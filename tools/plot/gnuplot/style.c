#include "plot/gnuplot/style.h"

#include <math.h>
#include <string.h>

#include "base/array.h"
#include "plot/gnuplot/quoting.h"

/* The colours of Okabe and Ito, which colour-blind readers can tell apart, each with its own
 * symbol. Their yellow is too pale for a line, and black is kept for theories. */
static const struct {
    unsigned colour;
    int symbol;
    double size;
} linetypes[] = {{0x0072B2, 7, 0.6},   {0xE69F00, 5, 0.55},  {0x009E73, 9, 0.75},
                 {0xCC79A7, 13, 0.75}, {0x56B4E9, 11, 0.75}, {0xD55E00, 15, 0.7}};

/* Viridis, of van der Walt and Smith, for maps and for more series than there are colours. */
static const unsigned gradient[] = {0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C,
                                    0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725};

static unsigned mixture(unsigned first, unsigned second, double share_of_second)
{
    unsigned mixed = 0;
    for (int shift = 0; shift < 24; shift += 8)
        mixed |= (unsigned)lround((1 - share_of_second) * (first >> shift & 0xff) +
                                  share_of_second * (second >> shift & 0xff))
                 << shift;
    return mixed;
}

static unsigned colour_of_series(size_t series, size_t colour_count)
{
    if (colour_count <= FD_COUNT(linetypes))
        return linetypes[series].colour;
    /* It stops short of the yellow end. */
    const size_t last = FD_COUNT(gradient) - 1;
    const double position = 0.9 * (double)(last * series) / (double)(colour_count - 1);
    const size_t below = (size_t)position;
    return mixture(gradient[below], gradient[below + 1], position - (double)below);
}

/* Single runs are pale rather than transparent, or many of them would add up and hide their mean.
 */
unsigned colour_of(pen used, size_t colour_count)
{
    const unsigned colour = used.colour == BLACK ? 0x000000
                            : used.colour == GREY
                                ? 0x777777
                                : colour_of_series((size_t)used.colour, colour_count);
    return mixture(colour, 0xffffff, is_faint(used.mark) ? 0.6 : 0);
}

/* gnuplot numbers a hollow symbol one below the filled one. */
int symbol_of(pen used)
{
    const bool is_hollow = used.is_theory || used.lacks_errors || used.dash > 0;
    return linetypes[(size_t)used.symbol % FD_COUNT(linetypes)].symbol - is_hollow;
}

/* Each terminal has its own idea of a point, so the scales differ to give the same picture. */
void write_terminal(FILE *script, const page_setup *page, const char *path)
{
    const double inch = page->pixels[0] > 0   ? page->pixels[0] / page->width
                        : page->format == PNG ? 200
                                              : 100;
    const double width = round(page->width * inch), height = round(page->height * inch);
    if (page->format == PNG)
        fprintf(script,
                "set terminal pngcairo size %g,%g font \"sans,10\" fontscale %.3g linewidth %.3g "
                "pointscale %.3g dashlength 0.7\n",
                width, height, 0.0094 * inch, 0.01 * inch, 0.0095 * inch);
    else if (page->format == SVG)
        fprintf(script,
                "set terminal svg size %g,%g font \"sans-serif,%.3g\" linewidth %.3g dashlength "
                "1.5 background "
                "\"white\"\n",
                width, height, 0.125 * inch, 0.01 * inch);
    else
        fprintf(script,
                "%sset terminal pdfcairo size %.4g,%.4g font \"sans,10\" fontscale 0.675 linewidth "
                "1.4 pointscale 0.7 dashlength 1.4\n",
                page->format == PDF ? "" : "# ", page->width, page->height);

    if (page->format == ANY_TERMINAL) {
        fputs("# set output \"figure.pdf\"\n"
              "if (GPVAL_TERM eq \"unknown\") { set terminal dumb enhanced }\n",
              script);
    } else if (path) {
        /* gnuplot would run a name that starts with |, and expand one that starts with ~. */
        fputs(strchr("|~", *path) ? "set output \"./\"." : "set output ", script);
        write_string(script, path);
        fputc('\n', script);
    }
}

void write_style(FILE *script, const page_setup *page, size_t colour_count)
{
    /* The svg terminal has taller lines of text than the others, and no scale for its points. */
    const bool is_svg = page->format == SVG;
    fprintf(script,
            "set border 3\n"
            "set tics nomirror out scale 0.6, 0.3\n"
            "set key Left reverse samplen 2 spacing %g\n"
            "set errorbars 0.5\n"
            "set pointintervalbox 0.01\n",
            is_svg ? 0.88 : 1.1);
    if (is_svg)
        fputs("set xtics offset 0,0.2\nset xlabel offset 0,0.6\nset ylabel offset 0.8,0\n", script);
    for (size_t i = 0; i < colour_count || i < FD_COUNT(linetypes); i++)
        fprintf(
            script,
            "set linetype %zu linecolor rgb \"#%06X\" pointtype %d pointsize %g linewidth 1.3\n",
            i + 1, colour_of_series(i, colour_count), linetypes[i % FD_COUNT(linetypes)].symbol,
            linetypes[i % FD_COUNT(linetypes)].size * (is_svg ? 0.75 : 1));
    fputs("set style line 10 linecolor rgb \"black\" linewidth 1.3\n"
          "set style line 11 linecolor rgb \"black\" linewidth 1.3 dashtype 2\n"
          "set style line 12 linecolor rgb \"#777777\" linewidth 1.3 dashtype 3\n"
          "set palette defined (",
          script);
    for (size_t i = 0; i < FD_COUNT(gradient); i++)
        fprintf(script, "%s%zu \"#%06X\"", i > 0 ? ", " : "", i, gradient[i]);
    fputs(")\n", script);
}
