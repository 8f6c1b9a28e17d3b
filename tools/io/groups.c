#include "io/groups.h"

#include <math.h>

#include "io/output.h"

static groups no_keys(rows *table)
{
    return (groups){.table = table, .keys = allocate(table->width, sizeof(size_t))};
}

groups groups_usual(rows *table, size_t boundary)
{
    groups set = no_keys(table);
    for (size_t i = 0; i < table->width; i++)
        if (table->columns[i].parameter || (boundary != NO_COLUMN && i < boundary))
            set.keys[set.key_count++] = i;
    groups_drop_key(&set, rows_find(table, "seed"));
    return set;
}

groups groups_by(rows *table, const char *names)
{
    groups set = no_keys(table);
    name_list list = name_list_split("--by", names);
    for (size_t i = 0; i < list.count; i++)
        set.keys[set.key_count++] = rows_named(table, "--by", list.at[i]);
    name_list_free(&list);
    return set;
}

bool groups_has_key(const groups *set, size_t index)
{
    for (size_t i = 0; i < set->key_count; i++)
        if (set->keys[i] == index)
            return true;
    return false;
}

void groups_add_key(groups *set, size_t index)
{
    if (index == NO_COLUMN || groups_has_key(set, index))
        return;
    size_t at = set->key_count++;
    for (; at > 0 && set->keys[at - 1] > index; at--)
        set->keys[at] = set->keys[at - 1];
    set->keys[at] = index;
}

void groups_drop_key(groups *set, size_t index)
{
    size_t kept = 0;
    for (size_t i = 0; i < set->key_count; i++)
        if (set->keys[i] != index)
            set->keys[kept++] = set->keys[i];
    set->key_count = kept;
}

/* Numbers count by value, so that 1 and 1.0 are one key. Long strings of digits are serial numbers
 * or seeds, which a double would confuse. */
static void add_to_key(groups *set, size_t index)
{
    rows *table = set->table;
    const column *about = &table->columns[index];
    fd_cell cell;
    if (about->quantity && !about->unit)
        cell = (fd_cell){FD_CELL_NUMBER, rows_setting(table, index).real, ""};
    else
        cell = about->unit ? rows_number(table, index) : plain_cell(rows_label(table, index));
    if (cell.kind == FD_CELL_MISSING && about->role == ROLE_COORDINATE)
        fail_at(rows_place(table), about->name, "a key needs a value, but the cell is empty or NA");

    const bool serial =
        fabs(cell.value) >= 0x1p53 && cell.text[strspn(cell.text, "0123456789")] == 0;
    if (cell.kind == FD_CELL_NUMBER && !serial) {
        const double value = cell.value + 0.0; /* -0 is 0 */
        fd_text_append(&set->key, (const char *)&value, sizeof value);
    } else {
        const double no_number = NAN;
        fd_text_append(&set->key, (const char *)&no_number, sizeof no_number);
        fd_text_append(&set->key, cell.text, strlen(cell.text) + 1);
    }
}

size_t groups_find(groups *set)
{
    set->key.length = 0;
    for (size_t i = 0; i < set->key_count; i++)
        add_to_key(set, set->keys[i]);
    const size_t before = groups_count(set);
    const size_t group = fd_index_add(&set->index, set->key.bytes, set->key.length);
    need_memory(!set->key.failed && group != FD_INDEX_NONE);
    if (group < before)
        return group;

    /* Writing the cells checks the parameters among them. */
    set->key.length = 0;
    for (size_t i = 0; i < set->key_count; i++)
        rows_write(set->table, set->keys[i], &set->key);
    need_memory(fd_text_string(&set->key) && FD_RESERVE(set->starts, set->capacity, group + 1));
    set->starts[group] = set->cells.length;
    fd_text_append(&set->cells, set->key.bytes, set->key.length + 1);
    need_memory(!set->cells.failed);
    return group;
}

void groups_write_header(const groups *set)
{
    for (size_t i = 0; i < set->key_count; i++)
        output_column(set->table->columns[set->keys[i]].name);
}

void groups_write_keys(const groups *set, size_t group, fd_text *row)
{
    fd_text_add(row, set->cells.bytes + set->starts[group]);
}

phrase groups_describe(const groups *set, size_t group)
{
    return output_describe(set->cells.bytes + set->starts[group], set->key_count);
}

void groups_free(groups *set)
{
    free(set->keys);
    fd_index_free(&set->index);
    fd_text_free(&set->key);
    fd_text_free(&set->cells);
    free(set->starts);
}
