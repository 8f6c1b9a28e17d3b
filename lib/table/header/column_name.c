#include "table/header/column_name.h"

#include <string.h>

#include "table/header/units.h"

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

fd_column_name fd_column_name_read(const char *cell, const fd_vocabulary *vocabulary)
{
    fd_column_name name = {0};
    size_t size = fd_bracketed_unit(cell, name.unit);
    size -= *name.unit != '\0' && size > 0 && cell[size - 1] == '_'; /* as ImageJ writes t_(s) */
    name.known = look_up(cell, size, ' ', vocabulary, &name.term);
    return name;
}

fd_column_name fd_column_name_guess(const char *cell, const fd_vocabulary *vocabulary)
{
    static const char joints[] = "_./, ";
    const size_t length = strlen(cell);
    if (length == 0 || length >= FD_NAME_SIZE)
        return (fd_column_name){0};

    /* R turns brackets into dots, so a dot at the end is as sure a sign of a unit as they are. */
    const bool dotted = cell[length - 1] == '.';
    for (size_t size = length - 1; size > 0; size--) {
        fd_column_name name = {.known = true};
        if (!strchr(joints, cell[size]) || !look_up(cell, size, '.', vocabulary, &name.term) ||
            !name.term.unit || *name.term.unit == '\0' ||
            !(dotted || (name.term.setting && !vocabulary->keeps_names)))
            continue;
        /* The slash of k_off/s is part of the unit, and that of t/s is not. */
        const bool per = cell[size] == '/' && fd_unit_factor(cell + size, name.term.unit) != 0;
        const char *unit = cell + size + (per ? 0 : strspn(cell + size, joints));
        if (strncmp(unit, "in_", 3) == 0 || strncmp(unit, "in ", 3) == 0)
            unit += 3;
        if (*unit == '\0')
            continue;
        memcpy(name.unit, unit, strlen(unit) - dotted);
        if (dotted || fd_unit_factor_loosely(name.unit, name.term.unit) != 0)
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
