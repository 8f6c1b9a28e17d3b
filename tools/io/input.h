/* The files that a tool reads, as one table. */
#ifndef IO_INPUT_H
#define IO_INPUT_H

#include "cli/command.h"
#include "table/reader.h"

typedef struct {
    fd_reader *reader; /* NULL if there is no input */
    fd_vocabulary vocabulary;
    naming *naming;
    const char *const *files;
    size_t file_count, opened;
    FILE *stream;
    bool warned_of_total;
} input;

/* For a tool that works on columns of any name, before it opens its input: t_ms stays t_ms, and is
 * not read as t. */
void input_keep_names(void);

/* For a tool that reads the unit_below of labels itself, so that none is dropped. */
void input_use_units_below(void);

/* Decides whether there is any input, and reads its header. */
void input_open(input *source, const command *command, const char *optional_suffix);
bool input_next(input *source);
void input_close(input *source);

/* Whether a column of the input holds only row numbers, under a name such as X or index. */
bool input_counts_rows(const input *source, size_t column);

/* Where the header or row last read stands. */
place input_place(const input *source);

/* Reports the reader's fault. */
_Noreturn void input_fail(const input *source);

#endif
