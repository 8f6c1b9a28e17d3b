/* The cells of the reader's current row, as numbers and labels. */
#include <inttypes.h>
#include <math.h>

#include "table/number.h"
#include "table/reader.h"

static bool only_commas(const fd_marks *marks)
{
    return marks->comma && !marks->point;
}

/* Learns from a number's mark, and refuses a number that the table does not settle. */
static bool weigh_mark(fd_reader *reader, const char *column, const char *text)
{
    fd_marks *marks = &reader->marks;
    const fd_mark mark = reader->numeral.mark;
    const uint64_t line = reader->row.line;
    marks->point |= mark == FD_MARK_POINT;
    marks->comma |= mark == FD_MARK_COMMA;

    if (mark == (only_commas(marks) ? FD_MARK_POINT_OR_THOUSANDS : FD_MARK_COMMA_OR_THOUSANDS))
        return fd_fault_set(&reader->fault, line, column,
                            "'%s' is ambiguous: the %s may mark decimals or thousands; write "
                            "all numbers with a decimal point and no thousands mark",
                            text, only_commas(marks) ? "point" : "comma");
    if (only_commas(marks) && marks->doubtful_line > 0)
        return fd_fault_set(&reader->fault, line, column,
                            "the decimal comma of '%s' makes line %" PRIu64 " ambiguous: its "
                            "point may mark decimals or thousands",
                            text, marks->doubtful_line);
    if (mark == FD_MARK_COMMA && marks->point && !marks->warned && !reader->lines.held) {
        marks->warned = true;
        fd_fault_set(&reader->fault, line, column,
                     "'%s' is read as %s, although other numbers have a decimal point", text,
                     reader->numeral.plain);
        reader->vocabulary->warn(&reader->fault);
    }
    if (mark == FD_MARK_POINT_OR_THOUSANDS && marks->doubtful_line == 0)
        marks->doubtful_line = line;
    return true;
}

fd_cell fd_reader_unusual_number(fd_reader *reader, size_t column)
{
    const fd_column *about = &reader->columns.items[column];
    fd_numeral *numeral = &reader->numeral;
    fd_cell cell = {FD_CELL_NUMBER, NAN, fd_reader_cell(reader, column)};

    /* Until a decimal point has been seen, every mark is evidence. */
    const bool plain = fd_parse_number(cell.text, &cell.value);
    if (!plain || (!reader->marks.point && strchr(cell.text, '.'))) {
        if (fd_numeral_read(cell.text, numeral)) {
            if (!weigh_mark(reader, about->name, cell.text))
                return (fd_cell){FD_CELL_FAULT, NAN, cell.text};
            cell = (fd_cell){FD_CELL_NUMBER, numeral->value, numeral->plain};
        } else if (!plain) {
            return (fd_cell){fd_is_missing(cell.text) ? FD_CELL_MISSING : FD_CELL_TEXT, NAN,
                             cell.text};
        }
    }
    if (isnan(cell.value)) {
        cell.kind = FD_CELL_MISSING;
    } else if (about->factor != 1) {
        cell.value = fd_tidy(cell.value * about->factor);
        fd_print_shortest(numeral->plain, cell.value);
        cell.text = numeral->plain;
    }
    return cell;
}

const char *fd_reader_label(fd_reader *reader, size_t column)
{
    const char *text = fd_reader_cell(reader, column);
    const bool commas =
        only_commas(&reader->marks) || (reader->separator == FD_SEMICOLONS && !reader->marks.point);
    if ((!commas && (unsigned char)*text < 0x80) || !fd_numeral_read(text, &reader->numeral))
        return text;

    const fd_mark mark = reader->numeral.mark;
    const bool sure = (unsigned char)*text >= 0x80 && !strchr(text, ',');
    return sure || (commas && mark == FD_MARK_COMMA) ||
                   (only_commas(&reader->marks) && mark == FD_MARK_COMMA_OR_THOUSANDS)
               ? reader->numeral.plain
               : text;
}
