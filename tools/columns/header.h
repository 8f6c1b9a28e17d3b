/* What a table's header shows about its columns, beyond their names, and the one rule for which of
 * them are keys: the columns that tell one condition from another.
 *
 * The tools write their keys first, then a divider (run, count, cycles or draw), then results:
 *   - Parameters are keys wherever they stand. So is t, unless the rows are events or cycles.
 *   - Left of the divider every column is a key, and right of it no other is.
 *   - A table with no divider is the user's own, perhaps with a theory added. There only the values
 *     can show whether a column of the user's, or a coordinate such as load, was set or measured.
 */
#ifndef COLUMNS_HEADER_H
#define COLUMNS_HEADER_H

#include <stdint.h>

#include "columns/description.h"

#define NO_COLUMN SIZE_MAX

typedef enum {
    KEY_NONE,
    KEY_REPEAT,  /* tells the repeats of one condition apart: run, and the seed beside it */
    KEY_SET,     /* a condition */
    KEY_CARRIED, /* stays with the keys, but was found rather than set: a fitted k_off, k_off_low */
    KEY_BY_VALUES /* a condition if values_show_key says so */
} key_kind;

typedef struct {
    const char *name; /* the caller's string */
    /* As column_describe gives it, but a plain word is ours where a tool wrote it, and the user's
     * dose_sem has ROLE_ERROR beside dose. */
    column_description about;
    key_kind key;
} header_column;

typedef struct {
    header_column *at;
    size_t count;
    size_t divider;   /* may be NO_COLUMN, as may any index below */
    size_t marker;    /* event or kind, if the rows are the events or cycles of runs */
    bool is_average;  /* fd-average or fd-infer --bins wrote it */
    bool is_computed; /* it has a column that only a simulation or a theory of the dipole gives */
    bool is_ours;     /* one of the tools wrote it, or added to it */
} table_header;

/* The names must outlive the header. */
table_header header_describe(const char *const *names, size_t count);
void header_free(table_header *header);

size_t header_find(const table_header *header, const char *name);

/* The column force_sd, for "force" and "sd"; or NO_COLUMN. */
size_t header_statistic_of(const table_header *header, const char *quantity, const char *statistic);

/* The data of a quantity: force_mean, or else force. */
size_t header_data_of(const table_header *header, const char *quantity);

/* The standard error of a column: X_sem, X_se, X_stderr, X_err or X_error, for X or X_mean. A
 * deviation is none, and neither is me_error, which bounds the error of me_overlap. */
size_t header_error_of(const table_header *header, size_t index);

typedef struct {
    bool is_text;
    size_t distinct, rows;
} column_values;

/* For KEY_BY_VALUES: names and coordinates were set, and so were numbers that repeat. */
bool values_show_key(const header_column *column, column_values values);

#endif
