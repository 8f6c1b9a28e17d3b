/* Arrays that grow. */
#ifndef FD_BASE_ARRAY_H
#define FD_BASE_ARRAY_H

#include <stdbool.h>
#include <stddef.h>

#define FD_COUNT(array) (sizeof(array) / sizeof *(array))

/* Makes room for `count` items in the array `items`, and zeroes the new ones. If memory runs out
 * it is false, and the array is as it was. The arguments must have no side effects. */
#define FD_RESERVE(items, capacity, count) \
    ((count) <= (capacity) ||              \
     ((items) = fd_array_grow(items, &(capacity), count, sizeof *(items)), (count) <= (capacity)))

void *fd_array_grow(void *items, size_t *capacity, size_t count, size_t size);

#endif
