/* The dumb terminal picks its own characters for lines and bars, and has no fills. So gnuplot draws
 * the axes, and all else is labels, whose characters the legend can name. */
#include "plot/gnuplot/text_script.h"

#include <math.h>
#include <stdlib.h>

#include "plot/figure/canvas.h"
#include "plot/figure/ranges.h"
#include "plot/gnuplot/axes.h"
#include "plot/gnuplot/quoting.h"
#include "plot/gnuplot/style.h"

static void write_text(FILE *script, double column, double line, const char *text, const char *look)
{
    fputs("set label ", script);
    write_string(script, text);
    fprintf(script, " at character %g, %g front %s\n", floor(column), floor(line), look);
}

static int linetype_of(int colour)
{
    return colour < 0 ? -1 : colour + 1;
}

/* Writes rows of x, y, a character and its linetype. */
static void write_canvas(FILE *script, const panel *where, box inner)
{
    const canvas grid =
        canvas_of(where, (int)(inner.right - inner.left), (int)(inner.top - inner.bottom));
    for (int line = 0; line <= grid.height; line++) {
        for (int column = 0; column <= grid.width; column++) {
            const spot *at = canvas_at(&grid, column, line);
            /* A spot on the edge must not be rounded off the axes. */
            const double x = (column + 0.01) / (grid.width + 0.02),
                         y = (line + 0.01) / (grid.height + 0.02);
            /* gnuplot warns of a panel with no data, so the first spot is always there. */
            if (at->character > ' ' || at == grid.spots)
                fprintf(script, "%.15g %.15g \"%.*s\" %d\n", axis_value(&where->x, x),
                        axis_value(&where->y, y), at->character > ' ', &at->character,
                        linetype_of(at->colour));
        }
    }
    free(grid.spots);
}

static void write_shades(FILE *script, const axis *colour, box inner)
{
    for (int shade = 0; shade < SHADE_COUNT; shade++) {
        char text[48];
        snprintf(text, sizeof text, "%c from %.3g", SHADES[shade],
                 axis_value(colour, (double)shade / SHADE_COUNT));
        write_text(script, inner.right + 3, inner.top - (SHADE_COUNT - 1 - shade), text, "left");
    }
}

static void write_legend(FILE *script, const legend *key, const layout *placed)
{
    for (size_t i = 0; i < key->count; i++) {
        const pen used = key->entries[i].pen;
        const bool means_bars = used.colour == GREY && used.has_errors && used.mark != LINE;
        const char middle = (char)(means_bars ? '|' : character_of(used));
        const char side = (char)(is_line(used.mark) && used.mark != JOINED_POINTS ? middle : ' ');
        char look[32];
        snprintf(look, sizeof look, "textcolor linetype %d", linetype_of(used.colour));
        write_text(script, placed->legend_x, placed->legend_y - (double)i,
                   (char[]){side, middle, side, '\0'}, look);
        write_text(script, placed->legend_x + 4, placed->legend_y - (double)i,
                   key->entries[i].words.plain, "left");
    }
}

static void write_frame(FILE *script, const panel *where, const layout *placed, box inner)
{
    /* The screen runs from the first character to the last. A quarter more keeps rounding off. */
    const double width = placed->page.width - 1, height = placed->page.height - 1;
    fprintf(script, "set margins at screen %.5f, at screen %.5f, at screen %.5f, at screen %.5f\n",
            (inner.left + 0.25) / width, (inner.right + 0.25) / width,
            (inner.bottom + 0.25) / height, (inner.top + 0.25) / height);
    const tics across = tics_across(placed, &where->x), upward = tics_upward(placed, &where->y);
    write_axis(script, &placed->page, "x", &where->x, &across);
    write_axis(script, &placed->page, "y", &where->y, &upward);

    /* Text cannot be turned, so the vertical axis is named above the panel. */
    label heading = where->colour.words;
    label_add(&heading, "%s%s", where->colour.name ? " over " : "", where->y.words.plain);
    label_join(&heading, &where->title);
    write_text(script, inner.left - placed->left, inner.top + 1, heading.plain, "left");
    write_text(script, (inner.left + inner.right) / 2, inner.bottom - 2, where->x.words.plain,
               "center");
    if (where->colour.name)
        write_shades(script, &where->colour, inner);
}

void write_text_script(FILE *script, const figure *drawn, const legend *key, const layout *placed)
{
    write_terminal(script, &placed->page, NULL);
    write_style(script, &placed->page, drawn->colour_count);
    fputs("set border 3 back\nset tics in scale 0.4 back\n", script);
    for (size_t i = 0; i < drawn->panel_count; i++) {
        fprintf(script, "$panel%zu << END\n", i + 1);
        write_canvas(script, &drawn->panels[i], panel_box(placed, i));
        fputs("END\n", script);
    }
    fputs("set multiplot\n", script);
    for (size_t i = 0; i < drawn->panel_count; i++) {
        write_frame(script, &drawn->panels[i], placed, panel_box(placed, i));
        if (i + 1 == drawn->panel_count) {
            write_text(script, placed->page.width / 2, placed->page.height - 1, placed->title.plain,
                       "center");
            write_legend(script, key, placed);
        }
        fprintf(script,
                "plot $panel%zu using 1:2:3:4 with labels left textcolor variable notitle\n",
                i + 1);
        fputs("unset label\n", script);
    }
    fputs("unset multiplot\n", script);
}
