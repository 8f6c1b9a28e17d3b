#include "table/header/header.h"

#include <math.h>

#include "table/header/cell_counts.h"
#include "table/number/notation.h"

enum { MOST_LINES = 6 };

/* The lines between the names and the first row of numbers. They may be rows too. */
typedef struct {
    struct {
        fd_record cells;
        fd_place after;
        bool commented;
    } lines[MOST_LINES];
    size_t count;
    fd_record first_row; /* empty if there is none near */
} block;

typedef enum { ROW, COMMENT, RULE, KEYS, STATISTICS, TYPES, UNITS, DESCRIPTION } role;

static fd_record take_record(fd_scanner *scanner)
{
    const fd_record record = scanner->record;
    scanner->record = (fd_record){0};
    return record;
}

const char *fd_header_unit(const fd_header *header, size_t position,
                           const fd_vocabulary *vocabulary)
{
    const char *cell = fd_record_cell(&header->names, position);
    fd_column_name name = fd_column_name_read(cell, vocabulary);
    if (!name.known)
        name = fd_column_name_guess(cell, vocabulary);
    return name.known ? name.term.unit : NULL;
}

/* A line may start with a row name, for which the names have no cell. */
static const char *cell_under(const fd_record *names, const fd_record *line, size_t position)
{
    const bool named =
        line->filled > names->filled ||
        (line->count > names->count && !isnan(fd_row_number(fd_record_cell(line, 0))));
    return fd_record_cell(line, position + named);
}

static void read_block(fd_scanner *scanner, block *under)
{
    const fd_separator rows = scanner->layout.separator;
    const fd_lookahead look = fd_lookahead_start(scanner);
    while (under->count < MOST_LINES && fd_lookahead_goes_on(&look, scanner) &&
           fd_scanner_next_line(scanner) == FD_READ_ONE) {
        const bool commented = scanner->kind == FD_LINE_COMMENT;
        const fd_separator separator = commented           ? fd_scanner_separator(scanner)
                                       : rows >= FD_SPACES ? FD_SPACES
                                                           : rows;
        if (scanner->kind == FD_LINE_BLANK || !fd_scanner_split_names(scanner, separator))
            continue;
        const fd_cell_counts counts = fd_count_cells(&scanner->record, scanner->vocabulary);
        if (!commented && counts.numbers > 0) {
            under->first_row = take_record(scanner);
            break;
        }
        if (scanner->record.filled == 0 || (commented && !fd_annotates(&counts)))
            continue;
        under->lines[under->count].cells = take_record(scanner);
        under->lines[under->count].after = scanner->lines.place;
        under->lines[under->count++].commented = commented;
    }
    fd_lookahead_undo(&look, scanner);
}

/* Text where numbers belong shows that a line is no row. It is taken for a description only if
 * there is more than one such cell, or it stands under the units, since one may be a slip of the
 * pen. */
static role role_of(const fd_scanner *scanner, const fd_header *header, const block *under,
                    size_t index)
{
    const fd_record *names = &header->names, *line = &under->lines[index].cells;
    const fd_cell_counts counts = fd_count_cells(line, scanner->vocabulary);
    const bool followed = under->first_row.filled > 0;
    size_t texts = 0, units = 0, under_our_names = 0, numbers = 0;
    for (size_t i = 0; i < names->filled; i++) {
        const char *cell = cell_under(names, line, i);
        const bool named = *fd_record_cell(names, i) != '\0';
        const bool ours = fd_header_unit(header, i, scanner->vocabulary) != NULL;
        bool logical;
        numbers += named && fd_is_number(cell);
        if (named && !fd_is_missing(cell) && !fd_is_number(cell) &&
            !fd_logical_read(cell, &logical) &&
            (ours || fd_is_number(cell_under(names, &under->first_row, i)))) {
            texts += !fd_is_dash(cell);
            units += fd_cell_is_unit(cell);
            under_our_names += ours;
        }
    }
    if (under->lines[index].commented)
        return units > 0 && (line->count == names->count || line->filled == names->filled)
                   ? UNITS
                   : COMMENT;
    if (counts.cells == 0)
        return followed ? RULE : ROW;
    if (counts.types == counts.cells)
        return TYPES;
    if (followed && line->extent <= names->indent)
        return KEYS;
    if (followed && counts.statistics == counts.cells && counts.units < counts.cells)
        return STATISTICS;
    /* 1 is the unit of a pure number, but 1 and m may as well be a value and a label. */
    if (units > 0 && 2 * units >= texts && (numbers == 0 || under_our_names > 0))
        return UNITS;
    if (followed && !fd_has_digits(line) && texts > (header->units.count > 0 ? 0 : 1))
        return DESCRIPTION;
    return ROW;
}

/* pandas writes overlap over mean, for what we call overlap_mean, and its keys under empty cells.
 */
static void join_names(fd_record *names, const fd_record *line, bool in_front)
{
    fd_record joined = {.line = names->line, .indent = in_front ? 0 : names->indent};
    fd_text name = {0};
    for (size_t i = 0; in_front && i < line->filled; i++)
        fd_record_add(&joined, fd_record_cell(line, i));
    for (size_t i = 0; i < names->count; i++) {
        const char *upper = fd_record_cell(names, i),
                   *lower = in_front ? "" : fd_record_cell(line, i);
        name.length = 0;
        fd_text_add(&name, upper);
        fd_text_add(&name, *upper != '\0' && *lower != '\0' ? "_" : "");
        fd_text_add(&name, lower);
        fd_record_add(&joined, fd_text_string(&name) ? name.bytes : "");
    }
    joined.text.failed |= name.failed;
    fd_text_free(&name);
    fd_record_free(names);
    *names = joined;
}

static void take_units(fd_header *header, const fd_record *line)
{
    for (size_t i = 0; i < header->names.filled; i++)
        fd_record_add(&header->units, cell_under(&header->names, line, i));
    header->units.line = line->line;
}

static bool take_line(fd_scanner *scanner, fd_header *header, const fd_record *line, role part)
{
    const bool spaced = scanner->layout.separator >= FD_SPACES;
    const size_t width = header->names.filled;
    if (spaced &&
        ((part == UNITS && line->filled < width) || (part == STATISTICS && line->filled != width)))
        return fd_fault_set(&scanner->fault, line->line, NULL,
                            "the header has several rows, and this one has %zu cells for %zu "
                            "names; %s",
                            line->filled, width,
                            part == UNITS ? "write - where there is no unit" : "save it as CSV");
    if (part == UNITS && header->units.count > 0)
        return fd_fault_set(&scanner->fault, line->line, NULL,
                            "the header has two rows of units; keep one");

    if (part == UNITS)
        take_units(header, line);
    else if (part == KEYS || part == STATISTICS)
        join_names(&header->names, line, spaced && part == KEYS);
    else if (part == DESCRIPTION)
        fd_scanner_warn(scanner, line->line, NULL, "skipped as a description of the columns");
    else if (part == TYPES)
        fd_scanner_warn(scanner, line->line, NULL,
                        "this is a table as R prints it, which rounds numbers and may leave out "
                        "rows and columns; write.csv keeps them");
    return !(header->names.text.failed || header->units.text.failed) ||
           fd_fault_memory(&scanner->fault);
}

static bool read_names(fd_scanner *scanner, fd_header *header, fd_place place, bool narrowly)
{
    scanner->lines.place = place;
    if (fd_scanner_next_line(scanner) != FD_READ_ONE)
        return false;
    header->commented = scanner->kind == FD_LINE_COMMENT;
    fd_separator separator = scanner->layout.separator;
    if (header->commented || separator >= FD_SPACES)
        separator = fd_scanner_separator(scanner);
    if (!fd_scanner_split_names(scanner,
                                narrowly && separator == FD_WIDE_SPACES ? FD_SPACES : separator))
        return false;
    fd_record_free(&header->names);
    header->names = take_record(scanner);
    return true;
}

/* If a row has more numbers than there are names, single spaces part names after all. */
static bool has_too_few_names(const fd_scanner *scanner, const fd_header *header,
                              const block *under)
{
    return fd_count_cells(&under->first_row, scanner->vocabulary).numbers >
           header->names.filled + (header->names.indent > 0);
}

/* R and pandas print what fits the terminal. */
static bool check_whole(fd_scanner *scanner, const fd_record *names)
{
    for (size_t i = 0; scanner->layout.separator >= FD_SPACES && i < names->filled; i++)
        if (strcmp(fd_record_cell(names, i), "...") == 0 ||
            strcmp(fd_record_cell(names, i), "\\") == 0)
            return fd_fault_set(&scanner->fault, names->line, NULL,
                                "this print leaves out columns, or wraps them; save it as CSV");
    return true;
}

/* LabVIEW names a column for comments, and leaves it out of the rows that have none. */
static void set_width(fd_layout *layout, fd_record *names)
{
    layout->remarks = strcmp(fd_record_cell(names, 0), "X_Value") == 0 &&
                      strcmp(fd_record_cell(names, names->filled - 1), "Comment") == 0;
    if (layout->remarks)
        names->count = --names->filled;
    layout->width = names->filled;
}

bool fd_header_read(fd_scanner *scanner, fd_header *header)
{
    const fd_place place = scanner->lines.place;
    if (!read_names(scanner, header, place, false))
        return false;
    block under = {0};
    read_block(scanner, &under);
    bool good =
        (!has_too_few_names(scanner, header, &under) || read_names(scanner, header, place, true)) &&
        check_whole(scanner, &header->names);

    for (size_t i = 0; good && i < under.count; i++) {
        const role part = role_of(scanner, header, &under, i);
        if (part == ROW)
            break;
        good = take_line(scanner, header, &under.lines[i].cells, part);
        scanner->lines.place = under.lines[i].after;
    }
    set_width(&scanner->layout, &header->names);

    for (size_t i = 0; i < under.count; i++)
        fd_record_free(&under.lines[i].cells);
    fd_record_free(&under.first_row);
    return good;
}

void fd_header_free(fd_header *header)
{
    fd_record_free(&header->names);
    fd_record_free(&header->units);
}
