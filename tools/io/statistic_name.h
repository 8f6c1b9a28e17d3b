/* The column of a statistic is named for what it describes: force and sem make force_sem. */
#ifndef IO_STATISTIC_NAME_H
#define IO_STATISTIC_NAME_H

#include "base/text.h"
#include "cli/message.h"

/* Takes `size` bytes of the stem. The caller frees the name. */
static inline char *statistic_name(const char *stem, size_t size, const char *statistic)
{
    fd_text name = {0};
    fd_text_append(&name, stem, size);
    fd_text_put(&name, '_');
    fd_text_add(&name, statistic);
    need_memory(fd_text_string(&name) != NULL);
    return name.bytes;
}

#endif
