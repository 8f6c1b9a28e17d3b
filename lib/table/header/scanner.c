#include "table/header/scanner.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>

#include "table/header/cell_counts.h"
#include "table/number/notation.h"

static const char *skip(fd_text_span line, const char *bytes)
{
    while (line.at < line.end && strchr(bytes, *line.at))
        line.at++;
    return line.at;
}

static bool is_comment(fd_text_span line)
{
    line.at = skip(line, " ");
    return line.at < line.end && *line.at == '#' &&
           !(line.end - line.at >= 4 && memcmp(line.at, "#N/A", 4) == 0);
}

/* Three dashes are too few: R's data.table prints them in place of the rows that it leaves out. */
static bool is_blank_or_rule(fd_text_span line)
{
    if (strncmp(line.at, "```", 3) == 0) /* a fence of Markdown */
        return true;
    size_t strokes = 0;
    for (; line.at < line.end && strchr(" -=+:|", *line.at); line.at++)
        strokes += *line.at != ' ';
    return line.at == line.end && (strokes == 0 || strokes > 3);
}

fd_read fd_scanner_next_line(fd_scanner *scanner)
{
    const fd_read read = fd_lines_next(&scanner->lines, &scanner->line, &scanner->fault);
    if (read != FD_READ_ONE)
        return read;
    const fd_text_span line = scanner->line;
    scanner->record.line = scanner->lines.place.line;
    scanner->kind = *line.at >= '0' && *line.at <= '9' ? FD_LINE_TEXT
                    : is_comment(line)                 ? FD_LINE_COMMENT
                    : is_blank_or_rule(line)           ? FD_LINE_BLANK
                                                       : FD_LINE_TEXT;
    return FD_READ_ONE;
}

static fd_text_span text_of(const fd_scanner *scanner)
{
    const fd_text_span line = scanner->line;
    return scanner->kind == FD_LINE_COMMENT ? (fd_text_span){skip(line, "# \t"), line.end} : line;
}

static fd_cell_counts try_spaces(fd_scanner *scanner, fd_separator separator)
{
    if (!fd_record_split(&scanner->record, text_of(scanner), separator, NULL, &scanner->fault))
        return (fd_cell_counts){0};
    fd_record_join(&scanner->record, fd_continues_name);
    return fd_count_cells(&scanner->record, scanner->vocabulary);
}

/* As in "3 0,4 actinin": spaces, and no comma but in a number. */
static bool has_decimal_commas(fd_text_span line)
{
    size_t commas = 0;
    for (const char *at = line.at; at < line.end; at++) {
        commas = *at == ' ' ? 0 : commas + (*at == ',');
        if (*at == ',' && (commas > 1 || at == line.at || !isdigit((unsigned char)at[-1]) ||
                           !isdigit((unsigned char)at[1])))
            return false;
    }
    return memchr(line.at, ' ', (size_t)(line.end - line.at)) != NULL;
}

/* Names may hold single spaces, if some gaps are wider and that loses no known name or number. */
fd_separator fd_scanner_separator(fd_scanner *scanner)
{
    const fd_separator separator = fd_separator_in(text_of(scanner));
    if (separator != FD_SPACES && !(separator == FD_COMMAS && has_decimal_commas(text_of(scanner))))
        return separator;
    const fd_cell_counts narrow = try_spaces(scanner, FD_SPACES);
    const fd_cell_counts wide = try_spaces(scanner, FD_WIDE_SPACES);
    return wide.cells > 1 && wide.known >= narrow.known && wide.numbers == narrow.numbers &&
                   wide.types == narrow.types
               ? FD_WIDE_SPACES
               : FD_SPACES;
}

bool fd_scanner_split_names(fd_scanner *scanner, fd_separator separator)
{
    fd_record *names = &scanner->record;
    fd_lines *more = scanner->kind == FD_LINE_COMMENT ? NULL : &scanner->lines;
    if (!fd_record_split(names, text_of(scanner), separator, more, &scanner->fault))
        return false;
    if (separator >= FD_SPACES) {
        fd_record_join(names, fd_continues_name);
        return true;
    }
    names->extent = names->filled;
    for (names->indent = 0; names->indent < names->filled; names->indent++)
        if (*fd_record_cell(names, names->indent) != '\0')
            break;
    return true;
}

static bool is_word(const char *cell)
{
    bool logical;
    return !fd_is_missing(cell) && !fd_is_number(cell) && isnan(fd_row_number(cell)) &&
           !(strlen(cell) > 1 && fd_logical_read(cell, &logical));
}

static bool continues_label(const char *before, const char *cell)
{
    return is_word(before) && is_word(cell);
}

/* Aligned columns are split at wide gaps if that gives enough cells, and else at all gaps. If that
 * gives too many, neighbouring words are one label, unless quotes show where labels end. */
static bool split_row(fd_scanner *scanner)
{
    const fd_layout *layout = &scanner->layout;
    const fd_text_span line = scanner->line;
    fd_record *row = &scanner->record;
    const bool spaced = layout->separator >= FD_SPACES;
    if (!fd_record_split(row, line, spaced ? FD_WIDE_SPACES : layout->separator, &scanner->lines,
                         &scanner->fault))
        return false;
    if (spaced && row->count < layout->width && row->line == scanner->lines.place.line) {
        const bool quotes = memchr(line.at, '"', (size_t)(line.end - line.at));
        if (!fd_record_split(row, line, FD_SPACES, &scanner->lines, &scanner->fault))
            return false;
        if (row->filled > layout->width && !quotes)
            fd_record_join(row, fd_has_digits(row) ? continues_label : fd_continues_name);
    }
    return true;
}

/* A spreadsheet puts quotes round a comment that holds the separator. */
static bool is_quoted_comment(const fd_scanner *scanner)
{
    return scanner->record.filled == 1 && scanner->layout.width > 1 &&
           strncmp(fd_record_cell(&scanner->record, 0), "# ", 2) == 0;
}

fd_read fd_scanner_next(fd_scanner *scanner)
{
    const fd_read read = fd_scanner_next_line(scanner);
    if (read != FD_READ_ONE || scanner->kind == FD_LINE_BLANK)
        return read;
    if (scanner->kind == FD_LINE_COMMENT) {
        if (!fd_scanner_split_names(scanner, fd_scanner_separator(scanner)))
            scanner->kind = FD_LINE_BLANK;
        return FD_READ_ONE;
    }
    if (!split_row(scanner))
        return FD_READ_FAULT;
    if (scanner->record.filled == 0) {
        scanner->kind = FD_LINE_BLANK;
    } else if (is_quoted_comment(scanner)) {
        const char *text = fd_record_cell(&scanner->record, 0);
        scanner->line = (fd_text_span){text, text + strlen(text)};
        scanner->kind = FD_LINE_COMMENT;
    }
    return FD_READ_ONE;
}

fd_lookahead fd_lookahead_start(const fd_scanner *scanner)
{
    return (fd_lookahead){scanner->lines.place, 0};
}

bool fd_lookahead_goes_on(const fd_lookahead *look, const fd_scanner *scanner)
{
    return look->records < FD_LOOKAHEAD &&
           scanner->lines.place.offset - look->start.offset < 2 * FD_MAX_LINE;
}

bool fd_lookahead_next(fd_lookahead *look, fd_scanner *scanner)
{
    while (fd_lookahead_goes_on(look, scanner) && fd_scanner_next(scanner) == FD_READ_ONE)
        if (scanner->kind == FD_LINE_TEXT) {
            look->records++;
            return true;
        }
    return false;
}

void fd_lookahead_undo(const fd_lookahead *look, fd_scanner *scanner)
{
    scanner->lines.place = look->start;
}

void fd_scanner_warn(const fd_scanner *scanner, uint64_t line, const char *column,
                     const char *format, ...)
{
    fd_fault warning = {.line = line, .column = column};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warning.cause, sizeof warning.cause, format, arguments);
    va_end(arguments);
    scanner->vocabulary->warn(&warning);
}
