#include "columns/statistic.h"

#include <ctype.h>
#include <strings.h>

#include "cli/message.h"

static const statistic_type percentile = {"q", ROLE_RESULT, true};

static const statistic_type types[] = {
    {"mean", ROLE_RESULT, true},   {"median", ROLE_RESULT, true},
    {"min", ROLE_RESULT, true},    {"max", ROLE_RESULT, true},
    {"sd", ROLE_ERROR, true},      {"sem", ROLE_ERROR, true},
    {"se", ROLE_ERROR, false},     {"stderr", ROLE_ERROR, false},
    {"err", ROLE_ERROR, false},    {"error", ROLE_ERROR, false},
    {"std", ROLE_ERROR, false},    {"low", ROLE_ERROR, false},
    {"high", ROLE_ERROR, false},   {"ratio", ROLE_COMPARISON, false},
    {"z", ROLE_COMPARISON, false}, {"count", ROLE_BOOKKEEPING, true},
};

const statistic_type *statistic_of(const char *name)
{
    const char *joint = strrchr(name, '_');
    if (!joint || joint == name)
        return NULL;
    for (size_t i = 0; i < FD_COUNT(types); i++)
        if (strcasecmp(joint + 1, types[i].name) == 0)
            return &types[i];
    return tolower((unsigned char)joint[1]) == 'q' && isdigit((unsigned char)joint[2]) ? &percentile
                                                                                       : NULL;
}

const char *statistic_suffix(const char *name)
{
    const statistic_type *type = statistic_of(name);
    return type && type->is_averaged ? strrchr(name, '_') : NULL;
}

char *statistic_name(const char *stem, size_t size, const char *statistic)
{
    fd_text name = {0};
    fd_text_append(&name, stem, size);
    fd_text_put(&name, '_');
    fd_text_add(&name, statistic);
    need_memory(fd_text_string(&name) != NULL);
    return name.bytes;
}
