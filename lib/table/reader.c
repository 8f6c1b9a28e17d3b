#include "table/reader.h"

#include "table/header/cell_counts.h"
#include "table/header/given_names.h"
#include "table/header/rename.h"
#include "table/header/row_names.h"
#include "table/header/skipped.h"
#include "table/header/titles.h"

enum { MOST_TITLES = 5 };

fd_reader *fd_reader_alloc(const fd_vocabulary *vocabulary)
{
    fd_reader *reader = calloc(1, sizeof *reader);
    if (reader)
        reader->scanner.vocabulary = vocabulary;
    return reader;
}

void fd_reader_free(fd_reader *reader)
{
    if (!reader)
        return;
    fd_lines_close(&reader->scanner.lines);
    fd_record_free(&reader->scanner.record);
    fd_header_free(&reader->header);
    fd_columns_free(&reader->columns);
    free(reader);
}

/* Whether the current record is a header again, as `cat` leaves it. A comment must name every
 * column, and nothing else. */
static bool is_header(const fd_reader *reader)
{
    const fd_scanner *scanner = &reader->scanner;
    const size_t cells = scanner->record.filled, columns = reader->columns.count;
    if (fd_has_digits(&scanner->record))
        return false;
    const size_t named =
        fd_columns_named_by(&reader->columns, &scanner->record, scanner->vocabulary);
    if (scanner->kind == FD_LINE_COMMENT)
        return reader->header.commented && named == cells && named == columns;
    return 2 * named > cells || (named > 0 && 2 * named >= columns);
}

static void find_decimal_mark(fd_reader *reader)
{
    fd_decimal_marks marks = {.warned = true};
    fd_lookahead look = fd_lookahead_start(&reader->scanner);
    while (!marks.point && fd_lookahead_next(&look, &reader->scanner) && !is_header(reader))
        for (size_t i = 0; i < reader->columns.count; i++)
            if (reader->columns.items[i].unit)
                fd_cell_number(&reader->scanner, &reader->columns.items[i], &marks);
    fd_lookahead_undo(&look, &reader->scanner);
    reader->marks = (fd_decimal_marks){.point = marks.point, .comma = marks.comma};
}

/* Reads a header, whose titles are held, and learns from the rows under it. */
static bool start_table(fd_reader *reader, fd_start start)
{
    fd_scanner *scanner = &reader->scanner;
    fd_columns *columns = &reader->columns;
    const bool first = columns->count == 0;
    reader->headers++;
    scanner->lines.place = start.header;
    const bool headless = scanner->layout.headless;
    if ((!headless && !fd_header_read(scanner, &reader->header)) ||
        !fd_rename_columns(&reader->header.names, scanner->vocabulary, &scanner->fault))
        return false;
    if (!headless)
        fd_find_row_names(scanner, &reader->header);
    if (!fd_columns_match(columns, &reader->header, scanner))
        return false;
    for (fd_column *at = columns->items; first && at < columns->items + columns->count; at++)
        at->counts_rows = fd_counts_rows(scanner, at->name, at->position);
    find_decimal_mark(reader);
    fd_report_skipped(scanner, columns, start.titles, reader->header.names.line);
    scanner->record.line = reader->header.names.line;
    return true;
}

bool fd_reader_start(fd_reader *reader, FILE *stream)
{
    fd_scanner *scanner = &reader->scanner;
    fd_lines_close(&scanner->lines);
    fd_lines_open(&scanner->lines, stream);
    scanner->skips_reported = 0;
    fd_record_free(&reader->header.units);

    fd_start start;
    if (!fd_find_header(scanner, &start, &reader->header.units) ||
        !fd_give_names(scanner, &start, &reader->header))
        return false;
    if (start.missing && !scanner->layout.headless)
        return fd_fault_set(&scanner->fault, start.header.line + 1, NULL,
                            "no header: name the columns in the first row, in a comment above it, "
                            "or with --names");
    return start_table(reader, start);
}

static const char *name_at(const fd_columns *columns, size_t position)
{
    for (size_t i = 0; i < columns->count; i++)
        if (columns->items[i].position == position)
            return columns->items[i].name;
    return NULL;
}

static bool has_unnamed_value(const fd_reader *reader)
{
    const fd_record *row = &reader->scanner.record;
    const fd_layout *layout = &reader->scanner.layout;
    size_t values = 0, named = 0;
    for (size_t i = 0; i < layout->width; i++)
        values += *fd_record_cell(row, i) != '\0';
    for (size_t i = 0; i < reader->columns.count; i++)
        named += *fd_reader_cell(reader, i) != '\0';
    named += layout->row_names == FD_ROW_NUMBERS && !isnan(fd_row_number(fd_record_cell(row, 0)));
    return values > named;
}

static bool check_row(fd_reader *reader)
{
    fd_scanner *scanner = &reader->scanner;
    const fd_record *row = &scanner->record;
    const size_t width = scanner->layout.width;
    const bool printed = scanner->layout.separator >= FD_SPACES;
    if (printed && strcmp(fd_record_cell(row, row->filled - 1), "...") == 0)
        return fd_fault_set(&scanner->fault, row->line, NULL,
                            "this print leaves out rows; save the table as CSV");
    if (row->count < width)
        return fd_fault_set(&scanner->fault, row->line, name_at(&reader->columns, row->count),
                            "the row is short: it has %zu of %zu cells%s", row->count, width,
                            printed ? "; if this is a print from R or pandas, save it as CSV" : "");
    if (row->filled > width + scanner->layout.remarks)
        return fd_fault_set(&scanner->fault, row->line, NULL,
                            "the row has %zu cells and %s %zu; each column needs a name, "
                            "and a cell that holds the separator needs quotes",
                            row->filled, scanner->layout.headless ? "--names" : "the header",
                            width);
    if (reader->columns.gaps && has_unnamed_value(reader))
        return fd_fault_set(&scanner->fault, row->line, NULL,
                            "a value stands in a column that has no name");
    if (scanner->lines.unended)
        fd_scanner_warn(scanner, row->line, NULL,
                        "the last line has no end, so its last cell may have been cut short");
    return true;
}

static bool may_be_title(const fd_scanner *scanner)
{
    return scanner->record.filled < scanner->layout.width - scanner->layout.shift &&
           !fd_has_digits(&scanner->record);
}

/* `cat` leaves the title of a later table among the rows. This tells whether only such lines stand
 * between here and a header. It leaves the current record as it was. */
static bool is_title(fd_reader *reader)
{
    fd_scanner *scanner = &reader->scanner;
    if (!may_be_title(scanner))
        return false;
    const fd_record title = scanner->record;
    const bool unended = scanner->lines.unended;
    scanner->record = (fd_record){0};
    fd_lookahead look = fd_lookahead_start(scanner);
    bool found = false, titles = true;
    while (!found && titles && look.records < MOST_TITLES && fd_lookahead_next(&look, scanner)) {
        found = is_header(reader);
        titles = may_be_title(scanner);
    }
    fd_lookahead_undo(&look, scanner);
    fd_record_free(&scanner->record);
    scanner->record = title;
    scanner->lines.unended = unended;
    return found;
}

/* Most rows are short lines of ASCII, with the right count of clean cells, like the row before.
 * Such a row needs no guess, warning or fault, and is split right from the buffer. For any other
 * line this is false, and reads nothing. */
static bool read_plain_row(fd_reader *reader)
{
    enum { SHORT_LINE = 1024 };
    fd_scanner *scanner = &reader->scanner;
    fd_lines *lines = &scanner->lines;
    fd_record *row = &scanner->record;
    if (row->parsed == 0 || !lines->ascii || reader->columns.gaps ||
        scanner->layout.separator >= FD_BARS)
        return false;

    const fd_text_span text = fd_lines_unread(lines);
    const size_t left = (size_t)(text.end - text.at);
    const char *newline = memchr(text.at, '\n', left < SHORT_LINE ? left : SHORT_LINE);
    if (!newline || newline == text.at || *text.at == '#' || *text.at == '`')
        return false;
    const fd_text_span line = {text.at, newline - (newline[-1] == '\r')};
    if (!fd_record_split_clean(row, line, scanner->layout.separator) ||
        row->count != scanner->layout.width || (isnan(row->fields[0].value) && !fd_has_digits(row)))
        return false;

    lines->place.offset += (size_t)(newline + 1 - text.at);
    row->line = ++lines->place.line;
    return true;
}

static fd_read read_any_row(fd_reader *reader)
{
    fd_scanner *scanner = &reader->scanner;
    for (;;) {
        const fd_place place = scanner->lines.place;
        scanner->lines.held = place.offset; /* it may be a header, which is read again */
        const fd_read read = fd_scanner_next(scanner);
        if (read != FD_READ_ONE)
            return read;
        if (scanner->kind == FD_LINE_BLANK)
            continue;

        if (scanner->kind == FD_LINE_TEXT && fd_has_digits(&scanner->record))
            return check_row(reader) ? FD_READ_ONE : FD_READ_FAULT;

        if (is_header(reader)) {
            fd_record_free(&reader->header.units);
            scanner->layout = (fd_layout){.separator = scanner->layout.separator};
            if (!start_table(reader, (fd_start){.titles = place, .header = place}))
                return FD_READ_FAULT;
        } else if (scanner->kind == FD_LINE_COMMENT) {
            fd_report_comment(scanner, &reader->columns);
        } else if (is_title(reader)) {
            fd_scanner_warn(scanner, scanner->record.line, NULL,
                            "skipped as the title of the next table");
        } else {
            return check_row(reader) ? FD_READ_ONE : FD_READ_FAULT;
        }
    }
}

fd_read fd_reader_next(fd_reader *reader)
{
    const fd_read read = read_plain_row(reader) ? FD_READ_ONE : read_any_row(reader);
    reader->parsed = reader->marks.point ? reader->scanner.record.parsed : 0;
    return read;
}
