/* Numbers byte strings from 0, in order of first appearance. A new index is all zeros. */
#ifndef FD_BASE_INDEX_H
#define FD_BASE_INDEX_H

#include <stdint.h>

#include "base/text.h"

typedef struct {
    uint64_t hash;
    size_t start, size; /* in `keys` */
    size_t successor;   /* the entry that was asked for after this one, last time */
} fd_index_entry;

typedef struct {
    fd_text keys;
    fd_index_entry *entries;
    size_t count, capacity, latest;
    size_t *slots; /* open addressing: an entry's number plus 1, or 0 */
    size_t slot_count;
} fd_index;

#define FD_INDEX_NONE SIZE_MAX

uint64_t fd_hash(const char *key, size_t size);

/* The number of a key, or FD_INDEX_NONE. */
size_t fd_index_find(const fd_index *index, const char *key, size_t size);

/* The same, but a new key is added. FD_INDEX_NONE means that memory ran out. */
size_t fd_index_add(fd_index *index, const char *key, size_t size);

void fd_index_free(fd_index *index);

#endif
