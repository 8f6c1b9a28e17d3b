#include "table/header/columns.h"

#include <strings.h>

#include "table/header/cell_counts.h"
#include "table/header/rename.h"
#include "table/header/units.h"
#include "table/number/notation.h"

size_t fd_columns_find(const fd_columns *columns, const char *name)
{
    return fd_index_find(&columns->names, name, strlen(name));
}

/* A label that a later table spells in another case. T is still not t. */
static size_t find_loosely(const fd_columns *columns, const char *name)
{
    for (size_t i = 0; i < columns->count; i++)
        if (!columns->items[i].unit && strcasecmp(name, columns->items[i].name) == 0)
            return i;
    return FD_INDEX_NONE;
}

static bool ends_in(const char *name, const char *ending)
{
    return strlen(name) > strlen(ending) &&
           strcmp(name + strlen(name) - strlen(ending), ending) == 0;
}

static bool is_optional(const char *name, const fd_vocabulary *vocabulary)
{
    return vocabulary->optional_suffix && ends_in(name, vocabulary->optional_suffix);
}

static size_t add(fd_columns *columns, const char *name, const char *unit)
{
    char *copy = strdup(name);
    if (!copy || !FD_RESERVE(columns->items, columns->capacity, columns->count + 1) ||
        fd_index_add(&columns->names, name, strlen(name)) == FD_INDEX_NONE) {
        free(copy);
        return FD_INDEX_NONE;
    }
    columns->items[columns->count] =
        (fd_column){.name = copy, .unit = unit, .position = FD_INDEX_NONE};
    return columns->count++;
}

/* A header while it is being matched to the columns. */
typedef struct {
    fd_columns *columns;
    const fd_header *header;
    fd_scanner *scanner;
    bool first;
    bool computed; /* one of the caller's tools wrote it, so its labels are only labels */
} matching;

static bool names_column(const matching *work, const char *name, bool as_ending)
{
    const fd_record *names = &work->header->names;
    for (size_t i = 0; i < names->filled; i++) {
        const fd_column_name other =
            fd_column_name_read(fd_record_cell(names, i), work->scanner->vocabulary);
        if (other.known &&
            (as_ending ? ends_in(other.term.name, name) : strcmp(other.term.name, name) == 0))
            return true;
    }
    return false;
}

/* t_min is known as the least t, but in a table with no t it is far more likely t in minutes. */
static fd_column_name read_name(const matching *work, const char *cell, bool *guessed)
{
    const fd_vocabulary *vocabulary = work->scanner->vocabulary;
    fd_column_name read = fd_column_name_read(cell, vocabulary);
    read.known |= *read.term.partner != '\0' && names_column(work, read.term.partner, true);
    const fd_column_name guess = fd_column_name_guess(cell, vocabulary);
    *guessed = guess.known && !read.term.setting && !work->computed &&
               fd_columns_find(work->columns, cell) == FD_INDEX_NONE &&
               !names_column(work, guess.term.name, false);
    return *guessed ? guess : read;
}

static bool find_factor(const matching *work, fd_column *column, const char *theirs, uint64_t line,
                        double (*factor_of)(const char *theirs, const char *ours))
{
    const char *ours = column->unit ? column->unit : "";
    const double factor = factor_of(theirs, ours);
    if (factor == 0)
        return fd_fault_set(&work->scanner->fault, line, column->name,
                            "cannot convert the unit '%s'; give it %s%s", theirs,
                            *ours ? "in " : "with no unit", ours);
    if (column->factor != 0 && column->factor != factor)
        return fd_fault_set(&work->scanner->fault, line, column->name,
                            "the unit '%s' is not the one in the name above it", theirs);
    column->factor = factor;
    return true;
}

/* What a cell of the row of units gives, without any brackets; NULL if it gives none. */
static const char *stated_unit(const char *under, char bracketed[FD_NAME_SIZE])
{
    if (fd_bracketed_unit(under, bracketed) < strlen(under) && !strstr(under, "/("))
        under = bracketed;
    return fd_is_missing(under) || fd_is_dash(under) ? NULL : under;
}

/* The unit may stand in the name, in the row of units, or in both. */
static bool set_factor(const matching *work, fd_column *column, const fd_column_name *name,
                       bool guessed, const char *under)
{
    const fd_header *header = work->header;
    char bracketed[FD_NAME_SIZE];
    under = stated_unit(under, bracketed);
    snprintf(column->unit_below, sizeof column->unit_below, "%s", under ? under : "");

    column->factor = !name->known && *name->unit != '\0'; /* a label keeps the unit in its name */
    if (name->known && *name->unit != '\0' &&
        !find_factor(work, column, name->unit, header->names.line,
                     guessed ? fd_unit_factor_loosely : fd_unit_factor))
        return false;
    if (column->unit && under &&
        !find_factor(work, column, under, header->units.line, fd_unit_factor))
        return false;
    if (!name->known && name->term.unit && under && !work->scanner->vocabulary->uses_units_below &&
        fd_unit_factor(under, name->term.unit) != 1)
        fd_scanner_warn(work->scanner, header->units.line, column->name,
                        "this tool does not convert it, and drops the unit '%s'; put the unit in "
                        "brackets after the name",
                        under);
    return true;
}

/* The column of which this one gives an error or a bound, as force_sem does of force or force_mean.
 * NULL if there is none. */
static const fd_column *measure_of(const matching *work, const fd_column *error)
{
    const fd_columns *columns = work->columns;
    const char *suffix = strrchr(error->name, '_');
    if (!suffix || !fd_column_name_read(error->name, work->scanner->vocabulary).term.is_error)
        return NULL;
    for (size_t i = 0; i < 2; i++) {
        char wanted[FD_NAME_SIZE];
        snprintf(wanted, sizeof wanted, "%.*s%s", (int)(suffix - error->name), error->name,
                 i == 0 ? "" : "_mean");
        const size_t found = fd_columns_find(columns, wanted);
        if (found != FD_INDEX_NONE && columns->items[found].position != FD_INDEX_NONE)
            return &columns->items[found];
    }
    return NULL;
}

/* Beside "lifetime (ms)", a dead_time with no unit may be meant in ms too. */
static void warn_of_mixed_units(const matching *work, const fd_column *column)
{
    const fd_columns *columns = work->columns;
    for (const fd_column *at = columns->items; at < columns->items + columns->count; at++) {
        if (column->unit && at->unit && strcmp(at->unit, column->unit) == 0 &&
            at->position != FD_INDEX_NONE && at->factor != 0 && at->factor != 1) {
            fd_scanner_warn(work->scanner, work->header->names.line, column->name,
                            "it has no unit, so it is read in %s, unlike %s; put its unit in "
                            "brackets after the name",
                            column->unit, at->name);
            return;
        }
    }
}

/* A column with no unit is in ours. But people write "force (nN), force_sem" for both in nN. */
static void assume_unit(const matching *work, fd_column *column)
{
    const fd_column *measure = measure_of(work, column);
    const uint64_t line = work->header->names.line;
    char bracketed[FD_NAME_SIZE];
    const char *under = stated_unit(
        fd_record_cell(&work->header->units, column->position - work->scanner->layout.shift),
        bracketed);
    column->factor = 1;
    if (measure && measure->unit && under && fd_unit_factor(under, measure->unit) != 0) {
        column->factor = fd_unit_factor(under, measure->unit);
        return;
    }
    if (!measure)
        warn_of_mixed_units(work, column);
    if (!measure || measure->factor == 0 || measure->factor == 1)
        return;
    column->factor = measure->factor;
    fd_scanner_warn(work->scanner, line, column->name,
                    "it has no unit, so it is read in that of %s", measure->name);
}

static bool place(const matching *work, const char *cell, const char *unit, size_t position)
{
    fd_columns *columns = work->columns;
    fd_fault *fault = &work->scanner->fault;
    const uint64_t line = work->header->names.line;
    bool guessed;
    const fd_column_name read = read_name(work, cell, &guessed);
    const char *name = read.known ? read.term.name : cell;
    size_t index = fd_columns_find(columns, name);
    if (index == FD_INDEX_NONE && !work->first)
        index = find_loosely(columns, name);
    if (index == FD_INDEX_NONE && !work->first && !is_optional(name, work->scanner->vocabulary))
        return fd_fault_set(fault, line, cell, "the first table has no such column");
    if (index == FD_INDEX_NONE)
        index = add(columns, name, read.known ? read.term.unit : NULL);
    if (index == FD_INDEX_NONE)
        return fd_fault_memory(fault);

    fd_column *column = &columns->items[index];
    if (column->position != FD_INDEX_NONE)
        return fd_fault_set(fault, line, column->name,
                            "duplicate column: it stands twice in the header");
    column->position = position;
    if (!set_factor(work, column, &read, guessed, unit))
        return false;
    if (guessed)
        fd_scanner_warn(work->scanner, line, cell, "read as %s, given in %s", name, read.unit);
    return true;
}

bool fd_columns_match(fd_columns *columns, const fd_header *header, fd_scanner *scanner)
{
    const fd_record *names = &header->names;
    const fd_layout *layout = &scanner->layout;
    matching work = {columns, header, scanner, .first = columns->count == 0};
    for (size_t i = 0; i < names->filled; i++)
        work.computed |=
            fd_column_name_read(fd_record_cell(names, i), scanner->vocabulary).term.computed;
    for (size_t i = 0; i < columns->count; i++)
        columns->items[i].position = FD_INDEX_NONE;
    columns->gaps = layout->row_names == FD_ROW_NUMBERS;

    if (layout->row_names == FD_ROW_LABELS && !place(&work, "row_name", "", 0))
        return false;
    for (size_t i = 0; i < names->filled; i++) {
        const char *cell = fd_record_cell(names, i);
        if (*cell == '\0')
            columns->gaps = true;
        else if (!place(&work, cell, fd_record_cell(&header->units, i), i + layout->shift))
            return false;
    }
    for (size_t i = 0; i < columns->count; i++) {
        fd_column *column = &columns->items[i];
        if (column->factor == 0 && column->position != FD_INDEX_NONE)
            assume_unit(&work, column);
        column->plain_position = column->factor == 1 ? column->position : FD_INDEX_NONE;
        if (column->position == FD_INDEX_NONE && !is_optional(column->name, scanner->vocabulary))
            return fd_fault_set(&scanner->fault, names->line, column->name,
                                "missing here, but the first table has it");
    }
    return true;
}

static bool has_column(const fd_columns *columns, const fd_column_name *name)
{
    return name->known && fd_columns_find(columns, name->term.name) != FD_INDEX_NONE;
}

size_t fd_columns_named_by(const fd_columns *columns, const fd_record *record,
                           const fd_vocabulary *vocabulary)
{
    size_t named = 0;
    for (size_t i = 0; i < record->filled; i++) {
        const char *cell = fd_record_cell(record, i);
        const fd_column_name read = fd_column_name_read(cell, vocabulary);
        const fd_column_name guess = fd_column_name_guess(cell, vocabulary);
        named += has_column(columns, &read) || has_column(columns, &guess) ||
                 fd_columns_find(columns, cell) != FD_INDEX_NONE || fd_is_renamed(cell, vocabulary);
    }
    return named;
}

void fd_columns_free(fd_columns *columns)
{
    for (size_t i = 0; i < columns->count; i++)
        free(columns->items[i].name);
    free(columns->items);
    fd_index_free(&columns->names);
    *columns = (fd_columns){0};
}
