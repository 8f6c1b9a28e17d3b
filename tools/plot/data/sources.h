/* Where a column's values come from, as its prefix tells: me_force is the master equation's. */
#ifndef PLOT_DATA_SOURCES_H
#define PLOT_DATA_SOURCES_H

#include <stdbool.h>

typedef struct {
    const char *prefix;
    const char *words; /* for the legend */
    bool is_theory;
    const char *quantity; /* if the prefix is a whole name, the quantity that it holds */
} source;

/* Measurements, and then theories from the most exact down. It ends with an empty one. */
extern const source sources[];

/* NULL for a column with none of the prefixes. */
const source *source_of(const char *name);

/* A column's name without its prefix. */
const char *source_stem(const char *name);

#endif
