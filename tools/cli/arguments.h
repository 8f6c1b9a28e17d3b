/* The arguments of options. A bad one ends the tool. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include <stddef.h>
#include <stdint.h>

uint64_t whole_argument(const char *option_name, const char *text, uint64_t low, uint64_t high);

/* The text may be NULL. */
uint64_t max_events_argument(const char *text);

/* Splits A:B or A/B. `rest` is NULL if there is no such mark. */
typedef struct {
    char first[64];
    const char *rest;
} argument_pair;

argument_pair argument_split(const char *text, char mark);

/* The index of one of some words, which end with NULL. */
int word_argument(const char *option_name, const char *text, const char *const *words);

typedef struct {
    char *text;
    const char **at;
    size_t count;
} name_list;

/* A comma list. It is empty if the text is NULL or empty. */
name_list name_list_split(const char *option_name, const char *text);
void name_list_free(name_list *list);

#endif
