#include "simulate/springs/links.h"

#include <stdlib.h>

void fd_links_free(fd_links *links)
{
    free(links->bound);
    free(links->empty);
    free(links->place);
    *links = (fd_links){0};
}

bool fd_links_reset(fd_links *links, int sites)
{
    while (links->count > 0)
        fd_links_unbind(links, links->count - 1);
    links->inner = links->empty_count = 0;
    if (sites < links->capacity)
        return true;

    const size_t size = (size_t)sites + 1;
    fd_links_free(links);
    links->bound = malloc(size * sizeof *links->bound);
    links->empty = malloc(size * sizeof *links->empty);
    links->place = calloc(size, sizeof *links->place);
    if (links->bound && links->empty && links->place)
        links->capacity = sites + 1;
    return links->capacity > 0;
}

void fd_links_set_inner(fd_links *links, int inner)
{
    while (links->inner < inner)
        if (links->place[++links->inner] != FD_TAKEN)
            fd_links_list(links, links->inner);
    for (; links->inner > inner; links->inner--)
        if (links->place[links->inner] != FD_TAKEN)
            fd_links_unlist(links, links->inner);
}
