#include "base/array.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

void *fd_array_grow(void *items, size_t *capacity, size_t count, size_t size)
{
    if (count > SIZE_MAX / 2 / size)
        return items;
    const size_t roomy = *capacity + *capacity / 2, wanted = count > roomy ? count : roomy;
    char *grown = realloc(items, wanted * size);
    if (!grown)
        return items;
    memset(grown + *capacity * size, 0, (wanted - *capacity) * size);
    *capacity = wanted;
    return grown;
}
