#include "plot/data/heading.h"

#include <ctype.h>
#include <stdio.h>
#include <strings.h>

#include "columns/statistic.h"
#include "table/header/units.h"

double conversion_factor(const char *from, const char *to)
{
    static const char *const kinds[] = {"nm", "s", "pN", "nm/s", "1/s", "uM", "pN/nm", "pN nm"};
    if (*from == '\0' || *to == '\0' || strcmp(from, to) == 0)
        return 1;
    for (size_t i = 0; i < FD_COUNT(kinds); i++)
        if (fd_unit_factor(to, kinds[i]) != 0)
            return fd_unit_factor(from, kinds[i]) / fd_unit_factor(to, kinds[i]);
    return fd_unit_factor(from, to);
}

static size_t find_name(const heading *list, size_t count, const char *name, size_t size)
{
    for (size_t i = 0; i < count; i++)
        if (strlen(list[i].name) == size && strncasecmp(list[i].name, name, size) == 0)
            return i;
    return NO_COLUMN;
}

/* The size of a name without its unit. */
static size_t size_of_name(const char *typed, char unit[FD_NAME_SIZE])
{
    size_t size = fd_bracketed_unit(typed, unit);
    while (*unit != '\0' && size > 0 && strchr(" _", typed[size - 1]))
        size--;
    return size;
}

/* "intensity (red)" and "intensity (green)" keep their brackets. So do "sd (pN)" and "sd (nm)",
 * unless they turn out to be errors. */
static heading split_off_unit(const fd_columns *columns, size_t index)
{
    const char *typed = columns->items[index].name;
    heading made = {.error_of = NO_COLUMN};
    size_t size = size_of_name(typed, made.unit);
    for (size_t i = 0; *made.unit != '\0' && i < columns->count; i++) {
        char unit[FD_NAME_SIZE];
        const char *other = columns->items[i].name;
        if (size == 0 || (i != index && size_of_name(other, unit) == size &&
                          strncasecmp(other, typed, size) == 0))
            *made.unit = '\0';
    }
    made.name = strndup(typed, *made.unit != '\0' ? size : strlen(typed));
    made.typed = strdup(typed);
    need_memory(made.name && made.typed);
    return made;
}

/* force_nN is the force in nN, if the file has no other force. */
static void split_off_joined_unit(heading *list, size_t count, size_t index, place header)
{
    heading *at = &list[index];
    char *joint = strrchr(at->name, '_');
    if (!joint || *at->unit != '\0' ||
        find_name(list, count, at->name, (size_t)(joint - at->name)) != NO_COLUMN)
        return;
    *joint = '\0';
    const char *ours = column_describe_as_ours(at->name).unit;
    if (ours && *ours != '\0' && fd_unit_factor(joint + 1, ours) != 0) {
        snprintf(at->unit, sizeof at->unit, "%s", joint + 1);
        warn_at(header, at->typed, "read as %s, given in %s", at->name, at->unit);
    } else {
        *joint = '_';
    }
}

/* The error that a word such as SEM, s.d. or stdev names, or NULL. */
static const char *error_named(const char *word)
{
    char name[FD_NAME_SIZE] = "x_";
    for (size_t size = strlen(name); *word != '\0' && size + 1 < sizeof name; word++)
        if (*word != '.')
            name[size++] = (char)tolower((unsigned char)*word);
    const statistic_type *type = statistic_of(strcmp(name, "x_stdev") == 0 ? "x_sd" : name);
    return type && type->role == ROLE_ERROR && !strchr(name + 2, '_') ? type->name : NULL;
}

/* A bare sd belongs to the measurement on its left. The first column is taken for a condition. */
static size_t measurement_before(const heading *list, size_t index)
{
    while (index-- > 1) {
        const column_role role = column_describe(list[index].name).role;
        if (list[index].error_of == NO_COLUMN && strcasecmp(list[index].name, "n") != 0 &&
            role != ROLE_BOOKKEEPING)
            return role == ROLE_PARAMETER ? NO_COLUMN : index;
    }
    return NO_COLUMN;
}

/* The error that ends a name, or NULL. The name is cut to what stands before it. */
static const char *cut_error(char *name)
{
    size_t size = strlen(name);
    while (size > 0 && !strchr(" _", name[size - 1]))
        size--;
    const char *error = error_named(name + size);
    if (error)
        name[size > 0 ? size - 1 : 0] = '\0';
    return error;
}

/* The error that a heading names, or NULL. Its unit may be in brackets, or joined as in sd_pN. */
static const char *read_error(const heading *at, char stem[FD_NAME_SIZE], char unit[FD_NAME_SIZE])
{
    snprintf(stem, FD_NAME_SIZE, "%.*s", (int)size_of_name(at->name, unit), at->name);
    char *joint = strrchr(stem, '_');
    if (joint && *unit == '\0' && fd_is_unit(joint + 1)) {
        snprintf(unit, FD_NAME_SIZE, "%s", joint + 1);
        *joint = '\0';
    }
    return cut_error(stem);
}

static size_t find_joined(const heading *list, size_t count, const char *stem, const char *ending)
{
    char name[2 * FD_NAME_SIZE];
    snprintf(name, sizeof name, "%s%s%s", stem, *ending != '\0' ? "_" : "", ending);
    return find_name(list, count, name, strlen(name));
}

static void find_measurement(heading *list, size_t count, size_t index)
{
    heading *at = &list[index];
    char stem[FD_NAME_SIZE], unit[FD_NAME_SIZE], other[2][FD_NAME_SIZE];
    const char *error = read_error(at, stem, unit);
    if (!error)
        return;
    const char *const endings[] = {"mean", "", unit};
    size_t found = *stem == '\0' ? measurement_before(list, index) : NO_COLUMN;
    for (size_t i = 0; *stem != '\0' && found == NO_COLUMN && i < FD_COUNT(endings); i++)
        found = find_joined(list, count, stem, endings[i]);
    if (found == NO_COLUMN || read_error(&list[found], other[0], other[1]))
        return;
    at->error_of = found;
    at->statistic = error;
    if (*unit != '\0')
        memcpy(at->unit, unit, sizeof unit);
}

/* A unit in the row of units counts as if it stood in brackets after the name. Some programs put
 * other words in that row, so it must be a known unit, or belong to a quantity that has one. */
static void take_unit_below(heading *at, const fd_columns *columns, size_t index)
{
    const char *below = columns->items[index].unit_below;
    const char *ours = at->error_of != NO_COLUMN ? columns->items[at->error_of].unit
                                                 : column_describe_as_ours(at->name).unit;
    if (*at->unit != '\0' || *below == '\0' || !(ours || fd_is_unit(below)))
        return;
    memcpy(at->unit, below, sizeof at->unit);
    const size_t size = strlen(at->name) + strlen(below) + sizeof " ()";
    free(at->typed);
    at->typed = allocate(size, 1);
    snprintf(at->typed, size, "%s (%s)", at->name, below);
}

heading *headings_of(const input *source, bool is_among_files)
{
    const fd_columns *columns = &source->reader->columns;
    heading *list = allocate(columns->count, sizeof *list);
    for (size_t i = 0; i < columns->count; i++)
        list[i] = split_off_unit(columns, i);
    for (size_t i = 0; is_among_files && i < columns->count; i++)
        if (!columns->items[i].unit)
            split_off_joined_unit(list, columns->count, i, input_place(source));
    for (size_t i = 0; i < columns->count; i++) {
        if (columns->items[i].unit)
            continue;
        find_measurement(list, columns->count, i);
        take_unit_below(&list[i], columns, i);
    }
    return list;
}
