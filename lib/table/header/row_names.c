#include "table/header/row_names.h"

#include <math.h>

#include "base/index.h"
#include "table/header/cell_counts.h"
#include "table/number/notation.h"

/* What the rows ahead hold. Each count is of rows. */
typedef struct {
    size_t rows;
    size_t fitting; /* that have the layout's count of cells */
    size_t joined;  /* in which words were taken for one label */
    size_t full;    /* whose last cell is not empty */
    size_t misfits; /* that have no number in some column that is known to need one */
    size_t gapped;  /* that start at the left edge, and have a space for each name */
    /* Of the cell at one position: */
    size_t empty, numbers, whole, zeros, quoted;
    size_t counting;  /* it counts up from 0 or 1 */
    size_t in_margin; /* it stands left of the header's first name */
    size_t distinct;
} row_counts;

static size_t letters_in(const char *cell)
{
    size_t letters = 0;
    for (; *cell != '\0'; cell++)
        letters += (*cell & 0xc0) != 0x80; /* UTF-8 continues a letter with 10xxxxxx */
    return letters;
}

static bool is_in_margin(const fd_record *row, const fd_record *names)
{
    return row->indent + letters_in(fd_record_cell(row, 0)) < names->indent &&
           row->extent > names->indent;
}

static size_t spaces_outside_quotes(fd_text_span line)
{
    size_t spaces = 0;
    for (bool quoted = false; line.at < line.end; line.at++) {
        quoted ^= *line.at == '"';
        spaces += *line.at == ' ' && !quoted;
    }
    return spaces;
}

static bool has_misfit(const fd_scanner *scanner, const fd_header *header)
{
    for (size_t i = 0; i < header->names.filled; i++)
        if (!fd_is_number(fd_record_cell(&scanner->record, i + scanner->layout.shift)) &&
            fd_header_unit(header, i, scanner->vocabulary))
            return true;
    return false;
}

/* A line without numbers, after rows that had some, may start the next table. */
static row_counts count_rows_ahead(fd_scanner *scanner, const fd_header *header, size_t position)
{
    const fd_record *row = &scanner->record;
    const bool spaced = scanner->layout.separator >= FD_SPACES;
    row_counts seen = {0};
    fd_index cells = {0};
    double first = NAN;
    fd_lookahead look = fd_lookahead_start(scanner);
    while (fd_lookahead_next(&look, scanner) && (seen.rows == 0 || fd_has_digits(row))) {
        const char *cell = fd_record_cell(row, position);
        const double number = fd_row_number(cell);
        first = seen.rows == 0 ? number : first;
        seen.empty += *cell == '\0';
        seen.numbers += isnan(number) ? 0 : 1;
        seen.whole += number >= 0 && number == floor(number);
        seen.zeros += number == 0;
        seen.quoted += row->quoted;
        seen.counting += (first == 0 || first == 1) && number == first + (double)seen.rows;
        if (header) {
            seen.fitting += row->count == header->names.count + scanner->layout.shift;
            seen.full += row->filled == scanner->layout.width;
            seen.joined += row->joined;
            seen.misfits += has_misfit(scanner, header);
            seen.gapped += row->indent == 0 && row->line == scanner->lines.place.line &&
                           spaces_outside_quotes(scanner->line) == header->names.count;
            seen.in_margin += spaced && is_in_margin(row, &header->names);
        }
        fd_index_add(&cells, cell, strlen(cell));
        seen.rows++;
    }
    fd_lookahead_undo(&look, scanner);
    seen.distinct = cells.count;
    fd_index_free(&cells);
    return seen;
}

typedef enum { NO, PERHAPS, LIKELY, SURELY } certainty;

/* The evidence on whether each row starts with a name for which the header has no cell. */
typedef struct {
    row_counts plain, shifted; /* without room for such a cell, and with it */
    const char *first_unit;    /* of the header's first column, if it is known to hold numbers */
    fd_separator separator;
} evidence;

/* A print has its row names in a margin. But so has the first word of a label that is aligned
 * right. Then the rows fit the header as they are, and the whole label leaves the margin. */
static bool has_margin(const evidence *seen)
{
    const row_counts *shifted = &seen->shifted;
    const size_t rows = shifted->rows;
    return shifted->in_margin == rows &&
           (shifted->counting == rows || seen->first_unit ||
            (seen->plain.in_margin == rows && shifted->fitting > 0) ||
            (seen->plain.fitting < rows && (shifted->numbers == rows || shifted->fitting == rows)));
}

/* R's row names are all different. A single row that is too long is more likely a mistake, and so
 * is a word before cells that a decimal comma has split. */
static bool look_like_names(const evidence *seen)
{
    const row_counts *shifted = &seen->shifted;
    const size_t rows = shifted->rows;
    if (shifted->fitting < rows || shifted->distinct < rows || shifted->empty > 0)
        return false;
    if (shifted->quoted == rows || (rows > 1 && shifted->full == 0))
        return true;
    if (shifted->numbers == 0)
        return seen->first_unit || (rows > 1 && seen->separator != FD_COMMAS);
    return shifted->counting == rows || (shifted->whole == rows && rows > 1);
}

/* The rows can be read either way if each ends in a separator, which may be a spare one or stand
 * before an empty cell; or if each has two words that may be one label. */
static certainty weigh_both_readings(const evidence *seen)
{
    const row_counts *shifted = &seen->shifted;
    const size_t rows = shifted->rows;
    if (shifted->misfits != seen->plain.misfits)
        return shifted->misfits < seen->plain.misfits ? LIKELY : NO;
    if (shifted->numbers < rows)
        return shifted->full == 0 ? PERHAPS : NO;
    /* 1, 2, 3 are usual for a run or a label, and a coincidence for a quantity with a unit. */
    const bool measured = seen->first_unit && *seen->first_unit != '\0';
    return shifted->quoted == rows || (shifted->counting == rows && measured) ? LIKELY : PERHAPS;
}

static certainty weigh(const evidence *seen)
{
    const row_counts *shifted = &seen->shifted;
    if (shifted->rows == 0)
        return NO;
    if (has_margin(seen))
        return SURELY;
    const bool fits_as_it_is = seen->plain.fitting == shifted->rows;
    if ((fits_as_it_is && seen->plain.joined == 0) || !look_like_names(seen))
        return NO;
    if (fits_as_it_is || shifted->full == 0)
        return weigh_both_readings(seen);
    return shifted->quoted == shifted->rows ? SURELY : LIKELY;
}

/* R's write.table, and the prints of R and pandas, have no cell in the header for the row names.
 * If that is so here, this makes room for them in the layout, and counts what they hold. */
static bool shift_for_names(fd_scanner *scanner, const fd_header *header, row_counts *first_cells)
{
    const fd_layout unshifted = scanner->layout;
    scanner->layout.shift = 1;
    scanner->layout.width++;
    const evidence seen = {*first_cells, count_rows_ahead(scanner, header, 0),
                           fd_header_unit(header, 0, scanner->vocabulary), unshifted.separator};
    const certainty named = weigh(&seen);
    if (named == PERHAPS)
        fd_scanner_warn(
            scanner, header->names.line, NULL,
            "the first cell of each row is read as %.60s, but may be a row name; if so, "
            "add a name for it to the header",
            fd_record_cell(&header->names, 0));
    if (named == LIKELY)
        fd_scanner_warn(scanner, header->names.line, NULL,
                        "each row has one cell more than the header, so its first is taken for a "
                        "row name, as R writes it");
    if (named < LIKELY)
        scanner->layout = unshifted;
    *first_cells = seen.shifted;
    return named >= LIKELY;
}

/* A header of one name shows no separator, so 1,6 and 2,10 under it are read as decimals. They may
 * as well be R's row numbers and values, which only quotes can prove. */
static void look_for_commas(fd_scanner *scanner, const fd_header *header)
{
    const fd_layout layout = scanner->layout;
    scanner->layout = (fd_layout){.separator = FD_COMMAS, .width = 2, .shift = 1};
    const row_counts seen = count_rows_ahead(scanner, header, 0);
    scanner->layout = layout;
    const size_t rows = seen.rows;
    if (rows == 0 || seen.fitting < rows || seen.distinct < rows)
        return;
    if (seen.quoted == rows)
        scanner->layout.separator = FD_COMMAS;
    else if (seen.whole == rows && (seen.zeros == 0 || (rows > 1 && seen.counting == rows)))
        fd_scanner_warn(scanner, header->names.line, NULL,
                        "the commas are read as decimal marks, but may follow the numbers of the "
                        "rows; if so, start the header with a comma");
}

/* With sep=' ', pandas leaves only a space for the name of its index, and for an empty cell. So
 * rows with an index and one empty cell seem to fit the header. */
static void warn_of_hidden_index(fd_scanner *scanner, const fd_header *header,
                                 const row_counts *seen)
{
    if (scanner->layout.separator == FD_SPACES && header->names.indent == 1 && seen->rows > 0 &&
        seen->fitting == seen->rows && seen->gapped == seen->rows)
        fd_scanner_warn(scanner, header->names.line, NULL,
                        "the first cell of each row is read as %.60s, but may be the index of "
                        "pandas, if a later cell is empty; if so, save the table as CSV",
                        fd_record_cell(&header->names, 0));
}

void fd_find_row_names(fd_scanner *scanner, const fd_header *header)
{
    if (scanner->layout.width == 1 && scanner->layout.separator >= FD_SPACES)
        look_for_commas(scanner, header);
    row_counts first_cells = count_rows_ahead(scanner, header, 0);
    warn_of_hidden_index(scanner, header, &first_cells);
    const bool unnamed = *fd_record_cell(&header->names, 0) == '\0';
    if (first_cells.empty == first_cells.rows || scanner->layout.remarks ||
        !(unnamed || shift_for_names(scanner, header, &first_cells)))
        return;

    const bool numbers = first_cells.numbers == first_cells.rows;
    scanner->layout.row_names = numbers ? FD_ROW_NUMBERS : FD_ROW_LABELS;
    if (numbers && first_cells.counting < first_cells.rows)
        fd_scanner_warn(scanner, header->names.line, NULL,
                        "the first column has no name, and is dropped as the numbers of the rows");
}

bool fd_counts_rows(fd_scanner *scanner, const char *name, size_t position)
{
    /* A second round trip gives X.1, Unnamed: 0.1 and so on. */
    static const char *const stems[] = {"X",     "V",     "",    "index",   "Index",    "Unnamed:",
                                        "level", "rowid", "row", "rowname", "Row.names"};
    size_t size = strlen(name);
    while (size > 0 && strchr("0123456789._ ", name[size - 1]))
        size--;
    for (size_t i = 0; i < FD_COUNT(stems); i++)
        if (size == strlen(stems[i]) && strncmp(name, stems[i], size) == 0) {
            const row_counts seen = count_rows_ahead(scanner, NULL, position);
            /* The numbers of pandas start again where tables were joined. */
            return seen.rows > 1 && seen.whole == seen.rows &&
                   (seen.distinct == seen.rows || strcmp(stems[i], "Unnamed:") == 0);
        }
    return false;
}
