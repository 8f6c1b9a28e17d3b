/* Which sites hold a cross-linker, and the rest overlap of each. Sites are numbered from 1. */
#ifndef FD_SIMULATE_SPRINGS_LINKS_H
#define FD_SIMULATE_SPRINGS_LINKS_H

#include <stdbool.h>

typedef struct {
    int site;
    double rest;
} fd_link;

/* The sites up to `inner` are those that the overlap may cover. The empty ones among them are
 * listed, so that one can be picked at once. All zeros is a valid start. */
typedef struct {
    int count, empty_count, inner, capacity;
    double rest_sum;
    fd_link *bound;
    int *empty;
    int *place; /* by site: FD_TAKEN, or else its index in `empty` if it is listed */
} fd_links;

enum { FD_TAKEN = -1 };

/* Empties all sites, and makes room for so many. False if there is no memory. */
bool fd_links_reset(fd_links *links, int sites);
void fd_links_free(fd_links *links);

void fd_links_set_inner(fd_links *links, int inner);

static inline void fd_links_list(fd_links *links, int site)
{
    links->place[site] = links->empty_count;
    links->empty[links->empty_count++] = site;
}

/* The last of the list fills the hole. */
static inline void fd_links_unlist(fd_links *links, int site)
{
    const int last = links->empty[--links->empty_count];
    links->empty[links->place[site]] = last;
    links->place[last] = links->place[site];
}

static inline void fd_links_bind(fd_links *links, int site, double rest)
{
    if (site <= links->inner)
        fd_links_unlist(links, site);
    links->place[site] = FD_TAKEN;
    links->bound[links->count++] = (fd_link){site, rest};
    links->rest_sum += rest;
}

/* Takes an index of `bound`, and returns the site that it frees. */
static inline int fd_links_unbind(fd_links *links, int index)
{
    const fd_link gone = links->bound[index];
    links->bound[index] = links->bound[--links->count];
    links->rest_sum = links->count > 0 ? links->rest_sum - gone.rest : 0; /* drops its rounding */
    links->place[gone.site] = 0;
    if (gone.site <= links->inner)
        fd_links_list(links, gone.site);
    return gone.site;
}

#endif
