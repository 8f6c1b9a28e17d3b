#include "cli/arguments.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/message.h"
#include "cli/ranges.h"
#include "simulate/trajectory.h"
#include "table/number/number.h"

uint64_t whole_argument(const char *option_name, const char *text, uint64_t low, uint64_t high)
{
    uint64_t value;
    if (!fd_parse_whole(text, &value) || value < low || value > high)
        fail(BAD_USAGE, "%s: '%s' is not a whole number from %" PRIu64 " to %" PRIu64, option_name,
             text, low, high);
    return value;
}

uint64_t max_events_argument(const char *text)
{
    return text ? whole_argument("--max-events", text, 1, INT64_MAX) : FD_DEFAULT_MAX_EVENTS;
}

argument_pair argument_split(const char *text, char mark)
{
    const char *at = strchr(text, mark);
    argument_pair pair = {.rest = at ? at + 1 : NULL};
    snprintf(pair.first, sizeof pair.first, "%.*s", (int)(at ? (size_t)(at - text) : strlen(text)),
             text);
    return pair;
}

int word_argument(const char *option_name, const char *text, const char *const *words)
{
    const fd_range range = {.kind = FD_CHOICE, .choices = words};
    const int index = fd_range_choice(&range, text);
    if (index < 0)
        fail(BAD_USAGE, "%s: '%s' is not %s", option_name, text, range_in_words(&range).text);
    return index;
}

name_list name_list_split(const char *option_name, const char *text)
{
    name_list list = {0};
    if (!text || *text == '\0')
        return list;
    list.text = strdup(text);
    need_memory(list.text != NULL);
    list.at = allocate(strlen(text) + 1, sizeof *list.at);
    for (char *name = list.text, *next; name; name = next) {
        next = strchr(name, ',');
        if (next)
            *next++ = '\0';
        if (*name == '\0')
            fail(BAD_USAGE, "%s: a name in '%s' is empty", option_name, text);
        for (size_t i = 0; i < list.count; i++)
            if (strcmp(name, list.at[i]) == 0)
                fail(BAD_USAGE, "%s: %s is given twice", option_name, name);
        list.at[list.count++] = name;
    }
    return list;
}

void name_list_free(name_list *list)
{
    free(list->text);
    free(list->at);
    *list = (name_list){0};
}
