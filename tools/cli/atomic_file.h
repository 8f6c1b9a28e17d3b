/* A hidden file that gathers the output, and then takes the place of the file that was named. That
 * file ends up as the shell's > would leave it: with its owner, permissions, ACL and links. */
#ifndef CLI_ATOMIC_FILE_H
#define CLI_ATOMIC_FILE_H

#include <limits.h>
#include <stdbool.h>

typedef struct {
    int descriptor;
    bool is_new;      /* there was no file, so the hidden file has the permissions of a new one */
    const char *name; /* as the user gave it */
    char target[PATH_MAX]; /* the file behind any symbolic links */
    char path[PATH_MAX];   /* of the hidden file itself */
} atomic_file;

/* These return false, and set errno, if they fail. */

/* `exists` tells whether there is a file of that name already. */
bool atomic_file_open(atomic_file *file, const char *name, bool exists);

/* Waits until all that was written is on the disk. */
bool atomic_file_save(const atomic_file *file);

/* Closes the hidden file and puts it in place. After a failure it is still at its path. */
bool atomic_file_publish(atomic_file *file);

#endif
