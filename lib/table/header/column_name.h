/* What a cell of a header names: which of the caller's columns, and in what unit. */
#ifndef FD_TABLE_HEADER_COLUMN_NAME_H
#define FD_TABLE_HEADER_COLUMN_NAME_H

#include <stddef.h>

#include "table/header/units.h"
#include "table/text/fault.h"

/* A column that the caller knows. */
typedef struct {
    char name[FD_NAME_SIZE]; /* as the caller spells it */
    const char *unit;        /* empty for a pure number, NULL for words */
    bool computed;           /* it shows that the caller wrote the table */
    bool setting;            /* the caller's results depend on it */
    bool is_error;           /* as force_sem is of force; this is set for unknown names too */
    /* A name that may be the user's own is unknown, but has the name and unit that it would have.
     * It becomes known beside a known column with this ending, as t1 does beside motor_at_t1. */
    char partner[sizeof "_at_t1"];
} fd_term;

typedef struct {
    const char *from, *to;
    bool used; /* set by the reader */
} fd_rename;

/* The names that the user gives to columns. */
typedef struct {
    fd_rename *renames;
    const char **names; /* for a table that has no header */
    size_t rename_count, name_count;
    bool names_used; /* set by the reader */
} fd_naming;

typedef struct {
    bool (*lookup)(const char *name, fd_term *term);
    void (*warn)(const fd_fault *fault);
    /* Columns whose names end so may be missing from some of several tables. NULL for none. */
    const char *optional_suffix;
    bool keeps_names;      /* t_ms is not to be taken for t in ms */
    fd_naming *naming;     /* may be NULL */
    bool uses_units_below; /* the caller sees to a label's unit in the row of units */
} fd_vocabulary;

typedef struct {
    bool known;
    fd_term term;
    char unit[FD_NAME_SIZE]; /* as the header has it, or empty */
} fd_column_name;

/* A name, which may have a unit in brackets. */
fd_column_name fd_column_name_read(const char *cell, const fd_vocabulary *vocabulary);

/* A known name that runs into its unit: t_ms, t/ms, k_off_per_min, or R's t..ms. for t (ms). */
fd_column_name fd_column_name_guess(const char *cell, const fd_vocabulary *vocabulary);

/* Whether a cell, after its first `stem` bytes, is a joint such as _ and then a unit that converts
 * to `ours`. It copies that unit. */
bool fd_run_in_unit(const char *cell, size_t stem, const char *ours, char unit[FD_NAME_SIZE]);

/* Copies what stands in the brackets at the end of a cell, and returns the count of bytes before
 * them. Without brackets that is the whole cell, and the unit is empty. */
size_t fd_bracketed_unit(const char *cell, char unit[FD_NAME_SIZE]);

/* For fd_record_join: a unit in brackets belongs to its name. */
bool fd_continues_name(const char *before, const char *cell);

#endif
