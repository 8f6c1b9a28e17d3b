#include "table/cells.h"

#include <inttypes.h>
#include <math.h>

#include "table/number/number.h"

static bool only_commas(const fd_decimal_marks *marks)
{
    return marks->comma && !marks->point;
}

/* Learns from the mark of the number just rewritten, and refuses a number that the table does not
 * settle. */
static bool weigh_mark(fd_scanner *scanner, const char *column, const char *text,
                       fd_decimal_marks *marks)
{
    const fd_mark mark = marks->rewritten.mark;
    const uint64_t line = scanner->record.line;
    marks->point |= mark == FD_MARK_POINT;
    marks->comma |= mark == FD_MARK_COMMA;

    if (mark == (only_commas(marks) ? FD_MARK_POINT_OR_THOUSANDS : FD_MARK_COMMA_OR_THOUSANDS))
        return fd_fault_set(&scanner->fault, line, column,
                            "'%s' is ambiguous: the %s may mark decimals or thousands; write "
                            "all numbers with a decimal point and no thousands mark",
                            text, only_commas(marks) ? "point" : "comma");
    if (only_commas(marks) && marks->doubtful_line > 0)
        return fd_fault_set(&scanner->fault, line, column,
                            "the decimal comma of '%s' makes line %" PRIu64 " ambiguous: its "
                            "point may mark decimals or thousands",
                            text, marks->doubtful_line);
    if (mark == FD_MARK_COMMA && marks->point && !marks->warned) {
        marks->warned = true;
        fd_scanner_warn(scanner, line, column,
                        "'%s' is read as %s, although other numbers have a decimal point", text,
                        marks->rewritten.plain);
    }
    if (mark == FD_MARK_POINT_OR_THOUSANDS && marks->doubtful_line == 0)
        marks->doubtful_line = line;
    return true;
}

static fd_cell read_word(const fd_column *column, const char *text)
{
    bool logical;
    if (column->unit && *column->unit == '\0' && fd_logical_read(text, &logical))
        return (fd_cell){FD_CELL_NUMBER, logical, logical ? "1" : "0"};
    return (fd_cell){fd_is_missing(text) ? FD_CELL_MISSING : FD_CELL_TEXT, NAN, text};
}

fd_cell fd_cell_number(fd_scanner *scanner, const fd_column *column, fd_decimal_marks *marks)
{
    fd_notation *rewritten = &marks->rewritten;
    fd_cell cell = {FD_CELL_NUMBER, NAN, fd_record_cell(&scanner->record, column->position)};

    /* Until a decimal point has been seen, every mark is evidence. */
    const bool plain = fd_parse_number(cell.text, &cell.value);
    if (!plain || (!marks->point && strchr(cell.text, '.'))) {
        if (fd_notation_read(cell.text, rewritten)) {
            if (!weigh_mark(scanner, column->name, cell.text, marks))
                return (fd_cell){FD_CELL_FAULT, NAN, cell.text};
            cell = (fd_cell){FD_CELL_NUMBER, rewritten->value, rewritten->plain};
        } else if (!plain) {
            return read_word(column, cell.text);
        }
    }
    if (isnan(cell.value)) {
        cell.kind = FD_CELL_MISSING;
    } else if (column->factor != 1) {
        cell.value = fd_tidy(cell.value * column->factor);
        fd_print_shortest(rewritten->plain, cell.value);
        cell.text = rewritten->plain;
    }
    return cell;
}

const char *fd_cell_label(fd_scanner *scanner, const fd_column *column, fd_decimal_marks *marks)
{
    if (column->factor != 1 && column->position != FD_INDEX_NONE) {
        const fd_cell converted = fd_cell_number(scanner, column, marks);
        if (converted.kind == FD_CELL_NUMBER)
            return converted.text;
    }
    const char *text = fd_record_cell(&scanner->record, column->position);
    const bool commas =
        only_commas(marks) || (scanner->layout.separator == FD_SEMICOLONS && !marks->point);
    const bool typographic = (unsigned char)*text >= 0x80; /* if it is a number: a minus sign */
    if ((!commas && !typographic) || !fd_notation_read(text, &marks->rewritten))
        return text;

    const fd_mark mark = marks->rewritten.mark;
    const bool sure = (typographic && !strchr(text, ',')) || (commas && mark == FD_MARK_COMMA) ||
                      (only_commas(marks) && mark == FD_MARK_COMMA_OR_THOUSANDS);
    return sure ? marks->rewritten.plain : text;
}
