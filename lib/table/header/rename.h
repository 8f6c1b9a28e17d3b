/* Columns that the user wants read under other names. A unit in the old name goes with it. */
#ifndef FD_TABLE_HEADER_RENAME_H
#define FD_TABLE_HEADER_RENAME_H

#include "table/header/column_name.h"
#include "table/text/split.h"

/* Whether a cell of a header is one that the user has asked to rename. */
bool fd_is_renamed(const char *cell, const fd_vocabulary *vocabulary);

/* Renames all at once, so two columns may swap their names, and marks the renames that it uses. */
bool fd_rename_columns(fd_record *names, const fd_vocabulary *vocabulary, fd_fault *fault);

#endif
