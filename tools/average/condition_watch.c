#include "average/condition_watch.h"

enum { MOST_CONDITIONS = 20 };

condition_watch condition_watch_open(groups *set)
{
    const rows *table = set->table;
    condition_watch watch = {.set = set, .at = allocate(table->width, sizeof(candidate))};
    for (size_t i = 0; i < table->read_width; i++) {
        const header_column *about = &table->header.at[i];
        const bool may_be_set = about->key == KEY_BY_VALUES ||
                                (about->key == KEY_NONE && about->about.role == ROLE_LABEL);
        if (may_be_set && !groups_has_key(set, i) && !table->columns[i].is_parameter)
            watch.at[watch.count++].column = i;
    }
    return watch;
}

static void candidate_free(candidate *one)
{
    fd_index_free(&one->values);
    fd_index_free(&one->pairs);
}

static void note_value(candidate *one, size_t group, double number)
{
    const size_t value = fd_index_add(&one->values, (const char *)&number, sizeof number);
    const size_t pair[] = {group, value};
    need_memory(value != FD_INDEX_NONE &&
                fd_index_add(&one->pairs, (const char *)pair, sizeof pair) != FD_INDEX_NONE);
    one->changes += value != one->last;
    one->last = value;
}

void condition_watch_note(condition_watch *watch, size_t group)
{
    watch->rows++;
    for (size_t i = watch->count; i-- > 0;) {
        candidate *one = &watch->at[i];
        const fd_cell cell = plain_cell(rows_label(watch->set->table, one->column));
        if (cell.kind == FD_CELL_NUMBER)
            note_value(one, group, cell.value);
        if (one->values.count > MOST_CONDITIONS) {
            candidate_free(one);
            memmove(one, one + 1, (--watch->count - i) * sizeof *one);
        }
    }
}

/* A condition was crossed with the keys: each group has each of its values, and they come either
 * in blocks, or once in each group. A measurement hardly ever does that. */
static bool is_condition(const condition_watch *watch, const candidate *one)
{
    const size_t values = one->values.count, groups = groups_count(watch->set);
    const bool in_blocks = one->changes + 1 == values || one->changes + 1 == values * groups;
    return values > 1 && 2 * values <= watch->rows && one->pairs.count == values * groups &&
           (in_blocks || one->pairs.count == watch->rows);
}

void condition_watch_close(condition_watch *watch)
{
    const rows *table = watch->set->table;
    for (candidate *one = watch->at; one < watch->at + watch->count; one++) {
        if (is_condition(watch, one))
            warn_at((place){rows_place(table).file, 0}, table->columns[one->column].name,
                    "its %zu values look like conditions, but it is no key, so their rows are "
                    "pooled; name the keys with --by",
                    one->values.count);
        candidate_free(one);
    }
    free(watch->at);
}
