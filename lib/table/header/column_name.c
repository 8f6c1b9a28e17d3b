#include "table/header/column_name.h"

#include <stdio.h>
#include <string.h>

size_t fd_bracketed_unit(const char *cell, char unit[FD_NAME_SIZE])
{
    const size_t length = strlen(cell), before = strcspn(cell, "([");
    *unit = '\0';
    if (before == length || length - before > FD_NAME_SIZE ||
        cell[length - 1] != (cell[before] == '(' ? ')' : ']'))
        return length;
    memcpy(unit, cell + before + 1, length - before - 2);
    unit[length - before - 2] = '\0';
    return before;
}

/* Looks up the first `size` bytes of a cell, in which `gap` may stand for an underscore. */
static bool look_up(const char *cell, size_t size, char gap, const fd_vocabulary *vocabulary,
                    fd_term *term)
{
    char name[FD_NAME_SIZE];
    while (size > 0 && cell[size - 1] == ' ')
        size--;
    if (size >= sizeof name)
        return false;
    memcpy(name, cell, size);
    name[size] = '\0';
    for (char *at = name; *at != '\0'; at++)
        if (*at == ' ' || *at == gap)
            *at = '_';
    return vocabulary->lookup(name, term);
}

static fd_column_name read_plain(const char *cell, const fd_vocabulary *vocabulary)
{
    fd_column_name name = {0};
    size_t size = fd_bracketed_unit(cell, name.unit);
    size -= *name.unit != '\0' && size > 0 && cell[size - 1] == '_'; /* as ImageJ writes t_(s) */
    name.known = look_up(cell, size, ' ', vocabulary, &name.term);
    return name;
}

/* The mean of a label "lifetime (ms)" is named "lifetime (ms)_mean". A caller whose results depend
 * on lifetimes reads that as "lifetime_mean (ms)". For any other it stays a label. */
fd_column_name fd_column_name_read(const char *cell, const fd_vocabulary *vocabulary)
{
    const char *unit = cell + strcspn(cell, "(["), *ending = strrchr(unit, '_');
    if (ending && strchr(")]", ending[-1])) {
        char turned[2 * FD_NAME_SIZE];
        const int stem = (int)(unit - cell) - (unit > cell && unit[-1] == ' ');
        snprintf(turned, sizeof turned, "%.*s%s%.*s", stem, cell, ending, (int)(ending - unit),
                 unit);
        fd_column_name name = read_plain(turned, vocabulary);
        if (name.known && name.term.setting) {
            if (name.term.unit && *name.term.unit == '\0')
                *name.unit = '\0'; /* as for "lifetime (ms)_count" */
            return name;
        }
    }
    return read_plain(cell, vocabulary);
}

static const char joints[] = "_./, ";

/* R turns brackets into dots, so a dot at the end is as sure a sign of a unit as they are. */
static bool is_dotted(const char *cell)
{
    return *cell != '\0' && cell[strlen(cell) - 1] == '.';
}

bool fd_run_in_unit(const char *cell, size_t stem, const char *ours, char unit[FD_NAME_SIZE])
{
    const char *rest = cell + stem;
    if (!strchr(joints, *rest) || *ours == '\0' || strlen(rest) >= FD_NAME_SIZE)
        return false;
    /* The slash of k_off/s is part of the unit, and that of t/s is not. */
    if (*rest != '/' || fd_unit_factor(rest, ours) == 0)
        rest += strspn(rest, joints);
    if (strncmp(rest, "in_", 3) == 0 || strncmp(rest, "in ", 3) == 0)
        rest += 3;
    const size_t size = strlen(rest) - is_dotted(rest);
    memcpy(unit, rest, size);
    unit[size] = '\0';
    return *rest != '\0' && (is_dotted(cell) || fd_unit_factor_loosely(unit, ours) != 0);
}

fd_column_name fd_column_name_guess(const char *cell, const fd_vocabulary *vocabulary)
{
    const size_t length = strlen(cell);
    if (length == 0 || length >= FD_NAME_SIZE)
        return (fd_column_name){0};
    for (size_t stem = length - 1; stem > 0; stem--) {
        fd_column_name name = {.known = true};
        if (strchr(joints, cell[stem]) && look_up(cell, stem, '.', vocabulary, &name.term) &&
            name.term.unit &&
            (is_dotted(cell) || (name.term.setting && !vocabulary->keeps_names)) &&
            fd_run_in_unit(cell, stem, name.term.unit, name.unit))
            return name;
    }
    return (fd_column_name){0};
}

bool fd_continues_name(const char *before, const char *cell)
{
    if (*before == '\0' || *cell == '\0')
        return false;
    return *cell == '(' || *cell == '[' || (strpbrk(before, "([") && !strpbrk(before, ")]"));
}
