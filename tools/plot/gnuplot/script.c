#include "plot/gnuplot/script.h"

#include <math.h>

#include "plot/gnuplot/axes.h"
#include "plot/gnuplot/marks.h"
#include "plot/gnuplot/quoting.h"
#include "plot/gnuplot/style.h"

static void write_setting(FILE *script, const page_setup *page, const char *name, const label *text,
                          const char *rest)
{
    fprintf(script, "set %s ", name);
    write_drawn(script, page, text->rich);
    fputs(rest, script);
}

static void write_panel(FILE *script, const panel *where, const layout *placed, size_t index)
{
    const page_setup *page = &placed->page;
    const box inner = panel_box(placed, index);
    fprintf(script, "set margins at screen %.4f, at screen %.4f, at screen %.4f, at screen %.4f\n",
            inner.left / page->width, inner.right / page->width, inner.bottom / page->height,
            inner.top / page->height);
    write_setting(script, page, "title", &where->title, " offset 0,-0.6\n");
    write_setting(script, page, "xlabel", &where->x.words, "\n");
    write_setting(script, page, "ylabel", &where->y.words, "\n");
    const tics across = tics_across(placed, &where->x), upward = tics_upward(placed, &where->y);
    write_axis(script, page, "x", &where->x, &across);

    write_axis(script, page, "y", &where->y, &upward);
    if (!where->colour.name)
        return;
    const tics colours = tics_upward(placed, &where->colour);
    write_axis(script, page, "cb", &where->colour, &colours);
    write_setting(script, page, "cblabel", &where->colour.words, "\n");
    fprintf(script, "set colorbox user origin screen %.4f, %.4f size screen %.4f, %.4f noborder\n",
            (inner.right + 0.6 * line_height(page)) / page->width, inner.bottom / page->height,
            0.8 * line_height(page) / page->width, (inner.top - inner.bottom) / page->height);
}

static void write_key_setting(FILE *script, const layout *placed, const char *stacking)
{
    fprintf(script, "set key at screen %.4f, %.4f left top %s\n",
            placed->legend_x / placed->page.width, placed->legend_y / placed->page.height,
            stacking);
}

/* gnuplot folds a key that is taller than its plot into columns. Told to keep one column, it warns
 * if that is wider than the plot. So a tall key gets a blank plot that fills the page. */
static void write_tall_legend(FILE *script, const figure *drawn, const legend *key,
                              const layout *placed)
{
    fputs("set margins 0, 0, 0, 0\n"
          "unset border; unset tics; unset title; unset xlabel; unset ylabel\n",
          script);
    write_key_setting(script, placed, "horizontal maxcols 1");
    write_legend_alone(script, &placed->page, drawn, key);
}

/* Over the middle of the panels, unless the title would then run off the page. */
static double title_centre(const layout *placed)
{
    const double half = placed->title_width / 2;
    const double middle =
        (panel_box(placed, 0).left + panel_box(placed, placed->columns - 1).right) / 2;
    return fmax(half, fmin(middle, placed->page.width - half));
}

void write_script(FILE *script, const figure *drawn, const legend *key, const layout *placed,
                  const char *path)
{
    const page_setup *page = &placed->page;
    write_terminal(script, page, path);
    write_style(script, page, drawn->colour_count);
    fputc('\n', script);
    for (size_t i = 0; i < drawn->panel_count; i++)
        write_data(script, drawn, i);

    fputc('\n', script);
    const box first = panel_box(placed, 0);
    const bool is_tall = (double)(key->count + 2) * line_height(page) > first.top - first.bottom;
    const bool is_multiplot = drawn->panel_count > 1 || is_tall;
    if (is_multiplot)
        fputs("set multiplot\n", script);
    for (size_t i = 0; i < drawn->panel_count; i++) {
        const bool is_last = i + 1 == drawn->panel_count;
        write_panel(script, &drawn->panels[i], placed, i);
        if (is_last && !label_is_empty(&drawn->title)) {
            write_setting(script, page, "label", &placed->title, "");
            fprintf(script, " at screen %.4f, %.4f center\n", title_centre(placed) / page->width,
                    1 - line_height(page) / page->height);
        }
        const bool has_key = is_last && !is_tall;
        if (has_key)
            write_key_setting(script, placed, "vertical");
        write_plot(script, page, drawn, i, has_key ? key : NULL);
        fputs(has_key ? "" : "unset label\n\n", script);
    }
    if (is_tall)
        write_tall_legend(script, drawn, key, placed);
    if (is_multiplot)
        fputs("unset multiplot\n", script);
}
