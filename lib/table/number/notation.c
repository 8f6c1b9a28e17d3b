#include "table/number/notation.h"

#include <string.h>
#include <strings.h>

#include "base/array.h"
#include "table/number/number.h"

static const char digits[] = "0123456789";

/* Leaves ASCII alone, and turns the typographic minus and the thin spaces into it. */
static bool to_ascii(const char *text, char *ascii)
{
    static const struct {
        char utf8[4], ascii;
    } twins[] = {
        {"\u2212", '-'}, {"\u2013", '-'}, {"\u202f", ' '}, {"\u2009", ' '}, {"\u2019", '\''}};

    for (size_t size = 0; size < FD_NOTATION_SIZE; size++, text++) {
        ascii[size] = *text;
        if (*text == '\0')
            return true;
        for (size_t i = 0; (unsigned char)*text >= 0x80 && i < FD_COUNT(twins); i++) {
            if (strncmp(text, twins[i].utf8, 3) == 0) {
                ascii[size] = twins[i].ascii;
                text += 2;
                break;
            }
        }
    }
    return false;
}

/* How many groups of thousands follow the first, each after the same mark. */
static size_t count_groups(const char *text, size_t lead)
{
    const char mark = text[lead];
    size_t groups = 0;
    if (lead >= 1 && lead <= 3 && text[0] != '0' && mark != '\0' && strchr(",. '", mark))
        for (text += lead; *text == mark && strspn(text + 1, digits) == 3; text += 4)
            groups++;
    return groups;
}

bool fd_notation_read(const char *text, fd_notation *notation)
{
    if (!to_ascii(text, notation->plain))
        return false;
    char *start = notation->plain + (notation->plain[0] == '-' || notation->plain[0] == '+');
    const size_t lead = strspn(start, digits), groups = count_groups(start, lead);
    char *mark = start + lead;
    const char first = *mark, after = mark[4 * groups];
    const bool pointed = first == '.' || first == ',';
    const bool lone = groups == 1 && pointed && after != '.' && after != ',';

    if (groups > 0 && !lone) {
        if (after == first)
            return false;
        for (size_t i = 0; i < groups; i++, mark += 3)
            memmove(mark, mark + 1, strlen(mark));
    }
    if (lone && after == '\0')
        notation->mark = first == '.' ? FD_MARK_POINT_OR_THOUSANDS : FD_MARK_COMMA_OR_THOUSANDS;
    else
        notation->mark = *mark == '.' ? FD_MARK_POINT : *mark == ',' ? FD_MARK_COMMA : FD_MARK_NONE;
    if (*mark == ',')
        *mark = '.';
    return fd_parse_number(notation->plain, &notation->value);
}

bool fd_is_missing(const char *text)
{
    static const char *const words[] = {"",     "NA",   "N/A",  "#N/A", "nan",
                                        "-nan", "null", "<NA>", "--"};
    for (size_t i = 0; i < FD_COUNT(words); i++)
        if (strcasecmp(text, words[i]) == 0)
            return true;
    return false;
}

bool fd_logical_read(const char *text, bool *value)
{
    *value = strcasecmp(text, "true") == 0 || strcmp(text, "T") == 0;
    return *value || strcasecmp(text, "false") == 0 || strcmp(text, "F") == 0;
}

bool fd_is_number(const char *text)
{
    fd_notation notation;
    return fd_parse_number(text, &notation.value) || fd_notation_read(text, &notation);
}
