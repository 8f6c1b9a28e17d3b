#include "simulate/chain.h"

#include "model/rates.h"

void fd_chain_set(fd_chain *chain, const fd_model *model, int sites, double load)
{
    chain->model = model;
    chain->sites = sites;
    chain->load = load;
    chain->epoch += FD_MAX_SITES + 1;
}

static void work_out(const fd_chain *chain, int bound, fd_jump_law *law)
{
    const double bind = fd_bind_rate(chain->model, bound, chain->sites);
    const double total = bind + fd_unbind_rate(chain->model, bound, chain->sites, chain->load);
    law->mean_wait = 1 / total;
    law->bind_below = (uint64_t)(bind / total * 0x1p63);
    law->tag = chain->epoch + (unsigned)bound;
}

static inline const fd_jump_law *law_at(fd_chain *chain, int bound)
{
    fd_jump_law *law = &chain->laws[(unsigned)bound % FD_CHAIN_WINDOW];
    if (law->tag != chain->epoch + (unsigned)bound)
        work_out(chain, bound, law);
    return law;
}

void fd_chain_schedule(fd_chain *chain, fd_linkers *linkers, double now, fd_supply *supply)
{
    linkers->due = now + law_at(chain, linkers->bound)->mean_wait *
                             fd_random_exponential(&supply->stream, supply->ziggurats);
}

void fd_chain_advance(fd_chain *chain, fd_linkers *linkers, double until, fd_supply *supply)
{
    /* Copies, so that the loop runs in registers. */
    fd_supply own = *supply;
    int bound = linkers->bound;
    double due = linkers->due;

    const fd_jump_law *law = law_at(chain, bound);
    while (due <= until && --own.events_left >= 0) {
        bound += 2 * (fd_random_bits(&own.stream) >> 1 < law->bind_below) - 1;
        if (bound == 0)
            break;
        law = law_at(chain, bound);
        due += law->mean_wait * fd_random_exponential(&own.stream, own.ziggurats);
    }
    *linkers = (fd_linkers){bound, due};
    *supply = own;
}
