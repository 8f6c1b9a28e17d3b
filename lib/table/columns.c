#include "table/columns.h"

#include <strings.h>

#include "table/units.h"

static size_t find(const fd_columns *columns, const char *name)
{
    return fd_index_find(&columns->names, name, strlen(name));
}

/* A label that a later table spells in another case. T is still not t. */
static size_t find_loosely(const fd_columns *columns, const char *name)
{
    for (size_t i = 0; i < columns->count; i++)
        if (!columns->items[i].numeric && strcasecmp(name, columns->items[i].name) == 0)
            return i;
    return FD_INDEX_NONE;
}

static bool is_optional(const char *name, const fd_vocabulary *vocabulary)
{
    const char *suffix = vocabulary->optional_suffix;
    return suffix && strlen(name) > strlen(suffix) &&
           strcmp(name + strlen(name) - strlen(suffix), suffix) == 0;
}

static size_t add(fd_columns *columns, const char *name, bool numeric)
{
    char *copy = strdup(name);
    if (!copy || !FD_RESERVE(columns->items, columns->capacity, columns->count + 1) ||
        fd_index_add(&columns->names, name, strlen(name)) == FD_INDEX_NONE) {
        free(copy);
        return FD_INDEX_NONE;
    }
    columns->items[columns->count] = (fd_column){copy, numeric, FD_INDEX_NONE, 1};
    return columns->count++;
}

static bool place(fd_columns *columns, const fd_record *header, size_t position, bool first,
                  const fd_vocabulary *vocabulary, fd_fault *fault)
{
    const char *cell = fd_record_cell(header, position);
    const fd_heading heading = fd_heading_read(cell, vocabulary);
    const char *name = heading.known ? heading.term.name : cell;
    size_t index = find(columns, name);
    if (index == FD_INDEX_NONE && !first)
        index = find_loosely(columns, name);
    if (index == FD_INDEX_NONE && !first && !is_optional(name, vocabulary))
        return fd_fault_set(fault, header->line, cell, "the first table has no such column");
    if (index == FD_INDEX_NONE)
        index = add(columns, name, heading.known && heading.term.unit);
    if (index == FD_INDEX_NONE)
        return fd_fault_memory(fault);

    fd_column *column = &columns->items[index];
    if (column->position != FD_INDEX_NONE)
        return fd_fault_set(fault, header->line, column->name,
                            "duplicate column: it stands twice in the header");
    column->position = position;
    column->factor = 1;
    if (heading.known && heading.unit[0] != '\0') {
        const char *ours = heading.term.unit ? heading.term.unit : "";
        column->factor = fd_unit_factor(heading.unit, ours);
        if (column->factor == 0)
            return fd_fault_set(fault, header->line, column->name,
                                "cannot convert the unit '%s'; give it %s%s", heading.unit,
                                *ours ? "in " : "with no unit", ours);
    }
    return true;
}

bool fd_columns_adopt(fd_columns *columns, const fd_record *header, const fd_vocabulary *vocabulary,
                      fd_fault *fault)
{
    const bool first = columns->count == 0;
    for (size_t i = 0; i < columns->count; i++)
        columns->items[i].position = FD_INDEX_NONE;
    columns->width = header->filled;
    columns->gaps = false;

    for (size_t position = 0; position < header->filled; position++) {
        if (*fd_record_cell(header, position) == '\0')
            columns->gaps = true;
        else if (!place(columns, header, position, first, vocabulary, fault))
            return false;
    }
    for (size_t i = 0; i < columns->count; i++) {
        const fd_column *column = &columns->items[i];
        if (column->position == FD_INDEX_NONE && !is_optional(column->name, vocabulary))
            return fd_fault_set(fault, header->line, column->name,
                                "missing here, but the first table has it");
    }
    return true;
}

bool fd_columns_named_by(const fd_columns *columns, const fd_record *record,
                         const fd_vocabulary *vocabulary)
{
    size_t named = 0;
    for (size_t i = 0; i < record->filled; i++) {
        const char *cell = fd_record_cell(record, i);
        const fd_heading heading = fd_heading_read(cell, vocabulary);
        named += find(columns, heading.known ? heading.term.name : cell) != FD_INDEX_NONE;
    }
    return 2 * named > record->filled || (named > 0 && 2 * named >= columns->count);
}

void fd_columns_free(fd_columns *columns)
{
    for (size_t i = 0; i < columns->count; i++)
        free(columns->items[i].name);
    free(columns->items);
    fd_index_free(&columns->names);
    *columns = (fd_columns){0};
}
