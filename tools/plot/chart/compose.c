#include "plot/chart/compose.h"

#include "plot/chart/curves.h"
#include "plot/chart/histogram.h"
#include "plot/chart/map.h"
#include "plot/data/sources.h"
#include "plot/data/words.h"
#include "plot/figure/ranges.h"
#include "plot/figure/thinning.h"

/* Times and rates are exponential in an energy or a load. Our other results pass near 0, and of a
 * user's own we know nothing. */
static double log_from(const quantity *shown)
{
    const variable *value = shown->traces[0].value;
    if (!value->is_ours)
        return 1e4;
    const char *stem = source_stem(value->name), *unit = shown->unit ? shown->unit : "";
    const bool is_exponential = strcmp(unit, "s") == 0 || strcmp(unit, "1/s") == 0 ||
                                strcmp(stem, "speed0") == 0 || strcmp(stem, "max_speed") == 0;
    return is_exponential || value->parameter ? 30 : 0;
}

static axis axis_of(const quantity *shown, axis_request asked)
{
    const variable *value = shown->traces[0].value;
    axis made = {.words = shown->words,
                 .name = value->name,
                 .asked = asked,
                 .log_from = log_from(shown),
                 .is_density = variable_is(value, "me_density")};
    add_unit(&made.words, shown->unit);
    return made;
}

static label title_of(const plan *chosen)
{
    label title = {0};
    variable_list fixed = chosen->keys.fixed;
    for (size_t i = fixed.count; i-- > 0;)
        if (count_values(chosen->data, fixed.at[i]) > 1) /* some file lacks it */
            list_remove(&fixed, fixed.at[i]);
    list_remove(&fixed, chosen->x);
    for (size_t i = 0; i < chosen->series_keys.count; i++)
        list_remove(&fixed, chosen->series_keys.at[i]);
    for (size_t i = 0; i < chosen->quantity_count; i++)
        list_remove(&fixed, chosen->quantities[i].traces[0].value);
    if (chosen->asked->title)
        label_add(&title, "%s", chosen->asked->title);
    else
        title = row_in_words(&fixed, 0);
    return title;
}

figure compose(const plan *chosen)
{
    const size_t facets = chosen->panels.count;
    figure drawn = {.title = title_of(chosen),
                    .quantity_count = chosen->quantity_count,
                    .panel_count = chosen->quantity_count * facets,
                    .series_count = chosen->series.count};
    drawn.panels = allocate(drawn.panel_count, sizeof *drawn.panels);
    drawn.series = allocate(drawn.series_count, sizeof *drawn.series);
    for (size_t i = 0; i < drawn.panel_count; i++)
        drawn.panels[i] = (panel){
            .title = row_in_words(&chosen->panel_keys, chosen->panels.first_row[i % facets]),
            .quantity = i / facets,
            .facet = i % facets,
            .y = axis_of(&chosen->quantities[i / facets], chosen->asked->y_axis)};
    for (size_t i = 0; i < drawn.series_count; i++)
        drawn.series[i] = row_in_words(&chosen->series_keys, chosen->series.first_row[i]);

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
