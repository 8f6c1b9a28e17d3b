/* The table that a tool writes. */
#ifndef IO_OUTPUT_H
#define IO_OUTPUT_H

#include "cli/ranges.h"
#include "cli/tool.h"
#include "table/writer.h"

void output_open(const command *command);

/* The header, name by name. A name that comes twice ends the tool. */
void output_column(const char *name);
void output_columns(const fd_output *columns, size_t count);
void output_end_header(place input);
size_t output_width(void);

/* The first cells of a row as NAME=VALUE, for messages. Results among them are left out. */
phrase output_describe(const char *cells, size_t count);

/* Takes whole rows, and empties the text. */
void output_rows(fd_text *rows);

/* Adds results to a row, at the digits asked for. */
void output_results(fd_text *row, const double *values, size_t count);

/* Ends a row and takes it. */
void output_row(fd_text *row);

void output_close(void);

#endif
