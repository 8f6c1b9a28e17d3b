/* Where the output goes: standard output, or a file that appears only when it is complete. */
#ifndef CLI_DESTINATION_H
#define CLI_DESTINATION_H

#include <stddef.h>

/* NULL or - is standard output. Call it before the work: a file that cannot be written ends the
 * tool. */
void destination_open(const char *path);

/* Takes whole rows. A signal cannot part one, and a failed write ends the tool. */
void destination_write(const char *rows, size_t size);

/* The same for what has no rows, such as a picture. */
void destination_write_bytes(const char *bytes, size_t size);

void destination_commit(void);
void destination_abandon(void);

#endif
