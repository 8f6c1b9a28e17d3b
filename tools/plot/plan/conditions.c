/* The header shows the keys of a tool's table. In a user's table, these are taken in turn:
 *
 *     1. parameters, t, load, and columns of text;
 *     2. columns with one value, the first column of numbers, and any whose values follow a design;
 *     3. other columns of numbers that repeat, if no measurement stands left of them.
 *
 * A column of 2 or 3 that varies must tell rows apart that the earlier ones do not. One column is
 * always left to be drawn. */
#include "plot/plan/conditions.h"

#include <strings.h>

/* More combinations of guessed conditions than this are more likely flags or counts. */
enum { MAX_DESIGNED = 16 };

typedef struct {
    const dataset *data;
    size_t file;
    const data_file *rows;
    conditions found;
    variable_list designed;
    size_t left; /* the columns that could still be drawn */
} search;

static bool is_named(const variable *column, const char *const *names)
{
    while (*names && strcasecmp(column->name, *names) != 0)
        names++;
    return *names != NULL;
}

#define IS_NAMED(column, ...) is_named(column, (const char *const[]){__VA_ARGS__, NULL})

static bool numbers_repeats(const variable *column)
{
    return IS_NAMED(column, "run", "draw", "replicate", "rep", "repeat", "trial");
}

bool could_be_drawn(const variable *column)
{
    const column_role role = column->about.role;
    return !column->is_text && role != ROLE_ERROR && role != ROLE_BOOKKEEPING &&
           !numbers_repeats(column) && !variable_is(column, "censored");
}

static size_t count_rows(const search *state)
{
    return state->rows->end - state->rows->start;
}

static size_t count_points(const search *state, const variable *also)
{
    const variable_list all = list_with(list_joined(state->found.set, &state->found.repeats), also);
    return count_parts_in(state->rows, &all);
}

static void add_text(search *state, const variable *column, key_kind kind)
{
    const size_t values = count_values_in(state->rows, column);
    if (kind == KEY_NONE && column->about.is_ours) /* the event or kind of each row of a run */
        return;
    if (values <= MAX_SERIES || state->rows->header.is_average)
        list_add(&state->found.set, column);
    else if (values < count_rows(state)) /* a name for each row says nothing of what repeats */
        list_add(&state->found.repeats, column);
}

static void add_by_name(search *state, const variable *column, key_kind kind)
{
    const column_role role = column->about.role;
    /* A user is more likely to have measured an overlap than to have set it. */
    const bool is_coordinate = role == ROLE_COORDINATE &&
                               (state->rows->is_computed || !IS_NAMED(column, "overlap", "sites"));
    const bool is_set =
        kind == KEY_SET ? column->about.is_ours : kind != KEY_CARRIED && role == ROLE_PARAMETER;
    /* Events are drawn along their time, but a cycle starts when it happens to. */
    const bool is_time =
        variable_is(column, "t") && !dataset_file_has(state->data, state->file, "t_locked");
    if (kind == KEY_REPEAT || numbers_repeats(column))
        list_add(&state->found.repeats, column);
    else if (column->is_text && role != ROLE_ERROR)
        add_text(state, column, kind);
    else if (is_set || is_time || (kind == KEY_BY_VALUES && is_coordinate))
        list_add(&state->found.set, column);
    else
        state->left += could_be_drawn(column);
}

/* The values of a condition come in blocks, or are all equally common, or tell all rows apart. */
static bool follows_design(const search *state, const variable *column)
{
    const variable_list alone = {{column}, 1}, all = list_with(state->designed, column);
    const size_t rows = count_rows(state), most = state->designed.count ? MAX_DESIGNED : MAX_SERIES;
    if (count_parts_in(state->rows, &all) > most)
        return false;
    partition levels = partition_rows(state->rows->start, state->rows->end, &alone);
    size_t counts[MAX_SERIES] = {0}, blocks = 0;
    for (size_t i = 0; i < rows; i++) {
        counts[levels.of_row[i]]++;
        blocks += i == 0 || levels.of_row[i] != levels.of_row[i - 1];
    }
    bool is_balanced = true;
    for (size_t i = 0; i < levels.count; i++)
        is_balanced &= counts[i] == counts[0];
    partition_free(&levels);
    return 2 * blocks <= rows || is_balanced || count_points(state, column) == rows;
}

static bool has_errors(const search *state, size_t index)
{
    const table_header *header = &state->rows->header;
    for (const header_column *at = header->at; at < header->at + header->count; at++)
        if (at->about.role == ROLE_ERROR && strcmp(at->about.quantity, header->at[index].name) == 0)
            return true;
    return false;
}

/* Whether only its values can show that a column was set. */
static bool is_open(const search *state, size_t index, const variable *column)
{
    const header_column *named = &state->rows->header.at[index];
    const char *statistic = column->about.statistic; /* but time_min is in minutes */
    return !is_output(column->about.role) &&
           (*statistic == '\0' || strcmp(statistic, "min") == 0) &&
           (named->key == KEY_BY_VALUES || !column->about.is_ours) && !has_errors(state, index);
}

/* Steps 2 and 3. A numeric label left of run or count is known to have been set. */
static void add_by_values(search *state, bool takes_any_that_repeat)
{
    const table_header *header = &state->rows->header;
    bool is_leading = true;
    for (size_t i = 0; i < header->count && state->left > 1; i++) {
        const variable *column = dataset_column(state->data, state->file, i);
        if (!could_be_drawn(column) || list_has(&state->found.set, column))
            continue;
        if (!is_open(state, i, column)) {
            is_leading = false;
            continue;
        }
        const size_t values = count_values_in(state->rows, column);
        const bool splits = values > 1 && count_points(state, column) > count_points(state, NULL);
        const bool repeats = values_show_key(
            &(header_column){0}, (column_values){.distinct = values, .rows = count_rows(state)});
        const bool is_sure = header->at[i].key == KEY_SET ||
                             (is_leading && (count_parts_in(state->rows, &state->found.set) == 1 ||
                                             (takes_any_that_repeat && repeats)));
        const bool is_designed = splits && !is_sure && repeats && follows_design(state, column);
        const bool is_fixed = values == 1 && (is_leading || header->divider == NO_COLUMN);
        if (is_designed && !is_leading)
            list_add(&state->designed, column);
        if (is_fixed || is_designed || (splits && is_sure)) {
            list_add(&state->found.set, column);
            state->left--;
        } else if (header->at[i].key != KEY_SET) {
            is_leading = false;
        }
    }
}

conditions conditions_of(const dataset *data, size_t file)
{
    search state = {.data = data, .file = file, .rows = &data->files[file]};
    const table_header *header = &state.rows->header;
    for (size_t i = 0; i < header->count; i++)
        add_by_name(&state, dataset_column(data, file, i), header->at[i].key);
    add_by_values(&state, false);
    add_by_values(&state, true);
    return state.found;
}
