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

static void list(fd_links *links, int site)
{
    links->place[site] = links->empty_count;
    links->empty[links->empty_count++] = site;
}

/* The last of the list fills the hole. */
static void unlist(fd_links *links, int site)
{
    const int last = links->empty[--links->empty_count];
    links->empty[links->place[site]] = last;
    links->place[last] = links->place[site];
}

void fd_links_set_inner(fd_links *links, int inner)
{
    while (links->inner < inner)
        if (links->place[++links->inner] != FD_TAKEN)
            list(links, links->inner);
    for (; links->inner > inner; links->inner--)
        if (links->place[links->inner] != FD_TAKEN)
            unlist(links, links->inner);
}

void fd_links_bind(fd_links *links, int site, double rest)
{
    if (site <= links->inner)
        unlist(links, site);
    links->place[site] = FD_TAKEN;
    links->bound[links->count++] = (fd_link){site, rest};
    links->rest_sum += rest;
}

void fd_links_unbind(fd_links *links, int index)
{
    const fd_link gone = links->bound[index];
    links->bound[index] = links->bound[--links->count];
    links->rest_sum = links->count > 0 ? links->rest_sum - gone.rest : 0; /* drops its rounding */
    links->place[gone.site] = 0;
    if (gone.site <= links->inner)
        list(links, gone.site);
}
