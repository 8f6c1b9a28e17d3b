#include "table/header/given_names.h"

#include "table/header/cell_counts.h"
#include "table/header/rename.h"
#include "table/number/notation.h"

static bool is_given(const char *cell, const fd_vocabulary *vocabulary)
{
    const fd_naming *naming = vocabulary->naming;
    fd_column_name name = fd_column_name_read(cell, vocabulary);
    if (!name.known)
        name = fd_column_name_guess(cell, vocabulary);
    for (size_t i = 0; i < naming->name_count; i++) {
        const fd_column_name given = fd_column_name_read(naming->names[i], vocabulary);
        if (name.known ? given.known && strcmp(name.term.name, given.term.name) == 0
                       : strcmp(cell, naming->names[i]) == 0)
            return true;
    }
    return fd_is_renamed(cell, vocabulary);
}

/* A line with most of the user's names is a header, and its own order and units count. */
static bool repeats_names(fd_scanner *scanner, fd_place line)
{
    const fd_record *cells = &scanner->record;
    scanner->lines.place = line;
    if (fd_scanner_next_line(scanner) != FD_READ_ONE ||
        !fd_scanner_split_names(scanner, fd_scanner_separator(scanner)))
        return false;
    size_t given = 0;
    for (size_t i = 0; i < cells->filled; i++)
        given += is_given(fd_record_cell(cells, i), scanner->vocabulary);
    return 2 * given > cells->filled && 2 * given > scanner->vocabulary->naming->name_count;
}

/* Whether the record has a cell for each name, and no word where a number belongs. */
static bool fits_names(const fd_scanner *scanner, const fd_header *header)
{
    const fd_record *row = &scanner->record;
    const size_t width = header->names.count;
    if (row->count < width || row->filled > width || !fd_has_digits(row))
        return false;
    for (size_t i = 0; i < width; i++) {
        const char *cell = fd_record_cell(row, i);
        bool logical;
        if (fd_header_unit(header, i, scanner->vocabulary) && !fd_is_number(cell) &&
            !fd_is_missing(cell) && !fd_logical_read(cell, &logical))
            return false;
    }
    return true;
}

/* Splits the next line of text as a row, at its own separator. `place` is set before that line. */
static bool next_row(fd_scanner *scanner, fd_lookahead *look, fd_place *place)
{
    do {
        *place = scanner->lines.place;
        if (!fd_lookahead_goes_on(look, scanner) || fd_scanner_next_line(scanner) != FD_READ_ONE)
            return false;
    } while (scanner->kind != FD_LINE_TEXT);
    const fd_place after = scanner->lines.place;
    const fd_separator separator = fd_scanner_separator(scanner);
    scanner->layout.separator = separator >= FD_SPACES ? FD_SPACES : separator;
    scanner->lines.place = *place;
    look->records++;
    if (fd_scanner_next(scanner) != FD_READ_ONE) { /* a title may leave a quote open */
        scanner->record.count = scanner->record.filled = 0;
        scanner->lines.place = after;
    }
    return true;
}

/* "Bead 3" may fit two names. It is a title if the line under it has another separator. */
static bool is_title(fd_scanner *scanner, fd_lookahead look)
{
    const fd_cell_counts counts = fd_count_cells(&scanner->record, scanner->vocabulary);
    const fd_layout layout = scanner->layout;
    const fd_place after = scanner->lines.place;
    fd_place below;
    const bool title = counts.numbers + counts.missing < counts.cells &&
                       next_row(scanner, &look, &below) &&
                       scanner->layout.separator != layout.separator;
    scanner->layout = layout;
    scanner->lines.place = after;
    return title;
}

/* If there is no row that fits the names, `last` is the last line with a number, if any. */
static bool find_first_row(fd_scanner *scanner, const fd_header *header, fd_place *row,
                           fd_record *last)
{
    fd_lookahead look = fd_lookahead_start(scanner);
    while (next_row(scanner, &look, row)) {
        if (fd_has_digits(&scanner->record))
            *last = (fd_record){.line = scanner->record.line, .filled = scanner->record.filled};
        if (fits_names(scanner, header) && !is_title(scanner, look))
            return true;
    }
    return false;
}

static bool refuse_names(fd_fault *fault, const fd_record *row, size_t name_count)
{
    if (row->filled == name_count)
        return fd_fault_set(fault, row->line, NULL,
                            "--names: no row has numbers where they belong; check their order");
    return fd_fault_set(fault, row->line, NULL, "the row has %zu cells, but --names gives %zu",
                        row->filled, name_count);
}

bool fd_give_names(fd_scanner *scanner, fd_start *start, fd_header *header)
{
    fd_naming *naming = scanner->vocabulary->naming;
    const fd_layout own_layout = scanner->layout;
    if (!naming || naming->name_count == 0 || repeats_names(scanner, start->header))
        return true;

    fd_header_free(header);
    header->commented = false;
    for (size_t i = 0; i < naming->name_count; i++)
        fd_record_add(&header->names, naming->names[i]);
    if (header->names.text.failed)
        return fd_fault_memory(&scanner->fault);

    scanner->layout = (fd_layout){.width = naming->name_count, .headless = true};
    scanner->lines.place = start->titles;
    fd_place row;
    fd_record last = {0};
    if (find_first_row(scanner, header, &row, &last)) {
        naming->names_used = true;
        start->header = row;
        header->names.line = row.line + 1;
        return true;
    }
    scanner->layout = own_layout;
    return start->fits_rows || last.line == 0 ||
           refuse_names(&scanner->fault, &last, naming->name_count);
}
