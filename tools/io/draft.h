/* A hidden file that gathers the output, and then takes the place of the file that was named. That
 * file ends up as the shell's > would leave it: with its owner, permissions, ACL and links. */
#ifndef IO_DRAFT_H
#define IO_DRAFT_H

#include <limits.h>
#include <stdbool.h>

typedef struct {
    int descriptor;
    bool is_new;           /* there was no file, so the draft has the permissions of a new one */
    const char *name;      /* as the user gave it */
    char target[PATH_MAX]; /* the file behind any symbolic links */
    char path[PATH_MAX];   /* of the draft itself */
} draft;

/* These return false, and set errno, if they fail. */

/* `exists` tells whether there is a file of that name already. */
bool draft_open(draft *file, const char *name, bool exists);

/* Waits until all that was written is on the disk. */
bool draft_save(const draft *file);

/* Closes the draft and puts it in place. After a failure it is still at its path. */
bool draft_publish(draft *file);

#endif
