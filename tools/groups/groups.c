#include "groups/groups.h"

#include <math.h>

#include "columns/unused.h"
#include "io/output.h"

static groups no_keys(rows *table)
{
    return (groups){.table = table,
                    .keys = allocate(table->width, sizeof(size_t)),
                    .long_numbers = allocate(table->width, sizeof(long_numbers))};
}

static size_t shown_count(const groups *set)
{
    return set->key_count - set->kept_count;
}

groups groups_of_parameters(rows *table)
{
    groups set = no_keys(table);
    for (size_t i = 0; i < table->width; i++)
        if (table->columns[i].is_parameter)
            set.keys[set.key_count++] = i;
    groups_drop_key(&set, rows_find(table, "seed"));
    return set;
}

groups groups_of_keys(rows *table)
{
    groups set = no_keys(table);
    for (size_t i = 0; i < table->width; i++)
        if (table->header.at[i].key == KEY_SET || table->header.at[i].key == KEY_CARRIED)
            set.keys[set.key_count++] = i;
    return set;
}

groups groups_of_averages(rows *table)
{
    const size_t count = rows_find(table, "count"), seed = rows_find(table, "seed");
    groups set = groups_of_keys(table);
    groups_add_key(&set, seed);
    for (size_t i = 0; count != NO_COLUMN && i < count; i++)
        if (table->header.at[i].key == KEY_BY_VALUES)
            groups_add_key(&set, i);
    size_t first_kept = table->read_width;
    if (count < first_kept && first_kept - 1 == rows_find(table, "t"))
        first_kept--;
    while (count < first_kept && table->columns[first_kept - 1].is_parameter &&
           first_kept - 1 != seed)
        first_kept--;
    for (size_t i = first_kept; i < table->read_width; i++, set.kept_count++) {
        groups_drop_key(&set, i);
        set.keys[set.key_count++] = i;
    }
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

static size_t position_of(const groups *set, size_t index)
{
    size_t position = 0;
    while (position < set->key_count && set->keys[position] != index)
        position++;
    return position;
}

bool groups_has_key(const groups *set, size_t index)
{
    return position_of(set, index) < set->key_count;
}

bool groups_shows_key(const groups *set, size_t index)
{
    return position_of(set, index) < shown_count(set);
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
    set->kept_count -= groups_has_key(set, index) && !groups_shows_key(set, index);
    size_t kept = 0;
    for (size_t i = 0; i < set->key_count; i++)
        if (set->keys[i] != index)
            set->keys[kept++] = set->keys[i];
    set->key_count = kept;
}

void groups_drop_row_numbers(groups *set)
{
    const rows *table = set->table;
    for (size_t i = 0; i < table->read_width; i++) {
        if (!groups_has_key(set, i) || !input_counts_rows(&table->input, table->columns[i].source))
            continue;
        groups_drop_key(set, i);
        if (!set->quiet)
            warn_at(rows_place(table), table->columns[i].name,
                    "it seems that this numbers the rows, so it is no key; name it in --by to "
                    "keep it");
    }
}

void groups_warn_of_unused(const groups *set, const char *advice)
{
    rows *table = set->table;
    for (size_t i = 0; i < table->width; i++)
        if (groups_has_key(set, i) || table->header.at[i].about.role == ROLE_PARAMETER ||
            (i < table->read_width && input_counts_rows(&table->input, i)))
            rows_use(table, i);
    warn_of_unused(&table->header, table->used, (place){rows_place(table).file, 0}, advice);
}

static inline void add_number(fd_text *key, double value)
{
    value += 0.0; /* -0 is 0 */
    fd_text_append(key, (const char *)&value, sizeof value);
}

static void add_text(fd_text *key, const char *text)
{
    add_number(key, NAN);
    fd_text_append(key, text, strlen(text) + 1);
}

/* Numbers count by value, so that 1 and 1.0 are one key. Long strings of digits are serial numbers
 * or seeds, which a double would confuse. */
static inline void add_cell(fd_text *key, fd_cell cell)
{
    const bool serial =
        fabs(cell.value) >= 0x1p53 && cell.text[strspn(cell.text, "0123456789")] == 0;
    if (cell.kind == FD_CELL_NUMBER && !serial)
        add_number(key, cell.value);
    else
        add_text(key, cell.text);
}

static bool is_label(const column *about)
{
    return !about->quantity && !about->unit;
}

/* Of a column that is no label. */
static inline fd_cell key_cell(rows *table, size_t index)
{
    const column *about = &table->columns[index];
    if (!about->unit)
        return (fd_cell){FD_CELL_NUMBER, rows_setting(table, index).real, ""};
    if (about->change > 0 && isnan(rows_setting(table, index).real))
        return (fd_cell){FD_CELL_MISSING, NAN, ""};
    const fd_cell cell = rows_number(table, index);
    if (cell.kind == FD_CELL_MISSING && about->role == ROLE_COORDINATE)
        fail_at(rows_place(table), about->name, "a key needs a value, but the cell is empty or NA");
    return cell;
}

/* The key of the current row as it stands, which is quick to make. */
static void spell_key(groups *set)
{
    set->key.length = 0;
    for (const size_t *index = set->keys; index < set->keys + set->key_count; index++) {
        const column *about = &set->table->columns[*index];
        const double quick = about->unit ? quick_number(set->table, *index) : NAN;
        if (!isnan(quick))
            add_number(&set->key, quick);
        else if (is_label(about))
            add_text(&set->key, rows_label(set->table, *index));
        else
            add_cell(&set->key, key_cell(set->table, *index));
    }
}

/* The key that all spellings share. */
static void unify_key(groups *set)
{
    set->key.length = 0;
    for (size_t i = 0; i < set->key_count; i++) {
        const size_t index = set->keys[i];
        fd_cell cell = is_label(&set->table->columns[index])
                           ? plain_cell(rows_label(set->table, index))
                           : key_cell(set->table, index);
        if (cell.kind == FD_CELL_NUMBER)
            cell.value = long_numbers_unify(&set->long_numbers[i], cell.value, cell.text);
        add_cell(&set->key, cell);
    }
}

static size_t look_up_key(groups *set)
{
    const size_t entry = fd_index_add(&set->index, set->key.bytes, set->key.length);
    need_memory(!set->key.failed && entry != FD_INDEX_NONE &&
                FD_RESERVE(set->group_of, set->spelling_capacity, entry + 1));
    return entry;
}

static size_t add_group(groups *set)
{
    /* Writing the cells checks the parameters among them. */
    set->key.length = 0;
    for (size_t i = 0; i < shown_count(set); i++)
        rows_write(set->table, set->keys[i], &set->key);
    need_memory(fd_text_string(&set->key) &&
                FD_RESERVE(set->starts, set->capacity, set->count + 1));
    set->starts[set->count] = set->cells.length;
    fd_text_append(&set->cells, set->key.bytes, set->key.length + 1);
    need_memory(!set->cells.failed);
    return set->count++;
}

/* The labels 1.1 and 1.10 may well be two cells or dishes. Warns of the first such pair. */
static void warn_of_pooled_labels(groups *set, size_t group)
{
    const char *first = set->cells.bytes + set->starts[group];
    for (size_t i = 0; i < shown_count(set) && !set->quiet; i++) {
        const column *about = &set->table->columns[set->keys[i]];
        const size_t size = strcspn(first, "\t");
        const char *label = is_label(about) ? rows_label(set->table, set->keys[i]) : "";
        if (plain_cell(label).kind == FD_CELL_NUMBER &&
            (strlen(label) != size || memcmp(label, first, size) != 0)) {
            warn_at(rows_place(set->table), about->name,
                    "'%.*s' and '%s' are one number, so their rows are pooled; if they are "
                    "different labels, put a letter before them",
                    (int)size, first, label);
            set->quiet = true;
        }
        first += size + 1;
    }
}

size_t groups_find(groups *set)
{
    const size_t known = set->index.count;
    spell_key(set);
    const size_t spelled = look_up_key(set);
    if (spelled >= known) {
        unify_key(set);
        const size_t unified = look_up_key(set);
        if (unified >= known)
            set->group_of[unified] = add_group(set);
        else
            warn_of_pooled_labels(set, set->group_of[unified]);
        set->group_of[spelled] = set->group_of[unified];
    }
    return set->group_of[spelled];
}

void groups_write_header(const groups *set)
{
    for (size_t i = 0; i < shown_count(set); i++)
        output_column(set->table->columns[set->keys[i]].name);
}

void groups_write_keys(const groups *set, size_t group, fd_text *row)
{
    fd_text_add(row, set->cells.bytes + set->starts[group]);
}

phrase groups_describe(const groups *set, size_t group)
{
    return output_describe(set->cells.bytes + set->starts[group], shown_count(set));
}

void groups_free(groups *set)
{
    for (size_t i = 0; i < set->key_count; i++)
        long_numbers_free(&set->long_numbers[i]);
    free(set->long_numbers);
    free(set->group_of);
    free(set->keys);
    fd_index_free(&set->index);
    fd_text_free(&set->key);
    fd_text_free(&set->cells);
    free(set->starts);
}
