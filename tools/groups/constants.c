#include "groups/constants.h"

#include <math.h>

#include "io/output.h"

constants constants_open(const groups *set)
{
    rows *table = set->table;
    constants kept = {.table = table, .at = allocate(table->width, sizeof(constant))};
    const size_t seed = rows_find(table, "seed"); /* seeds pool, and change no physics */
    for (size_t i = 0; i < table->width; i++)
        if (table->columns[i].is_parameter && i != seed && !groups_shows_key(set, i))
            kept.at[kept.count++].column = i;
    const size_t time = rows_find(table, "t");
    kept.time = groups_shows_key(set, time) ? NO_COLUMN : time;
    return kept;
}

void constants_mark_averaged(constants *kept, size_t index)
{
    for (size_t i = 0; i < kept->count; i++)
        kept->at[i].is_averaged |= kept->at[i].column == index;
    kept->is_time_averaged |= index == kept->time;
}

/* nan if it is no value of the parameter: the column may be the user's own, under one of our names.
 */
static double value_of(rows *table, size_t index)
{
    const fd_range *range = table->columns[index].quantity->range;
    const fd_cell cell = rows_cell(table, index);
    if (range->kind != FD_CHOICE)
        return cell.kind == FD_CELL_NUMBER && fd_range_allows(range, cell.value) ? cell.value : NAN;
    const int choice = fd_range_choice(range, cell.text);
    return choice >= 0 ? (double)choice : NAN;
}

bool constants_note(constants *kept, size_t group)
{
    const bool is_first = group == kept->group_count;
    kept->group_count += is_first;
    need_memory(FD_RESERVE(kept->values, kept->capacity, kept->group_count * kept->count));
    bool same = true;
    for (size_t i = 0; i < kept->count; i++) {
        const double value = value_of(kept->table, kept->at[i].column);
        double *first = &kept->values[group * kept->count + i];
        if (is_first)
            *first = value;
        const bool is_no_change =
            isnan(*first) && isnan(value) && kept->table->columns[kept->at[i].column].change > 0;
        if (!is_no_change && !same_but_for_last_digit(*first, value)) {
            flag_row(&kept->at[i].changes, rows_place(kept->table));
            same = false;
        }
    }
    return same;
}

void constants_note_time(constants *kept, size_t group)
{
    if (kept->time == NO_COLUMN)
        return;
    const double quick = quick_number(kept->table, kept->time);
    const double time = isnan(quick) ? rows_cell(kept->table, kept->time).value : quick;
    if (group == kept->time_count) {
        need_memory(FD_RESERVE(kept->times, kept->time_capacity, group + 1));
        kept->times[kept->time_count++] = time;
        kept->has_other_time |= time != DEFAULT_TIME;
    }
    if (time != kept->times[group] && !same_but_for_last_digit(time, kept->times[group])) {
        kept->time = NO_COLUMN;
        flag_row(&kept->time_changes, rows_place(kept->table));
    }
}

static bool keeps_time(const constants *kept)
{
    return kept->time != NO_COLUMN && kept->has_other_time;
}

void constants_warn(const constants *kept)
{
    for (const constant *one = kept->at; one < kept->at + kept->count; one++)
        if (one->changes.count > 0 && !one->is_averaged)
            warn_at(one->changes.first, kept->table->columns[one->column].name,
                    "this parameter has no one value in each group, so it is left out, and the "
                    "next tool will take its default; to keep it, add it to --by");
    /* The time at which a cycle starts is no time of a theory's. */
    const bool of_cycles = rows_find(kept->table, "t_locked") != NO_COLUMN;
    if (kept->time_changes.count > 0 && !kept->is_time_averaged && !of_cycles)
        warn_at(kept->time_changes.first, "t",
                "the time is averaged away, and the next tool will take %d s; to keep it, add it "
                "to --by, or to --columns for its mean",
                DEFAULT_TIME);
}

void constants_write_header(const constants *kept)
{
    for (const constant *one = kept->at; one < kept->at + kept->count; one++)
        if (one->changes.count == 0)
            output_column(kept->table->columns[one->column].name);
    if (keeps_time(kept))
        output_column("t");
}

void constants_write(const constants *kept, size_t group, fd_text *row)
{
    for (size_t i = 0; i < kept->count; i++)
        if (kept->at[i].changes.count == 0)
            setting_write(row, kept->table->columns[kept->at[i].column].quantity,
                          (setting){.real = kept->values[group * kept->count + i]});
    if (keeps_time(kept))
        fd_write_shortest(row, kept->times[group]);
}

void constants_free(constants *kept)
{
    free(kept->at);
    free(kept->values);
    free(kept->times);
}
