#include "fit/conditions.h"

#include "io/output.h"

conditions conditions_open(const groups *set)
{
    rows *table = set->table;
    conditions found = {.table = table, .at = allocate(table->width, sizeof(condition))};
    for (size_t i = 0; i < table->read_width; i++)
        if (table->header.at[i].key == KEY_BY_VALUES && !groups_has_key(set, i) && !table->used[i])
            found.at[found.count++].column = i;
    return found;
}

static size_t number_of(fd_index *index, const char *key, size_t size)
{
    const size_t number = fd_index_add(index, key, size);
    need_memory(number != FD_INDEX_NONE);
    return number;
}

void conditions_note(conditions *found)
{
    for (condition *one = found->at; one < found->at + found->count; one++) {
        const char *label = rows_label(found->table, one->column);
        need_memory(FD_RESERVE(one->of_row, one->capacity, found->row_count + 1));
        one->of_row[found->row_count] = number_of(&one->values, label, strlen(label) + 1);
        one->is_text |= plain_cell(label).kind == FD_CELL_TEXT;
    }
    found->row_count++;
}

/* The rows whose time their curve has already, if the curves were split by a condition. That may be
 * NULL. */
static size_t count_repeats(const conditions *found, const curve_time *of_row, const condition *by)
{
    fd_index seen = {0};
    for (size_t i = 0; i < found->row_count; i++) {
        const double key[] = {(double)of_row[i].curve, of_row[i].t, by ? (double)by->of_row[i] : 0};
        number_of(&seen, (const char *)key, sizeof key);
    }
    const size_t repeats = found->row_count - seen.count;
    fd_index_free(&seen);
    return repeats;
}

/* Curves that were sampled at different times have no time twice. But their condition changes only
 * where the clock goes back. */
static bool restarts_clock(const conditions *found, const curve_time *of_row, const condition *one)
{
    bool restarts = false;
    for (size_t i = 1; i < found->row_count; i++) {
        if (of_row[i].curve != of_row[i - 1].curve || one->of_row[i] == one->of_row[i - 1])
            continue;
        if (of_row[i].t > of_row[i - 1].t || (i > 1 && of_row[i - 1].t < of_row[i - 2].t))
            return false;
        restarts = true;
    }
    return restarts;
}

/* Of the conditions that tell curves apart, the one with the fewest values; or NULL. A measured
 * number that happens to repeat has more values than a true condition, and so comes too late. */
static condition *next_key(const conditions *found, const curve_time *of_row)
{
    const size_t repeats = count_repeats(found, of_row, NULL);
    condition *best = NULL;
    for (condition *one = found->at; one < found->at + found->count; one++) {
        const column_values values = {one->is_text, one->values.count, found->row_count};
        if (one->is_key || !values_show_key(&found->table->header.at[one->column], values) ||
            (best && best->values.count <= one->values.count))
            continue;
        if (count_repeats(found, of_row, one) < repeats || restarts_clock(found, of_row, one))
            best = one;
    }
    return best;
}

void conditions_split(conditions *found, curve_time *of_row)
{
    for (condition *key; found->count > 0 && (key = next_key(found, of_row));) {
        key->is_key = true;
        rows_use(found->table, key->column);
        fd_index curves = {0};
        for (size_t i = 0; i < found->row_count; i++) {
            const size_t both[] = {of_row[i].curve, key->of_row[i]};
            of_row[i].curve = number_of(&curves, (const char *)both, sizeof both);
        }
        fd_index_free(&curves);
    }
}

void conditions_write_header(const conditions *found)
{
    for (const condition *one = found->at; one < found->at + found->count; one++)
        if (one->is_key)
            output_column(found->table->columns[one->column].name);
}

void conditions_write(const conditions *found, size_t row, fd_text *cells)
{
    for (const condition *one = found->at; one < found->at + found->count; one++)
        if (one->is_key)
            fd_write_label(cells,
                           one->values.keys.bytes + one->values.entries[one->of_row[row]].start);
}

void conditions_free(conditions *found)
{
    for (condition *one = found->at; one < found->at + found->count; one++) {
        fd_index_free(&one->values);
        free(one->of_row);
    }
    free(found->at);
}
