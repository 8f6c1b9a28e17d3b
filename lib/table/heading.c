#include "table/heading.h"

fd_heading fd_heading_read(const char *cell, const fd_vocabulary *vocabulary)
{
    fd_heading heading = {0};
    char name[sizeof heading.term.name];
    const size_t length = strlen(cell);
    size_t size = strcspn(cell, "([");
    if (length >= sizeof name)
        return heading;

    if (size < length) {
        if (cell[length - 1] != (cell[size] == '(' ? ')' : ']'))
            return heading;
        memcpy(heading.unit, cell + size + 1, length - size - 2);
        while (size > 0 && cell[size - 1] == ' ')
            size--;
    }
    memcpy(name, cell, size);
    name[size] = '\0';
    for (char *space = name; (space = strchr(space, ' '));)
        *space = '_';
    heading.known = vocabulary->lookup(name, &heading.term);
    return heading;
}

bool fd_continues_heading(const char *before, const char *cell)
{
    if (*before == '\0' || *cell == '\0')
        return false;
    return *cell == '(' || *cell == '[' || (strpbrk(before, "([") && !strpbrk(before, ")]"));
}
