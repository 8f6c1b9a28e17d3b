#include "table/header/cell_counts.h"

#include <ctype.h>
#include <math.h>

#include "table/header/rename.h"
#include "table/header/units.h"
#include "table/number/notation.h"
#include "table/number/number.h"

static bool is_statistic(const char *cell)
{
    static const char *const words[] = {"mean", "median", "std", "sem",   "var",
                                        "min",  "max",    "sum", "count", "size"};
    for (size_t i = 0; i < FD_COUNT(words); i++)
        if (strcmp(cell, words[i]) == 0)
            return true;
    return false;
}

static bool is_type(const char *cell)
{
    return *cell == '<' && cell[strlen(cell) - 1] == '>' && !fd_is_missing(cell);
}

bool fd_is_dash(const char *cell)
{
    return cell[strspn(cell, "-")] == '\0';
}

bool fd_cell_is_unit(const char *cell)
{
    char unit[FD_NAME_SIZE];
    const size_t before = fd_bracketed_unit(cell, unit);
    if (*unit != '\0')
        return before == 0 || fd_is_unit(unit);
    const char *slash = strchr(cell, '/');
    return fd_is_unit(cell) || (slash && isalpha((unsigned char)slash[1]) && !strchr(cell, ' ') &&
                                !fd_is_missing(cell));
}

fd_cell_counts fd_count_cells(const fd_record *record, const fd_vocabulary *vocabulary)
{
    fd_cell_counts counts = {0};
    size_t bits = 0;
    for (size_t i = 0; i < record->filled; i++) {
        const char *cell = fd_record_cell(record, i);
        counts.cells += !fd_is_dash(cell);
        bits += strcmp(cell, "1") == 0 || (i == 0 && strcmp(cell, "0") == 0);
        if (fd_is_number(cell)) {
            counts.numbers++;
        } else if (*cell != '\0') {
            const fd_column_name name = fd_column_name_read(cell, vocabulary);
            const bool renamed = fd_is_renamed(cell, vocabulary), known = name.known || renamed;
            const bool unit = fd_cell_is_unit(cell) && !renamed && !(known && *name.unit != '\0');
            counts.known += known || fd_column_name_guess(cell, vocabulary).known;
            counts.units += unit;
            counts.ambiguous += name.known && unit;
            counts.missing += fd_is_missing(cell) && !fd_is_dash(cell);
            counts.types += is_type(cell);
            counts.statistics += is_statistic(cell);
        }
    }
    if (counts.numbers == bits && counts.units > 0 && counts.units == counts.cells - bits) {
        counts.cells -= bits;
        counts.numbers = 0;
    }
    return counts;
}

bool fd_annotates(const fd_cell_counts *counts)
{
    const size_t notes = counts->units + counts->types + counts->statistics;
    return counts->numbers == 0 && (2 * notes > counts->cells || counts->cells == 0);
}

bool fd_has_digits(const fd_record *record)
{
    for (size_t i = 0; i < record->filled; i++) {
        if (!isnan(fd_record_value(record, i)))
            return true;
        const char *cell = fd_record_cell(record, i);
        if (!isalpha((unsigned char)*cell) && fd_is_number(cell))
            return true;
    }
    return false;
}

double fd_row_number(const char *cell)
{
    char plain[FD_NUMBER_SIZE] = "";
    const char *start = cell + (*cell == '[');
    const size_t size = strcspn(start, ":,");
    const char *rest = start + size;
    double number;
    if (size >= sizeof plain || (*rest && strcmp(rest, ":") != 0 && strcmp(rest, ",]") != 0))
        return NAN;
    memcpy(plain, start, size);
    return fd_parse_number(plain, &number) ? number : NAN;
}
