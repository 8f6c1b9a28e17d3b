/* The options --rename and --names. A bad argument ends the tool. */
#ifndef CLI_NAMING_H
#define CLI_NAMING_H

#include "table/header/column_name.h"

/* A new one is all zeros. */
typedef struct {
    fd_naming wanted;
    size_t capacity;
    size_t files_left; /* whose headers are still to be read */
} naming;

/* Both cut the text into its names, and keep pointers into it. Renames add up. */
void naming_add_renames(naming *given, char *text);
void naming_set_names(naming *given, char *text);

/* Call this when a file's header has been read, or when there is no file. After the last file it
 * warns of whatever none of them has used. */
void naming_end_file(naming *given);

void naming_free(naming *given);

#endif
