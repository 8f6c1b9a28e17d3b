#include "plot/gnuplot/marks.h"

#include <math.h>

#include "plot/gnuplot/quoting.h"
#include "plot/gnuplot/style.h"

/* The transparency of a cloud's dots, as the first digits of a colour. */
#define SEE_THROUGH "A0"

typedef struct {
    FILE *script;
    const page_setup *page;
    size_t colour_count, clauses;
} command;

/* gnuplot clips in whole numbers, which a value far off its axis would overflow. */
static double within_reach(const axis *along, double value)
{
    const double size = along->high - along->low;
    if (isnan(value))
        return value;
    return along->is_log ? fmin(fmax(value, along->low * 1e-6), along->high * 1e6)
                         : fmin(fmax(value, along->low - 100 * size), along->high + 100 * size);
}

/* A blank line is a gap. An interval that is not known has no length. */
static void write_vertices(FILE *script, const curve *line, const panel *where)
{
    for (const vertex *at = line->at; at < line->at + line->count; at++) {
        if (isnan(at->y)) {
            if (at > line->at && !isnan(at[-1].y))
                fputc('\n', script);
            continue;
        }
        fprintf(script, "%.12g %.12g", at->x, within_reach(&where->y, at->y));
        if (line->pen.has_errors)
            fprintf(script, " %.12g %.12g",
                    within_reach(&where->y, isnan(at->low) ? at->y : at->low),
                    within_reach(&where->y, isnan(at->high) ? at->y : at->high));
        fputc('\n', script);
    }
}

void write_data(FILE *script, const figure *drawn, size_t panel_index)
{
    const panel *where = &drawn->panels[panel_index];
    for (size_t i = 0; i < where->curve_count; i++) {
        const curve *line = &where->curves[i];
        fprintf(script, "$panel%zu_curve%zu << END\n", panel_index + 1, i + 1);
        fputs(line->pen.has_errors ? "# x y low high\n" : "# x y\n", script);
        write_vertices(script, line, where);
        fputs("END\n", script);
    }
    if (where->cell_count == 0)
        return;
    fprintf(script, "$panel%zu_map << END\n# left right bottom top value\n", panel_index + 1);
    for (const cell *at = where->cells; at < where->cells + where->cell_count; at++)
        fprintf(script, "%.9g %.9g %.9g %.9g %.9g\n", at->left, at->right, at->bottom, at->top,
                at->value);
    fputs("END\n", script);
}

/* A series has its colour from its linetype, so that one edit of the script changes it. */
static void write_colour(const command *plot, pen used)
{
    fprintf(plot->script, " linetype %d", used.colour < 0 ? 1 : used.colour + 1);
    if (used.colour < 0 || is_faint(used.mark) || used.mark == DOTS)
        fprintf(plot->script, " linecolor rgb \"#%s%06X\"", used.mark == DOTS ? SEE_THROUGH : "",
                colour_of(used, plot->colour_count));
}

static void write_look(const command *plot, pen used, layer drawn)
{
    FILE *script = plot->script;
    const bool is_stroke = drawn == STROKE || (drawn == FAINT && used.mark == FAINT_LINE);
    fputs(drawn == FILL        ? used.mark == BINS ? " with filledcurves x1" : " with filledcurves"
          : drawn == BARS      ? " with yerrorbars"
          : !is_stroke         ? " with points"
          : used.mark == STEPS ? " with steps"
                               : " with lines",
          script);
    write_colour(plot, used);
    if (drawn == FILL)
        fputs(" fillstyle transparent solid 0.25 noborder", script);
    else if (drawn == BARS)
        fputs(" pointtype -1 linewidth 1", script);
    else if (is_stroke && used.mark != LINE && used.mark != STEPS)
        fputs(" linewidth 0.7", script);
    else if (is_stroke && used.dash > 0)
        fprintf(script, " dashtype %d", used.dash % 5 + 1);
    else if (used.mark == DOTS || used.mark == FAINT_DOTS)
        fprintf(script, " pointtype 7 pointsize %g linewidth 0.01", used.is_sparse ? 0.55 : 0.33);
    else if (!is_stroke)
        fprintf(script, " pointtype %d", symbol_of(used));
}

static void start_clause(command *plot)
{
    fputs(plot->clauses++ == 0 ? "plot " : ", \\\n     ", plot->script);
}

/* A line cannot show a value that stands between two gaps. */
static bool has_lone_vertex(const curve *line)
{
    for (size_t i = 0; line->pen.mark == LINE && i < line->count; i++)
        if (!isnan(line->at[i].y) && (i == 0 || isnan(line->at[i - 1].y)) &&
            (i + 1 == line->count || isnan(line->at[i + 1].y)))
            return true;
    return false;
}

static size_t count_places(const curve *line)
{
    size_t places = 1;
    for (size_t i = 1; i < line->count; i++)
        places += line->at[i].x != line->at[i - 1].x;
    return places;
}

/* The runs at one x, and points over one name, would hide each other. So each series has a lane
 * of its own, and its runs are strewn across that. */
static void write_x_column(FILE *script, const panel *where, const curve *line, size_t series_count)
{
    const axis *x = &where->x;
    const bool is_strewn = line->pen.mark == FAINT_DOTS;
    const double lanes = (double)series_count;
    const double rank = line->pen.colour == BLACK ? 0 : (double)line->series - (lanes - 1) / 2;
    if (!is_strewn && (rank == 0 || !x->categories)) {
        fputc('1', script);
        return;
    }
    const double span = x->is_log ? log(x->high / x->low) : x->high - x->low;
    const double lane = x->categories
                            ? fmin(0.1, 0.6 / lanes)
                            : span * fmin(0.045, 0.6 / (double)count_places(line)) / lanes;
    fprintf(script, "($1%s(%.3g*(%g%s)))", x->is_log ? "*exp" : " + ", lane, rank,
            is_strewn ? " + 0.8*rand(0) - 0.4" : "");
}

static void write_entry(command *plot, const legend_entry *entry)
{
    const pen used = entry->pen;
    layer shown = SYMBOLS;
    while (!has_layer(used, shown))
        shown--;
    start_clause(plot);
    fputs("keyentry", plot->script);
    if (has_layer(used, BARS) && used.mark != LINE) {
        fputs(" with yerrorbars", plot->script);
        write_colour(plot, used);
        fprintf(plot->script, " pointtype %d linewidth 1", symbol_of(used));
    } else if (used.mark == BINS) {
        fputs(" with boxes", plot->script);
        write_colour(plot, used);
        fputs(" linewidth 0.7 fillstyle transparent solid 0.25 border", plot->script);
    } else if (used.mark == DOTS) {
        write_look(plot, (pen){.mark = POINTS, .colour = used.colour}, SYMBOLS);
    } else {
        write_look(plot, used, shown);
    }
    fputs(" title ", plot->script);
    write_drawn(plot->script, plot->page, entry->words.rich);
}

/* gnuplot 6 fails on a plot that has nothing but a key. */
static void end_plot(command *plot, const legend *key)
{
    if (plot->clauses == 0) {
        start_clause(plot);
        fputs("NaN notitle", plot->script);
    }
    for (size_t i = 0; key && i < key->count; i++)
        write_entry(plot, &key->entries[i]);
    fputc('\n', plot->script);
}

void write_plot(FILE *script, const page_setup *page, const figure *drawn, size_t panel_index,
                const legend *key)
{
    const panel *where = &drawn->panels[panel_index];
    command plot = {script, page, drawn->colour_count, 0};
    for (layer shown = FILL; shown < LAYER_COUNT; shown++) {
        for (size_t i = 0; i < where->curve_count; i++) {
            const curve *line = &where->curves[i];
            const bool is_lone = shown == SYMBOLS && has_lone_vertex(line);
            if (!has_layer(line->pen, shown) && !is_lone)
                continue;
            start_clause(&plot);
            fprintf(script, "$panel%zu_curve%zu using ", panel_index + 1, i + 1);
            write_x_column(script, where, line, drawn->series_count);
            fputs(shown == BARS                             ? ":2:3:4"
                  : shown == FILL && line->pen.mark != BINS ? ":3:4"
                                                            : ":2",
                  script);
            write_look(&plot, is_lone ? (pen){.mark = DOTS, .colour = line->pen.colour} : line->pen,
                       shown);
            fputs(" notitle", script);
        }
    }
    if (where->cell_count > 0) {
        start_clause(&plot);
        fprintf(script,
                "$panel%zu_map using 1:3:1:2:3:4:5 with boxxyerror linecolor palette "
                "linewidth 0.5 fillstyle solid border notitle",
                panel_index + 1);
    }
    end_plot(&plot, key);
}

void write_legend_alone(FILE *script, const page_setup *page, const figure *drawn,
                        const legend *key)
{
    end_plot(&(command){script, page, drawn->colour_count, 0}, key);
}
