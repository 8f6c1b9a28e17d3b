#include "table/skipped.h"

#include <ctype.h>

#include "table/census.h"

static bool is_name_letter(char letter)
{
    return isalnum((unsigned char)letter) || letter == '_';
}

/* Warns of k_off = 0.4 or k_off: 0.4, unless the table has that column. */
static bool report_setting(const fd_scanner *scanner, const fd_columns *columns, const char *text)
{
    for (const char *sign = text; (sign = strpbrk(sign, "=:")); sign++) {
        const char *end = sign, *value = sign + 1 + strspn(sign + 1, " \t+-.");
        while (end > text && end[-1] == ' ')
            end--;
        const char *start = end;
        while (start > text && is_name_letter(start[-1]))
            start--;
        char name[FD_NAME_SIZE];
        fd_term term = {0};
        snprintf(name, sizeof name, "%.*s", (int)(end - start), start);
        if (isdigit((unsigned char)*value) && scanner->vocabulary->lookup(name, &term) &&
            term.setting && fd_columns_find(columns, term.name) == FD_INDEX_NONE) {
            fd_scanner_warn(scanner, scanner->record.line, NULL,
                            "skipped, so it does not set %s; only a column or the command line "
                            "does",
                            term.name);
            return true;
        }
    }
    return false;
}

/* The start of the line, as a string. */
typedef struct {
    char text[256];
} excerpt;

static excerpt excerpt_of(fd_span line)
{
    excerpt start;
    snprintf(start.text, sizeof start.text, "%.*s", (int)(line.end - line.at), line.at);
    return start;
}

void fd_report_comment(const fd_scanner *scanner, const fd_columns *columns)
{
    const fd_record *cells = &scanner->record;
    const excerpt line = excerpt_of(scanner->line);
    /* It may be a row that was switched off, or one whose label starts with #. */
    const bool tight = line.text[0] == '#' && line.text[1] != ' ';
    if (tight && cells->count + (line.text[1] == '\t') == scanner->layout.width &&
        fd_has_digits(cells))
        fd_scanner_warn(scanner, cells->line, NULL,
                        "skipped as a comment; if it is a row, put its first cell in quotes");
    else if (strstr(line.text, " more row") || strstr(line.text, " more variable"))
        fd_scanner_warn(scanner, cells->line, NULL,
                        "R has left part of the table out of this print");
    else
        report_setting(scanner, columns, line.text);
}

static void report_title(fd_scanner *scanner, const fd_columns *columns)
{
    const fd_layout *layout = &scanner->layout;
    const fd_record *cells = &scanner->record;
    const excerpt line = excerpt_of(scanner->line);
    const fd_separator separator = fd_scanner_separator(scanner);
    if (report_setting(scanner, columns, line.text) || !fd_scanner_split_names(scanner, separator))
        return;

    const fd_census census = fd_census_of(cells, scanner->vocabulary);
    const bool spaced = separator >= FD_SPACES;
    const bool alike = spaced ? layout->separator >= FD_SPACES : layout->separator == separator;
    const bool shaped =
        alike && (cells->filled == layout->width || (!spaced && cells->count == layout->width &&
                                                     census.numbers == 0 && cells->filled > 1));
    if ((census.numbers > 0 && census.known > 0) ||
        (shaped && census.numbers + census.known + census.units > 0))
        fd_scanner_warn(scanner, cells->line, NULL, "skipped, since it is above the header");
}

void fd_report_titles(fd_scanner *scanner, const fd_columns *columns, fd_place from, fd_place to)
{
    fd_lines *lines = &scanner->lines;
    const fd_place resume = lines->place;
    for (lines->place = from; lines->place.line < to.line;) {
        if (fd_scanner_next_line(scanner) != FD_READ_ONE)
            break;
        if (scanner->kind == FD_LINE_TEXT)
            report_title(scanner, columns);
        else if (scanner->kind == FD_LINE_COMMENT)
            report_setting(scanner, columns, excerpt_of(scanner->line).text);
    }
    lines->place = resume;
}
