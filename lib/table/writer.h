/* Writes clean TSV. Each cell is written with a tab after it, and the end of the row turns the
 * last tab into a newline. */
#ifndef FD_TABLE_WRITER_H
#define FD_TABLE_WRITER_H

#include "base/text.h"
#include "table/number/number.h"

void fd_write_label(fd_text *row, const char *label);
void fd_write_number(fd_text *row, double value, int digits);
void fd_write_shortest(fd_text *row, double value);
void fd_write_whole(fd_text *row, uint64_t value);
void fd_write_end(fd_text *row);

#endif
