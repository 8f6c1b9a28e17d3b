/* Finds the header of a stream, under any titles and comments. */
#ifndef FD_TABLE_HEADER_TITLES_H
#define FD_TABLE_HEADER_TITLES_H

#include "table/header/scanner.h"

typedef struct {
    fd_place titles; /* where the lines start that are skipped, and still held */
    fd_place header; /* before its first line */
    bool fits_rows;  /* the header has a row under it, with a cell for each name */
    bool missing;    /* the best line for a header seems to be a row */
} fd_start;

/* Also sets the separator of the rows. The lines stay held from the titles on. `units` is filled
 * if they stand above the header, as LabVIEW has them. */
bool fd_find_header(fd_scanner *scanner, fd_start *start, fd_record *units);

#endif
