/* A header: a line of names, and the lines under it that add to them or explain them. */
#ifndef FD_TABLE_HEADER_HEADER_H
#define FD_TABLE_HEADER_HEADER_H

#include "table/header/scanner.h"

/* A new one is all zeros. */
typedef struct {
    fd_record names;
    fd_record units; /* one for each name, or none */
    bool commented;
} fd_header;

/* Reads from the line of names to the first row. The lines must be held, and the layout must have
 * the separator of the rows; it gets the width of the names. */
bool fd_header_read(fd_scanner *scanner, fd_header *header);

/* Our unit for the column at a position, or NULL unless it is known to hold numbers. */
const char *fd_header_unit(const fd_header *header, size_t position,
                           const fd_vocabulary *vocabulary);

void fd_header_free(fd_header *header);

#endif
