#include "table/header/skipped.h"

#include <ctype.h>
#include <stdarg.h>
#include <strings.h>

#include "table/header/cell_counts.h"
#include "table/header/units.h"

enum { MOST_REPORTS = 10 };

FD_PRINTF(2, 3) static void report(fd_scanner *scanner, const char *format, ...)
{
    if (++scanner->skips_reported > MOST_REPORTS)
        return;
    fd_fault warning;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warning.cause, sizeof warning.cause, format, arguments);
    va_end(arguments);
    fd_scanner_warn(scanner, scanner->record.line, NULL, "%s%s", warning.cause,
                    scanner->skips_reported == MOST_REPORTS
                        ? "; any more lines that are skipped get no warning"
                        : "");
}

typedef struct {
    char text[FD_NAME_SIZE];
    bool after_equals;
} word;

static bool parts_words(char byte)
{
    return strchr(" \t#=:,;\"'<>()[]{}", byte) != NULL;
}

/* False at the end of the line. The - of R's <- is no word. */
static bool next_word(fd_text_span *rest, word *next)
{
    next->after_equals = false;
    for (; rest->at < rest->end && parts_words(*rest->at); rest->at++) {
        next->after_equals |= *rest->at == '=';
        rest->at += *rest->at == '<' && rest->at[1] == '-';
    }
    size_t size = 0;
    for (; rest->at < rest->end && !parts_words(*rest->at); rest->at++)
        if (size + 1 < sizeof next->text)
            next->text[size++] = *rest->at;
    next->text[size] = '\0';
    return size > 0;
}

/* Warns of k_off = 0.4, "k_off": 0.4 and the like, unless the table has that column. */
static bool report_setting(fd_scanner *scanner, const fd_columns *columns)
{
    fd_text_span rest = scanner->line;
    for (word name = {0}, value; next_word(&rest, &value); name = value) {
        const bool number = isdigit((unsigned char)value.text[strspn(value.text, "+-.")]) &&
                            !fd_is_unit(value.text);
        fd_term term = {0};
        if ((number || value.after_equals) &&
            scanner->vocabulary->lookup(name.text + strspn(name.text, "-"), &term) &&
            term.setting && fd_columns_find(columns, term.name) == FD_INDEX_NONE) {
            report(scanner,
                   "skipped, so it does not set %s; only a column or the command line "
                   "does",
                   term.name);
            return true;
        }
    }
    return false;
}

/* Whether a unit would suit a column, although no column is read in it. */
static bool is_unused_unit(const fd_columns *columns, const char *text)
{
    bool suits = false;
    for (const fd_column *at = columns->items; at < columns->items + columns->count; at++) {
        const double factor = at->unit ? fd_unit_factor(text, at->unit) : 0;
        if (factor == at->factor)
            return false;
        suits |= factor != 0;
    }
    return suits;
}

/* Warns of "times in ms", "k_off (1/min)" and "units: kT, 1/min", but not of "3 h after drug". */
static bool report_unit(fd_scanner *scanner, const fd_columns *columns)
{
    fd_text_span rest = scanner->line;
    size_t words = 0, units = 0;
    bool stated = false;
    word unused = {0};
    for (word before = {0}, next; !stated && next_word(&rest, &next); before = next, words++) {
        const bool unit = fd_is_unit(next.text);
        units += unit || strncasecmp(next.text, "unit", 4) == 0;
        if (unit && is_unused_unit(columns, next.text)) {
            unused = next;
            stated = strcmp(before.text, "in") == 0 ||
                     fd_columns_find(columns, before.text) != FD_INDEX_NONE;
        }
    }
    if (*unused.text == '\0' || !(stated || 2 * units > words))
        return false;
    report(scanner, "skipped, so no column is read in %s; put the unit in brackets after a name",
           unused.text);
    return true;
}

/* Whether the current record names as many columns as the header, but others or in another order.
 */
static bool is_other_header(const fd_scanner *scanner, const fd_columns *columns)
{
    const fd_record *cells = &scanner->record;
    const fd_layout *layout = &scanner->layout;
    if (cells->filled + layout->shift != layout->width || fd_has_digits(cells))
        return false;
    size_t known = 0, in_place = 0;
    for (size_t i = 0; i < cells->filled; i++) {
        const fd_column_name name =
            fd_column_name_read(fd_record_cell(cells, i), scanner->vocabulary);
        const size_t at = name.known ? fd_columns_find(columns, name.term.name) : FD_INDEX_NONE;
        known += name.known;
        in_place += at != FD_INDEX_NONE && columns->items[at].position == i + layout->shift;
    }
    return 2 * known > cells->filled && in_place < known;
}

static bool mentions(fd_text_span line, const char *words)
{
    for (const size_t size = strlen(words); (size_t)(line.end - line.at) >= size; line.at++)
        if (memcmp(line.at, words, size) == 0)
            return true;
    return false;
}

static void report_remark(fd_scanner *scanner, const fd_columns *columns)
{
    if (report_setting(scanner, columns) || columns->count == 0 || report_unit(scanner, columns))
        return;
    if (is_other_header(scanner, columns))
        report(scanner, "skipped as a comment, although it looks like another header");
}

void fd_report_comment(fd_scanner *scanner, const fd_columns *columns)
{
    const fd_record *cells = &scanner->record;
    const fd_text_span line = scanner->line;
    /* It may be a row that was switched off, or one whose label starts with #. */
    const char after_hash = line.at[strspn(line.at, " ") + 1];
    if (after_hash != ' ' && cells->count + (after_hash == '\t') == scanner->layout.width &&
        fd_has_digits(cells))
        report(scanner, "skipped as a comment; if it is a row, put its first cell in quotes");
    else if (mentions(line, " more row") || mentions(line, " more variable"))
        report(scanner, "R has left part of the table out of this print");
    else
        report_remark(scanner, columns);
}

static void report_title(fd_scanner *scanner, const fd_columns *columns)
{
    const fd_layout *layout = &scanner->layout;
    const fd_record *cells = &scanner->record;
    const fd_separator separator = fd_scanner_separator(scanner);
    if (report_setting(scanner, columns) || report_unit(scanner, columns) ||
        !fd_scanner_split_names(scanner, separator))
        return;

    const fd_cell_counts counts = fd_count_cells(cells, scanner->vocabulary);
    const bool spaced = separator >= FD_SPACES;
    const bool alike = spaced ? layout->separator >= FD_SPACES : layout->separator == separator;
    const bool shaped =
        alike && (cells->filled == layout->width || (!spaced && cells->count == layout->width &&
                                                     counts.numbers == 0 && cells->filled > 1));
    const bool telling = (counts.numbers > 0 && counts.known > 0) ||
                         (shaped && counts.numbers + counts.known + counts.units > 0);
    if (layout->headless && counts.numbers > 0 && (telling || 2 * counts.numbers > counts.cells))
        report(scanner, "skipped as a title, since it does not fit --names");
    else if (layout->headless && (telling || (shaped && !spaced)))
        report(scanner, "skipped, with any units in it, since --names names the columns; if this "
                        "is a header, use --rename");
    else if (telling)
        report(scanner, "skipped, since it is above the header");
}

void fd_report_skipped(fd_scanner *scanner, const fd_columns *columns, fd_place from,
                       uint64_t header_line)
{
    fd_lines *lines = &scanner->lines;
    const fd_place resume = lines->place;
    lines->place = from;
    while (lines->place.line < resume.line && fd_scanner_next_line(scanner) == FD_READ_ONE) {
        if (scanner->kind == FD_LINE_TEXT && lines->place.line < header_line)
            report_title(scanner, columns);
        else if (scanner->kind == FD_LINE_COMMENT && lines->place.line != header_line &&
                 fd_scanner_split_names(scanner, fd_scanner_separator(scanner)))
            report_remark(scanner, columns);
    }
    lines->place = resume;
}
