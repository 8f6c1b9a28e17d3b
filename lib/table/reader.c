/* The rows of a table. cells.c reads what is in them. */
#include "table/reader.h"

#include <ctype.h>

#include "table/header.h"

fd_reader *fd_reader_alloc(const fd_vocabulary *vocabulary)
{
    fd_reader *reader = calloc(1, sizeof *reader);
    if (reader)
        reader->vocabulary = vocabulary;
    return reader;
}

void fd_reader_free(fd_reader *reader)
{
    if (!reader)
        return;
    fd_lines_close(&reader->lines);
    fd_columns_free(&reader->columns);
    fd_record_free(&reader->row);
    free(reader);
}

static bool has_number(const fd_record *record)
{
    for (size_t i = 0; i < record->filled; i++) {
        const char *cell = fd_record_cell(record, i);
        fd_numeral numeral;
        if (!isalpha((unsigned char)*cell) &&
            (fd_parse_number(cell, &numeral.value) || fd_numeral_read(cell, &numeral)))
            return true;
    }
    return false;
}

static bool is_word(const char *cell)
{
    fd_numeral numeral;
    return !fd_is_missing(cell) && !fd_numeral_read(cell, &numeral);
}

static bool continues_label(const char *before, const char *cell)
{
    return is_word(before) && is_word(cell);
}

/* Aligned columns are split at wide gaps if that gives the right count, and else at all gaps. If
 * that gives too many, neighbouring words are one label. */
static bool split(fd_reader *reader, fd_span line)
{
    fd_record *row = &reader->row;
    const bool spaced = reader->separator >= FD_SPACES;
    if (!fd_record_split(row, line, spaced ? FD_WIDE_SPACES : reader->separator, &reader->lines,
                         &reader->fault))
        return false;
    if (!spaced)
        return true;
    if (row->filled != reader->columns.width && row->line == reader->lines.place.line &&
        !fd_record_split(row, line, FD_SPACES, &reader->lines, &reader->fault))
        return false;
    if (row->filled > reader->columns.width)
        fd_record_join(row, has_number(row) ? continues_label : fd_continues_heading);
    return true;
}

/* A comment may be a row that was switched off, or one whose label starts with #. */
static void report_comment(fd_reader *reader, fd_span line)
{
    const size_t size = (size_t)(line.end - line.at);
    if (size > 1 && line.at[1] != ' ' && !memchr(line.at, '"', size) && split(reader, line) &&
        reader->row.filled == reader->columns.width && has_number(&reader->row)) {
        fd_fault_set(&reader->fault, reader->row.line, NULL,
                     "skipped as a comment; if it is a row, put its first cell in quotes");
        reader->vocabulary->warn(&reader->fault);
    }
}

/* The next record that is neither blank nor a comment. */
static fd_read next_record(fd_reader *reader)
{
    const fd_record *row = &reader->row;
    for (;;) {
        fd_span line;
        const fd_read read = fd_lines_next(&reader->lines, &line, &reader->fault);
        if (read != FD_READ_ONE)
            return read;
        if (fd_is_comment(line)) {
            if (!reader->lines.held)
                report_comment(reader, line);
            continue;
        }
        if (!split(reader, line))
            return FD_READ_FAULT;
        const bool quoted_comment = row->filled == 1 && reader->columns.width > 1 &&
                                    strncmp(fd_record_cell(row, 0), "# ", 2) == 0;
        if (row->filled > 0 && !quoted_comment)
            return FD_READ_ONE;
    }
}

static bool is_header(const fd_reader *reader)
{
    return !has_number(&reader->row) &&
           fd_columns_named_by(&reader->columns, &reader->row, reader->vocabulary);
}

/* Takes the current record as the header, and looks at the rows under it for the decimal mark. */
static bool adopt_header(fd_reader *reader)
{
    fd_lines *lines = &reader->lines;
    if (!fd_columns_adopt(&reader->columns, &reader->row, reader->vocabulary, &reader->fault))
        return false;

    const fd_place start = lines->place;
    const uint64_t header_line = reader->row.line;
    lines->held = true;
    reader->marks = (fd_marks){0};
    while (!reader->marks.point && fd_may_look_ahead(lines, start) &&
           next_record(reader) == FD_READ_ONE && !is_header(reader))
        for (size_t i = 0; i < reader->columns.count; i++)
            if (reader->columns.items[i].numeric)
                fd_reader_number(reader, i);
    reader->marks.doubtful_line = 0;
    reader->row.line = header_line;
    lines->place = start;
    lines->held = false;
    return true;
}

bool fd_reader_start(fd_reader *reader, FILE *stream)
{
    fd_lines_close(&reader->lines);
    fd_lines_open(&reader->lines, stream);
    reader->lines.held = true;
    return fd_header_find(&reader->lines, reader->vocabulary, &reader->row, &reader->separator,
                          &reader->fault) &&
           adopt_header(reader);
}

static const char *name_at(const fd_columns *columns, size_t position)
{
    for (size_t i = 0; i < columns->count; i++)
        if (columns->items[i].position == position)
            return columns->items[i].name;
    return NULL;
}

static bool check_shape(fd_reader *reader)
{
    const fd_record *row = &reader->row;
    const fd_columns *columns = &reader->columns;
    const size_t count = reader->separator >= FD_SPACES ? row->filled : row->count;
    if (count < columns->width)
        return fd_fault_set(&reader->fault, row->line, name_at(columns, count),
                            "the row is short: it has %zu of %zu cells", count, columns->width);
    if (row->filled > columns->width)
        return fd_fault_set(&reader->fault, row->line, NULL,
                            "the row has %zu cells and the header %zu; a cell that holds the "
                            "separator needs quotes",
                            row->filled, columns->width);
    if (columns->gaps) {
        size_t unnamed = 0;
        for (size_t i = 0; i < row->filled; i++)
            unnamed += *fd_record_cell(row, i) != '\0';
        for (size_t i = 0; i < columns->count; i++)
            unnamed -= *fd_reader_cell(reader, i) != '\0';
        if (unnamed > 0)
            return fd_fault_set(&reader->fault, row->line, NULL,
                                "a value stands in a column that has no name");
    }
    return true;
}

static bool may_be_title(const fd_reader *reader)
{
    return reader->row.filled < reader->columns.width && !has_number(&reader->row);
}

/* `cat` leaves the title of a later table among the rows. If only such lines stand between the
 * current record and a header, that header becomes the current record. */
static bool skip_title(fd_reader *reader)
{
    fd_lines *lines = &reader->lines;
    const fd_place start = lines->place;
    fd_record title = reader->row;
    reader->row = (fd_record){0};
    lines->held = true;
    bool found = false;
    for (int i = 0; i < 5 && !found && next_record(reader) == FD_READ_ONE; i++) {
        found = is_header(reader);
        if (!may_be_title(reader))
            break;
    }
    lines->held = false;

    if (found) {
        fd_fault_set(&reader->fault, title.line, NULL, "skipped as the title of the next table");
        reader->vocabulary->warn(&reader->fault);
        fd_record_free(&title);
    } else {
        fd_record_free(&reader->row);
        reader->row = title;
        lines->place = start;
    }
    return found;
}

fd_read fd_reader_next(fd_reader *reader)
{
    for (;;) {
        const fd_read read = next_record(reader);
        if (read != FD_READ_ONE)
            return read;
        if (!is_header(reader) && !(may_be_title(reader) && skip_title(reader)))
            return check_shape(reader) ? FD_READ_ONE : FD_READ_FAULT;
        if (!adopt_header(reader))
            return FD_READ_FAULT;
    }
}
