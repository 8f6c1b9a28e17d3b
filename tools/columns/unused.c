#include "columns/unused.h"

/* A user's table may have a column run too, and words such as kind. */
static bool is_own_result(const table_header *header, size_t index)
{
    const header_column *column = &header->at[index];
    if (!column->about.is_ours || column->key == KEY_BY_VALUES)
        return false;
    if (column->about.role == ROLE_REPEAT || column->about.owner)
        return true;
    return (header->is_computed || header->is_average) && column->key != KEY_SET &&
           (column->about.unit || index == header->marker);
}

void warn_of_unused(const table_header *header, const bool *used, place at, const char *advice)
{
    fd_text names = {0};
    size_t count = 0;
    for (size_t i = 0; i < header->count; i++) {
        if (used[i] || is_own_result(header, i))
            continue;
        fd_text_add(&names, count++ > 0 ? ", " : "");
        fd_text_add(&names, header->at[i].name);
    }
    need_memory(fd_text_string(&names) != NULL);
    if (count > 0)
        warn_at(at, NULL, "%s %s %s not used; %s", count == 1 ? "the column" : "the columns",
                names.bytes, count == 1 ? "is" : "are", advice);
    fd_text_free(&names);
}
