#include "cli/ranges.h"

#include <math.h>

#include "table/writer.h"

static void list_choices(const char *const *choices, phrase *words)
{
    for (size_t i = 0; choices[i]; i++) {
        const size_t used = strlen(words->text);
        snprintf(words->text + used, sizeof words->text - used, "%s%s",
                 i == 0           ? ""
                 : choices[i + 1] ? ", "
                                  : " or ",
                 choices[i]);
    }
}

phrase range_in_words(const fd_range *range)
{
    phrase words = {""};
    const char *whole = range->kind == FD_INTEGER ? "a whole number, " : "";
    const bool bounded = range->high < DBL_MAX;
    if (range->kind == FD_CHOICE)
        list_choices(range->choices, &words);
    else if (range->kind == FD_SEED)
        words = (phrase){"a whole number, 0 to 18446744073709551615"};
    else if (range->kind == FD_INTEGER && range->high == range->low + 1)
        snprintf(words.text, sizeof words.text, "%g or %g", range->low, range->high);
    else if (range->low == -DBL_MAX)
        words = (phrase){"finite"};
    else if (range->low == FD_ABOVE_ZERO && bounded)
        snprintf(words.text, sizeof words.text, "above 0, to %g", range->high);
    else if (range->low == FD_ABOVE_ZERO)
        words = isinf(range->high) ? (phrase){"above 0, or inf"} : (phrase){"above 0"};
    else if (bounded)
        snprintf(words.text, sizeof words.text, "%s%g to %.15g", whole, range->low, range->high);
    else
        snprintf(words.text, sizeof words.text, "%s%g or more", whole, range->low);
    return words;
}

fd_cell plain_cell(const char *text)
{
    fd_cell cell = {FD_CELL_NUMBER, NAN, text};
    if (!fd_parse_number(text, &cell.value) || isnan(cell.value))
        cell.kind = FD_CELL_TEXT;
    return cell;
}

void fail_not_a_number(place at, const char *column, const char *text)
{
    fail_at(at, column, "'%.60s' is not a number", text);
}

setting setting_from(const fd_quantity *quantity, fd_cell cell, place at)
{
    const fd_range *range = quantity->range;
    setting value = {cell.value, 0};
    if (*cell.text == '\0')
        fail_at(at, quantity->name, "the cell is empty, and needs a value");
    if (range->kind == FD_CHOICE)
        value.real = fd_range_choice(range, cell.text);
    else if (cell.kind != FD_CELL_NUMBER)
        fail_not_a_number(at, quantity->name, cell.text);

    const bool allowed = range->kind == FD_SEED ? fd_parse_whole(cell.text, &value.whole)
                                                : fd_range_allows(range, value.real);
    if (!allowed)
        fail_at(at, quantity->name, "'%.60s' is out of range: it must be %s%s", cell.text,
                isinf(value.real) && range->high == DBL_MAX && range->low > -DBL_MAX ? "finite and "
                                                                                     : "",
                range_in_words(range).text);
    return value;
}

void setting_write(fd_text *row, const fd_quantity *quantity, setting value)
{
    if (quantity->range->kind == FD_CHOICE)
        fd_write_label(row, quantity->range->choices[(int)value.real]);
    else if (quantity->range->kind == FD_SEED)
        fd_write_whole(row, value.whole);
    else
        fd_write_shortest(row, value.real);
}
