/* The header is the first line that names a known column and has a row under it; else the line that
 * names the most; else the first line of words with a row under it; else the first line. A comment
 * counts only right above the first row, as gnuplot and NumPy users write it. */
#include "table/header/titles.h"

#include "table/header/cell_counts.h"
#include "table/header/skipped.h"

enum { MOST_STACKED = 6 };

/* A line, as a possible header. */
typedef struct {
    fd_place place; /* before it */
    fd_separator separator, row_separator;
    bool commented, quoted;
    size_t width, count, indent, extent; /* as in its record; `width` is 0 for no line */
    fd_cell_counts counts;
} candidate;

typedef struct {
    candidate stack[MOST_STACKED]; /* the lines without numbers just above the current one */
    size_t stacked;
    candidate named, most_named, plain, first; /* the four choices, best first */
} search;

static bool is_spaced(const candidate *line)
{
    return line->separator >= FD_SPACES;
}

/* Bare words between single spaces may be a title, unless all are known names. */
static bool may_be_sentence(const candidate *line)
{
    return line->separator == FD_SPACES && !line->quoted && line->indent == 0 &&
           line->counts.known < line->width;
}

static candidate examine(fd_scanner *scanner, fd_place place)
{
    const fd_record *record = &scanner->record;
    const fd_place next = scanner->lines.place;
    const bool commented = scanner->kind == FD_LINE_COMMENT;
    const fd_separator separator = fd_scanner_separator(scanner);
    candidate line = {place, separator, separator, .commented = commented};
    if (!fd_scanner_split_names(scanner, separator)) {
        line.width = commented ? 0 : 1; /* if it is chosen, the fault shows again */
        scanner->lines.place = next;
        return line;
    }
    line.quoted = record->quoted;
    line.width = record->filled;
    line.count = record->count;
    line.indent = record->indent;
    line.extent = record->extent;
    line.counts = fd_count_cells(record, scanner->vocabulary);
    return line;
}

/* Whether a row has a cell for each name, with room for a row name unless those may be a title. */
static bool fits_with(fd_scanner *scanner, const candidate *names, const candidate *row)
{
    const fd_record *cells = &scanner->record;
    const fd_place next = scanner->lines.place;
    const bool roomy = !names->commented && names->counts.known > 0 && !may_be_sentence(names);
    scanner->layout = (fd_layout){.separator = names->row_separator, .width = names->width};
    scanner->lines.place = row->place;
    const bool fits = fd_scanner_next(scanner) == FD_READ_ONE &&
                      (cells->filled == names->width ||
                       (cells->filled < names->width && cells->count == names->count) ||
                       (roomy && cells->count == names->count + 1));
    scanner->lines.place = next;
    return fits;
}

/* A header in a comment need not have the separator of its rows. */
static bool fits(fd_scanner *scanner, candidate *names, const candidate *row)
{
    if (fits_with(scanner, names, row))
        return true;
    names->row_separator = row->separator;
    return names->commented && fits_with(scanner, names, row);
}

/* Of two lines that fit the row, whether the lower one is the header. The units under a header may
 * be names too, as kT is, so those do not count. */
static bool displaces(const candidate *lower, const candidate *upper)
{
    if (fd_annotates(&lower->counts))
        return false;
    return upper->commented != lower->commented || may_be_sentence(upper) ||
           lower->counts.known - lower->counts.ambiguous >=
               upper->counts.known - upper->counts.ambiguous;
}

/* pandas names the keys of its groups on a line of their own, left of the other names. */
static bool take_keys(const search *found, size_t upper, candidate *names)
{
    const candidate *keys = &found->stack[found->stacked - 1];
    if (upper + 1 == found->stacked || keys->extent > names->indent ||
        is_spaced(keys) != is_spaced(names))
        return false;
    names->counts.known += keys->counts.known;
    if (is_spaced(names))
        names->count = names->width += keys->width;
    return true;
}

static candidate header_of(fd_scanner *scanner, const search *found, const candidate *row)
{
    candidate header = {0};
    for (size_t i = 0; i < found->stacked; i++) {
        candidate names = found->stack[i];
        const bool keyed = take_keys(found, i, &names);
        if (fits(scanner, &names, row) && (header.width == 0 || displaces(&names, &header))) {
            header = names;
            if (keyed)
                break;
        }
    }
    return header;
}

static void stack(search *found, const candidate *line)
{
    if (found->stacked == MOST_STACKED)
        memmove(found->stack, found->stack + 1, --found->stacked * sizeof *line);
    found->stack[found->stacked++] = *line;
}

/* NA marks a row too, unless no line above can be its header: it may be a numerical aperture. */
static bool is_row(const search *found, const candidate *line)
{
    const fd_cell_counts *counts = &line->counts;
    return counts->numbers > 0 ||
           (counts->missing > 0 && counts->known + counts->units == 0 && found->stacked > 0 &&
            !line->commented && found->stack[found->stacked - 1].count == line->count);
}

static void weigh(fd_scanner *scanner, search *found, const candidate *line)
{
    const fd_cell_counts *counts = &line->counts;
    if (line->width == 0 || (line->commented && (found->first.width > 0 || counts->numbers > 0)))
        return;
    if (!is_row(found, line)) {
        stack(found, line);
    } else {
        const candidate header = header_of(scanner, found, line);
        if (header.counts.known > 0)
            found->named = header;
        else if (found->plain.width == 0 && !header.commented)
            found->plain = header;
        found->stacked = 0;
    }
    if (line->commented)
        return;

    const candidate *most = &found->most_named;
    const bool units = most->width > 0 && fd_annotates(counts);
    if (counts->known > counts->numbers && !units &&
        (counts->known > most->counts.known ||
         (counts->known == most->counts.known && line->width < most->width)))
        found->most_named = *line;
    if (found->first.width == 0)
        found->first = *line;
}

static candidate choose(const search *found)
{
    const bool title = found->plain.width > 0 && may_be_sentence(&found->most_named);
    return found->named.width > 0                  ? found->named
           : found->most_named.width > 0 && !title ? found->most_named
           : found->plain.width > 0                ? found->plain
                                                   : found->first;
}

/* Any number of comments may come first. This goes back to the last stretch or two of them, and
 * holds no others. Of those that it lets go, it searches the first for settings. */
static bool skip_early_comments(fd_scanner *scanner)
{
    enum { STRETCH = 1 << 16, SEARCHED = 1 << 20 };
    fd_lines *lines = &scanner->lines;
    fd_place older = lines->place, newer = lines->place;
    fd_read read;
    while ((read = fd_scanner_next_line(scanner)) == FD_READ_ONE && scanner->kind != FD_LINE_TEXT) {
        const fd_place here = lines->place;
        if (here.offset - newer.offset < STRETCH)
            continue;
        lines->place = newer;
        if (older.offset < SEARCHED)
            fd_report_skipped(scanner, &(fd_columns){0}, older, 0);
        older = newer;
        newer = lines->place = here;
        lines->held = older.offset;
    }
    lines->place = older;
    return read != FD_READ_FAULT;
}

/* A LabVIEW file has blocks of settings, of which one line gives the units. True at a block's end.
 */
static bool reads_labview(const fd_scanner *scanner, fd_record *units)
{
    const fd_record *record = &scanner->record;
    if (strcmp(fd_record_cell(record, 0), "Y_Unit_Label") == 0) {
        fd_record_free(units);
        for (size_t i = 0; i < record->filled; i++)
            fd_record_add(units, i == 0 ? "" : fd_record_cell(record, i));
        units->line = record->line;
    }
    return strcmp(fd_record_cell(record, 0), "***End_of_Header***") == 0;
}

bool fd_find_header(fd_scanner *scanner, fd_start *start, fd_record *units)
{
    fd_lines *lines = &scanner->lines;
    if (!skip_early_comments(scanner))
        return false;
    start->titles = lines->place;

    search found = {0};
    fd_lookahead look = fd_lookahead_start(scanner);
    while (found.named.width == 0 && fd_lookahead_goes_on(&look, scanner)) {
        const fd_place place = lines->place;
        const fd_read read = fd_scanner_next_line(scanner);
        if (read == FD_READ_FAULT && found.most_named.width == 0)
            return false;
        if (read != FD_READ_ONE)
            break;
        if (scanner->kind == FD_LINE_BLANK)
            continue;
        look.records += scanner->kind == FD_LINE_TEXT;
        const candidate line = examine(scanner, place);
        if (reads_labview(scanner, units)) {
            found = (search){0};
            start->titles = lines->place;
        } else {
            weigh(scanner, &found, &line);
        }
    }

    const candidate header = choose(&found);
    const fd_cell_counts *counts = &header.counts;
    start->header = header.place;
    scanner->layout = (fd_layout){.separator = header.row_separator};
    start->fits_rows = found.named.width > 0 || found.plain.width > 0;
    start->missing =
        counts->numbers > 0 && counts->known == 0 && header.width <= 2 * counts->numbers;
    return header.width > 0 || fd_fault_set(&scanner->fault, 0, NULL, "the input is empty");
}
