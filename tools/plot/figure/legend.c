#include "plot/figure/legend.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "cli/message.h"

static bool same_kind(const curve *a, const curve *b)
{
    return a->pen.is_theory == b->pen.is_theory && strcmp(a->meaning.plain, b->meaning.plain) == 0;
}

static bool same_value(double a, double b)
{
    return a == b || (isnan(a) && isnan(b)) || fabs(a - b) <= 1e-7 * fmin(fabs(a), fabs(b));
}

static bool same_line(const curve *a, const curve *b)
{
    for (size_t i = 0; a->count == b->count && i < a->count; i++)
        if (!same_value(a->at[i].x, b->at[i].x) || !same_value(a->at[i].y, b->at[i].y))
            return false;
    return a->count == b->count;
}

/* A theory that is the same for all series is drawn once, in black. */
static void merge_theory(panel *where, size_t first, size_t series_count)
{
    size_t copies = 0;
    for (size_t i = first; i < where->curve_count; i++) {
        if (!same_kind(&where->curves[i], &where->curves[first]))
            continue;
        if (!same_line(&where->curves[i], &where->curves[first]))
            return;
        copies++;
    }
    if (copies < series_count)
        return;
    where->curves[first].pen.colour = BLACK;
    for (size_t i = where->curve_count; --i > first;)
        if (same_kind(&where->curves[i], &where->curves[first]))
            panel_remove_curve(where, i);
}

static size_t count_series(const panel *where)
{
    size_t count = 0;
    for (size_t i = 0; i < where->curve_count; i++) {
        size_t earlier = 0;
        while (where->curves[earlier].series != where->curves[i].series)
            earlier++;
        count += earlier == i;
    }
    return count;
}

static void merge_theories(panel *where, size_t all_series)
{
    const size_t series = count_series(where);
    bool has_line = false, has_data = false;
    for (size_t i = 0; i < where->curve_count; i++) {
        const curve *line = &where->curves[i];
        has_line |= line->pen.is_theory || line->pen.mark == LINE;
        has_data |= !line->pen.is_theory;
        if (line->pen.is_theory && (series > 1 || all_series == 1) &&
            (i == 0 || !same_kind(line - 1, line)))
            merge_theory(where, i, series);
    }
    for (size_t i = 0; has_line && i < where->curve_count; i++) {
        pen *used = &where->curves[i].pen;
        used->is_among_data = has_data && used->is_theory;
        if (used->mark == JOINED_POINTS) /* its line would pass for a theory or a median */
            used->mark = POINTS;
    }
}

legend_entry *legend_add(legend *key, label words, pen used)
{
    need_memory(FD_RESERVE(key->entries, key->capacity, key->count + 1));
    key->entries[key->count] = (legend_entry){words, used};
    return &key->entries[key->count++];
}

/* Colour and symbol both tell the series apart. Where several files or quantities were measured,
 * the symbol and the dash tell those apart, and so does the colour if there is one series. */
static void choose_measured_pen(figure *drawn, curve *line, bool has_looks)
{
    pen *used = &line->pen;
    if (drawn->series_count == 1)
        used->colour = line->look;
    else
        used->dash = line->look;
    used->symbol = has_looks ? line->look : used->colour;
    if ((size_t)used->colour >= drawn->colour_count)
        drawn->colour_count = (size_t)used->colour + 1;
}

/* The first dash that tells a theory from the lines before it in its panel. */
static int free_dash(const panel *where, const curve *theory)
{
    int dash = 0;
    for (const curve *at = where->curves; at < theory; at++)
        if (at->pen.mark == theory->pen.mark && (at->pen.mark == LINE || at->pen.is_theory) &&
            at->pen.dash >= dash)
            dash = at->pen.dash + 1;
    return dash;
}

/* Enters the curve's kind, unless it is known. A theory keeps its dash from panel to panel. */
static void enter_kind(legend *kinds, const panel *where, curve *line)
{
    size_t index = 0;
    while (index < kinds->count &&
           strcmp(kinds->entries[index].words.plain, line->meaning.plain) != 0)
        index++;
    if (line->pen.is_theory)
        line->pen.symbol = line->pen.dash =
            index < kinds->count ? kinds->entries[index].pen.dash : free_dash(where, line);
    if (index == kinds->count)
        legend_add(kinds, line->meaning, line->pen);
    else if (line->pen.colour != kinds->entries[index].pen.colour)
        kinds->entries[index].pen.colour = GREY;
}

static bool has_several_looks(const figure *drawn)
{
    for (const panel *at = drawn->panels; at < drawn->panels + drawn->panel_count; at++)
        for (size_t i = 0; i < at->curve_count; i++)
            if (at->curves[i].look > 0)
                return true;
    return false;
}

/* The curve that best stands for a series: bold before faint, and measured before theory. */
static const curve *example_of(const figure *drawn, size_t series)
{
    const curve *best = NULL;
    for (const panel *at = drawn->panels; at < drawn->panels + drawn->panel_count; at++)
        for (const curve *line = at->curves; line < at->curves + at->curve_count; line++)
            if (line->series == series && line->pen.colour != BLACK &&
                (!best ||
                 (is_faint(best->pen.mark) && !is_faint(line->pen.mark) && !line->pen.is_theory)))
                best = line;
    return best;
}

legend choose_pens(figure *drawn)
{
    legend key = {0}, kinds = {0};
    const bool has_looks = has_several_looks(drawn);
    drawn->colour_count = drawn->series_count;
    for (panel *at = drawn->panels; at < drawn->panels + drawn->panel_count; at++) {
        merge_theories(at, drawn->series_count);
        for (curve *line = at->curves; line < at->curves + at->curve_count; line++) {
            if (!line->pen.is_theory)
                choose_measured_pen(drawn, line, has_looks);
            enter_kind(&kinds, at, line);
        }
    }
    for (size_t series = 0; series < drawn->series_count; series++) {
        const curve *example = example_of(drawn, series);
        if (example && !label_is_empty(&drawn->series[series])) {
            pen *used = &legend_add(&key, drawn->series[series], example->pen)->pen;
            used->mark = used->mark == FAINT_LINE ? LINE : used->mark;
        }
    }
    for (const legend_entry *at = kinds.entries; at < kinds.entries + kinds.count; at++)
        if (!label_is_empty(&at->words))
            legend_add(&key, at->words, at->pen);
    free(kinds.entries);
    return key;
}
