#include "columns/header.h"

#include <stdio.h>

#include "cli/message.h"
#include "columns/statistic.h"

size_t header_find(const table_header *header, const char *name)
{
    for (size_t i = 0; i < header->count; i++)
        if (strcmp(name, header->at[i].name) == 0)
            return i;
    return NO_COLUMN;
}

static bool has(const table_header *header, const char *name)
{
    return header_find(header, name) != NO_COLUMN;
}

static size_t find_statistic(const table_header *header, const char *stem, size_t size,
                             const char *statistic)
{
    for (size_t i = 0; i < header->count; i++) {
        const char *name = header->at[i].name;
        if (strcmp(header->at[i].about.statistic, statistic) == 0 &&
            strncmp(name, stem, size) == 0 && strrchr(name, '_') == name + size)
            return i;
    }
    return NO_COLUMN;
}

static bool is_mean(const header_column *column)
{
    const char *suffix = statistic_suffix(column->name);
    return suffix && strcmp(suffix, "_mean") == 0;
}

size_t header_statistic_of(const table_header *header, const char *quantity, const char *statistic)
{
    return find_statistic(header, quantity, strlen(quantity), statistic);
}

size_t header_data_of(const table_header *header, const char *quantity)
{
    const size_t mean = header_statistic_of(header, quantity, "mean");
    return mean != NO_COLUMN ? mean : header_find(header, quantity);
}

size_t header_error_of(const table_header *header, size_t index)
{
    static const char *const errors[] = {"sem", "se", "stderr", "err", "error"};
    const char *name = header->at[index].name;
    if (strcmp(name, "fpt_sample_mean") == 0)
        return header_find(header, "fpt_sample_sem");
    if (header_data_of(header, name) != index) /* the error is that of X_mean, beside X */
        return NO_COLUMN;
    const size_t size = strlen(name) - (is_mean(&header->at[index]) ? strlen("_mean") : 0);
    size_t found = NO_COLUMN;
    for (size_t i = 0; i < FD_COUNT(errors) && found == NO_COLUMN; i++)
        found = find_statistic(header, name, size, errors[i]);
    return found;
}

/* A user's own count, of events say, has no mean after it. */
static size_t find_count_of_averages(const table_header *header)
{
    const size_t count = header_find(header, "count");
    for (size_t i = count; i < header->count; i++)
        if (is_mean(&header->at[i]) && !(has(header, "run") && header_find(header, "run") > count))
            return count;
    return NO_COLUMN;
}

static void find_divider(table_header *header)
{
    header->divider = find_count_of_averages(header);
    header->is_average = header->divider != NO_COLUMN;
    if (header->divider == NO_COLUMN)
        header->divider = header_find(header, "run");
    if (header->divider == NO_COLUMN && has(header, "v_eff"))
        header->divider = header_find(header, "cycles");
    const size_t draw = header_find(header, "draw");
    if (header->divider == NO_COLUMN && draw < header->count - 1 &&
        header->at[draw + 1].about.parameter)
        header->divider = draw;
}

/* Left of run, a column of this name is the user's own label. */
static size_t find_result(const table_header *header, const char *name)
{
    const size_t index = header_find(header, name);
    return header->divider != NO_COLUMN && index < header->divider ? NO_COLUMN : index;
}

static size_t find_marker(const table_header *header)
{
    const size_t event = find_result(header, "event");
    const bool has_cycles = has(header, "displacement") || has(header, "t_locked");
    return event != NO_COLUMN ? event : has_cycles ? find_result(header, "kind") : NO_COLUMN;
}

static bool has_change(const table_header *header, int number)
{
    for (const header_column *at = header->at; at < header->at + header->count; at++)
        if (at->about.change == number && strstr(at->about.name, "_at_t"))
            return true;
    return false;
}

/* Whether the columns around a plain word show that it has our meaning. */
static bool is_meant_as_ours(const table_header *header, size_t index,
                             const column_description *ours)
{
    if (ours->change > 0)
        return has_change(header, ours->change);
    if (ours->role == ROLE_ERROR && column_describe(ours->quantity).is_ours)
        return header_data_of(header, ours->quantity) != NO_COLUMN;
    if (strcmp(ours->quantity, "concentration") == 0)
        return has(header, "v_solution");
    if (ours->role == ROLE_PARAMETER)
        return has(header, "epsilon");
    if (ours->role == ROLE_REPEAT || has(header, "worst_error"))
        return true;
    return header->divider != NO_COLUMN && index > header->divider;
}

static void describe_in_context(table_header *header, size_t index)
{
    header_column *column = &header->at[index];
    const column_description ours = column_describe_as_ours(column->name);
    if (column->about.is_ours)
        return;
    if (ours.is_ours && strcmp(ours.name, column->name) == 0 &&
        is_meant_as_ours(header, index, &ours)) {
        column->about = ours;
        return;
    }
    const statistic_type *type = statistic_of(column->name);
    if (type && type->role != ROLE_COMPARISON &&
        header_data_of(header, column->about.quantity) != NO_COLUMN)
        column->about.role = type->role;
}

static bool has_uncertainty(const table_header *header, size_t index)
{
    for (const header_column *at = header->at; at < header->at + header->count; at++)
        if (at->about.role == ROLE_ERROR && strcmp(at->about.quantity, header->at[index].name) == 0)
            return header_data_of(header, header->at[index].name) == index;
    return false;
}

/* A theory of cycles, of locks or of the density is taken at an overlap. Elsewhere the overlap is
 * what came out. */
static bool is_found_overlap(const table_header *header, size_t index)
{
    if (strcmp(header->at[index].name, "overlap") != 0)
        return false;
    bool is_given = false;
    for (const header_column *at = header->at; at < header->at + header->count; at++) {
        if (at->about.role == ROLE_THEORY && strcmp(at->about.quantity, "overlap") == 0)
            return true;
        is_given |= at->about.role == ROLE_THEORY;
    }
    return !is_given && (index + 1 == header->count || has(header, "t"));
}

static key_kind key_of(const table_header *header, size_t index)
{
    const header_column *column = &header->at[index];
    const column_role role = column->about.role;
    const bool has_divider = header->divider != NO_COLUMN;
    if (strcmp(column->name, "seed") == 0 && has(header, "run") && !header->is_average)
        return KEY_REPEAT;
    if (index == header->divider)
        return role == ROLE_REPEAT ? KEY_REPEAT : KEY_NONE;
    if (role == ROLE_PARAMETER)
        return has_uncertainty(header, index) ? KEY_CARRIED : KEY_SET;
    if (has_divider && index < header->divider)
        return (is_output(role) && role != ROLE_REPEAT && column->about.unit) ||
                       has_uncertainty(header, index)
                   ? KEY_CARRIED
                   : KEY_SET;
    if (strcmp(column->name, "t") == 0)
        return header->marker == NO_COLUMN ? KEY_SET : KEY_NONE;
    if (has_divider || is_output(role) || has_uncertainty(header, index) ||
        is_found_overlap(header, index))
        return KEY_NONE;
    return KEY_BY_VALUES;
}

table_header header_describe(const char *const *names, size_t count)
{
    table_header header = {.at = allocate(count, sizeof(header_column)), .count = count};
    for (size_t i = 0; i < count; i++)
        header.at[i] = (header_column){.name = names[i], .about = column_describe(names[i])};
    find_divider(&header);
    header.marker = find_marker(&header);
    header.is_ours = header.divider != NO_COLUMN;
    for (size_t i = 0; i < count; i++) {
        describe_in_context(&header, i);
        header.is_ours |= header.at[i].about.owner != NULL;
        header.is_computed |= column_is_computed(&header.at[i].about);
    }
    for (size_t i = 0; i < count; i++)
        header.at[i].key = key_of(&header, i);
    return header;
}

void header_free(table_header *header)
{
    free(header->at);
    *header = (table_header){0};
}

bool values_show_key(const header_column *column, column_values values)
{
    return values.is_text || column->about.role == ROLE_COORDINATE ||
           2 * values.distinct <= values.rows;
}
