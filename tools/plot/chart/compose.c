#include "plot/chart/compose.h"

#include "plot/chart/curves.h"
#include "plot/chart/histogram.h"
#include "plot/chart/map.h"
#include "plot/chart/title.h"
#include "plot/data/words.h"
#include "plot/figure/ranges.h"
#include "plot/figure/thinning.h"

/* Times and rates are exponential in an energy or a load. Our other results pass near 0, and of a
 * user's own we know nothing. */
static double log_from(const quantity *shown)
{
    enum { OF_EXPONENTIALS = 30, OF_UNKNOWNS = 10000 };
    const column_description *about = &shown->traces[0].value->about;
    if (!about->is_ours)
        return OF_UNKNOWNS;
    const char *stem = about->quantity, *unit = shown->unit ? shown->unit : "";
    const bool is_exponential = strcmp(unit, "s") == 0 || strcmp(unit, "1/s") == 0 ||
                                strcmp(stem, "speed0") == 0 || strcmp(stem, "max_speed") == 0;
    return is_exponential || about->parameter ? OF_EXPONENTIALS : 0;
}

static axis axis_of(const quantity *shown, axis_request asked)
{
    const variable *value = shown->traces[0].value;
    axis made = {.words = shown->words,
                 .name = value->name,
                 .asked = asked,
                 .log_from = log_from(shown),
                 .is_density = variable_is(value, "me_density"),
                 .is_ratio = is_ratio(value)};
    add_unit(&made.words, shown->unit);
    return made;
}

figure compose(const plan *chosen)
{
    const size_t facets = chosen->facet_count;
    figure drawn = {.title = title_of(chosen),
                    .quantity_count = chosen->quantity_count,
                    .panel_count = chosen->quantity_count * facets,
                    .series_count = chosen->series.count,
                    .has_ratios = chosen->has_ratios};
    drawn.panels = allocate(drawn.panel_count, sizeof *drawn.panels);
    drawn.series = allocate(drawn.series_count, sizeof *drawn.series);
    for (size_t i = 0; i < drawn.panel_count; i++)
        drawn.panels[i] =
            (panel){.title = row_in_words(chosen->data, &chosen->panel_keys,
                                          chosen->facet_rows[i % facets]),
                    .quantity = i / facets,
                    .facet = i % facets,
                    .y = axis_of(&chosen->quantities[i / facets], chosen->asked->y_axis)};
    for (size_t i = 0; i < drawn.series_count; i++)
        drawn.series[i] =
            row_in_words(chosen->data, &chosen->series_keys, chosen->series.first_row[i]);

    if (chosen->chart == MAP)
        draw_maps(&drawn, chosen);
    else if (chosen->chart == HISTOGRAM)
        draw_histograms(&drawn, chosen);
    else
        draw_curves(&drawn, chosen);
    choose_ranges(&drawn);
    thin_out(&drawn);
    return drawn;
}
