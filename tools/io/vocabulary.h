/* An older way to ask columns/description.h. */
#ifndef IO_VOCABULARY_H
#define IO_VOCABULARY_H

#include "columns/description.h"
#include "columns/statistic.h"

static inline void vocabulary_add(const fd_output *own)
{
    static const char *names[32];
    for (size_t i = 0; own[i].name; i++)
        names[i] = own[i].name;
    columns_claim(names);
}

static inline column_role vocabulary_find(const char *name, fd_term *term)
{
    column_look_up(name, term);
    return column_describe(name).role;
}

#endif
