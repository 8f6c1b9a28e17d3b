#include "cli/spelling.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>

enum { LONGEST = 32 };

/* Case and punctuation are no distance at all. */
static size_t letters_of(const char *name, char letters[LONGEST])
{
    size_t count = 0;
    for (; *name != '\0' && count < LONGEST; name++)
        if (isalnum((unsigned char)*name))
            letters[count++] = (char)tolower((unsigned char)*name);
    return count;
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Insertions, deletions, changes and swaps of neighbours. */
static size_t edit_distance(const char *typed, const char *name)
{
    char a[LONGEST], b[LONGEST];
    const size_t rows = letters_of(typed, a), columns = letters_of(name, b);
    size_t cost[LONGEST + 1][LONGEST + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            cost[i][j] = i + j;
            if (i > 0 && j > 0)
                cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                                   cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[rows][columns];
}

/* As in eps for epsilon, k_off/s for k_off, and time for t. */
static bool is_short_or_long_for(const char *typed, const char *name)
{
    const size_t size = strlen(typed), name_size = strlen(name);
    if (size < name_size)
        return size >= 3 && strncasecmp(typed, name, size) == 0;
    if (strcmp(name, "t") == 0)
        return strncasecmp(typed, "time", 4) == 0 ||
               (tolower((unsigned char)*typed) == 't' && size > 1 && strchr(" ([/", typed[1]));
    return strncasecmp(typed, name, name_size) == 0 && !isalnum((unsigned char)typed[name_size]);
}

suggestion suggestion_for(const char *typed)
{
    return (suggestion){typed, "", SIZE_MAX};
}

void suggestion_weigh(suggestion *nearest, const char *name)
{
    const size_t distance =
        is_short_or_long_for(nearest->typed, name) ? 0 : edit_distance(nearest->typed, name);
    if (distance < nearest->distance)
        *nearest = (suggestion){nearest->typed, name, distance};
}

bool suggestion_is_close(const suggestion *nearest)
{
    const size_t size = strlen(nearest->name);
    return nearest->distance <= (size_t)(size >= 4) + (size >= 7);
}
