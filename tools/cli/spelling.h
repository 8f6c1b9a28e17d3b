/* Which of some names a mistyped one is nearest to. */
#ifndef CLI_SPELLING_H
#define CLI_SPELLING_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *typed;
    const char *name; /* the nearest so far */
    size_t distance;
} suggestion;

suggestion suggestion_for(const char *typed);
void suggestion_weigh(suggestion *nearest, const char *name);

/* Whether the nearest name is likely to be what was meant. */
bool suggestion_is_close(const suggestion *nearest);

#endif
