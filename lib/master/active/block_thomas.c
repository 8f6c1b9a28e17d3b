/* The block Thomas algorithm for p (s - Q) = p(0), where a block is a cell, and only hops join
 * neighbouring blocks. From the left, each cell takes in the trips to the cells before it:
 *
 *     time(i) = (s - Q(i) - left(i) time(i - 1) right(i - 1))^-1
 *
 * is the time spent in cell i before the pair first goes beyond it. So with first(i) for the time
 * that the process itself spends there until then,
 *
 *     first(i) = (p(0) + first(i - 1) right(i - 1)) time(i)
 *     p(i)     = first(i) + p(i + 1) left(i + 1) time(i).
 *
 * The way back needs every time(i), so they go in a store. When that is full, a block is kept
 * apart as a checkpoint and the store starts again. The way back finds the lost ones from there.
 *
 * Sums over all cells need no way back. What the trips to the left collect is counted with the cell
 * that they start from, and the sum is then first(i) times those rates, added over i. */
#include "master/active/block_thomas.h"

/* The most transforms in the store: 200 MB. */
static const double most_stored = 2e8 / sizeof(fd_transform);

/* A chance of getting beyond a cell that is as good as none. */
static const double negligible = 1e-8;

typedef enum { FOR_SUMS, FOR_CELLS, FOR_SPELLS } purpose;

typedef struct {
    const fd_markov_generator *generator;
    purpose purpose;
    fd_block *blocks;
    size_t count;
    fd_matrix *store;
    size_t stored;
    fd_transform *sums;
    fd_lock_solver lock;
    fd_matrix inflow, solution; /* of the cell at hand */
} sweep;

double fd_cell_work(const fd_markov_generator *generator, size_t cell)
{
    const fd_volume *here = &generator->mesh->cells[cell];
    const fd_window window = fd_window_of(generator, cell);
    return 8 * pow(window.states + 5, 3) +
           (here->sites > 0 ? fd_lock_work(&generator->grid, here, window) : 0);
}

static int collected_columns(const sweep *all)
{
    if (all->purpose == FOR_SUMS)
        return FD_TOTAL_TIME + all->generator->integrals;
    return all->purpose == FOR_SPELLS ? FD_SPELL_COUNT : FD_TOTAL_COUNT;
}

/* The columns that a block's inverse is applied to. The totals of single cells are not among them:
 * they multiply the solution on the way back. */
static int carried_columns(const sweep *all)
{
    return FD_BLOCK_RATES + (all->purpose == FOR_CELLS ? 0 : collected_columns(all));
}

FD_VECTORISED static void add_trips_left(const sweep *all, size_t cell, double *back)
{
    const fd_block *block = &all->blocks[cell], *before = block - 1;
    const fd_window here = block->window, there = before->window;
    for (int to = 0; to < there.states; to++)
        back[to] = fd_hop_rate(all->generator, cell - 1, there, to, 1);
    for (int state = 0; state < here.states; state++) {
        const int from = fd_state_in(there, here, state);
        if (from < 0)
            continue;
        const double hop = fd_hop_rate(all->generator, cell, here, state, -1);
        const fd_transform *time = fd_row(&before->rates, from);
        fd_transform *row = fd_row(&block->rates, state);
        for (int to = 0; to < there.states; to++)
            if (fd_state_in(here, there, to) >= 0)
                fd_add_scaled(&row[fd_state_in(here, there, to)], hop * back[to], &time[to]);
        for (int j = FD_BLOCK_LEAK; j < carried_columns(all); j++)
            fd_add_scaled(&row[here.states + j], hop, &time[there.states + j]);
    }
}

/* At s = 0 nothing leaks. So the last cell is given a leak from the state with no motor, and a
 * source in the same state, which leave the stationary distribution as it is. */
static void set_exits(const sweep *all, size_t cell)
{
    const fd_markov_generator *generator = all->generator;
    const fd_block *block = &all->blocks[cell];
    const fd_window here = block->window;
    const bool last = cell + 1 == generator->mesh->count;
    const fd_window next = last ? here : fd_window_of(generator, cell + 1);
    for (int state = 0; state < here.states; state++) {
        fd_transform *end = fd_row(&block->rates, state) + here.states;
        end[FD_BLOCK_EXIT] = end[FD_BLOCK_LEAK];
        if (!last && fd_state_in(next, here, state) >= 0)
            fd_add_real(&end[FD_BLOCK_EXIT], fd_hop_rate(generator, cell, here, state, 1));
        if (last && state == 0 && generator->stationary && all->purpose != FOR_SPELLS)
            fd_add_real(&end[FD_BLOCK_EXIT], 1);
    }
}

/* The pair starts on the face at the origin, and is shared so as to keep its mean. */
static double source_in(const fd_markov_generator *generator, size_t cell)
{
    const fd_mesh *mesh = generator->mesh;
    if (generator->stationary)
        return cell + 1 == mesh->count;
    if (cell != mesh->origin && cell + 1 != mesh->origin)
        return 0;
    const double both = mesh->cells[mesh->origin - 1].width + mesh->cells[mesh->origin].width;
    return 1 - mesh->cells[cell].width / both;
}

/* Sets the inflow of a cell to the hops from its neighbour on one side, which holds `mass`. */
static bool take_hops(sweep *all, size_t cell, int side, const fd_transform *mass)
{
    const fd_window here = all->blocks[cell].window;
    if (!fd_matrix_reset(&all->inflow, 1, here.states))
        return false;
    const size_t other = side < 0 ? cell - 1 : cell + 1;
    for (int state = 0; mass && state < here.states; state++) {
        const fd_window there = all->blocks[other].window;
        const int from = fd_state_in(there, here, state);
        if (from >= 0)
            fd_set_scaled(&all->inflow.at[state],
                          fd_hop_rate(all->generator, other, there, from, -side), &mass[from]);
    }
    return true;
}

/* first(i) is in the block's spare row. */
static fd_transform *first_of(const fd_block *block)
{
    return fd_row(&block->rates, block->window.states);
}

static bool eliminate(sweep *all, size_t cell)
{
    fd_block *block = &all->blocks[cell];
    if (all->purpose == FOR_SPELLS
            ? !fd_block_of_spell(block, all->generator, cell)
            : !fd_block_of_process(block, all->generator, cell, &all->lock, collected_columns(all)))
        return false;
    const int states = block->window.states;
    if (cell > 0) {
        double *back = malloc((size_t)block[-1].window.states * sizeof *back);
        if (!back)
            return false;
        add_trips_left(all, cell, back);
        free(back);
    }
    set_exits(all, cell);
    fd_matrix_absorb(&block->rates, states, states + carried_columns(all));

    if (!take_hops(all, cell, -1, cell > 0 ? first_of(block - 1) : NULL))
        return false;
    fd_add_real(&all->inflow.at[0], source_in(all->generator, cell));
    fd_row_add_product(first_of(block), all->inflow.at, &block->rates,
                       (fd_part){0, states, 0, states + carried_columns(all)});
    return true;
}

/* Chernoff's bound: the chance of arriving by t is at most exp(s t) times the transform. */
static bool is_out_of_reach(const sweep *all, double horizon)
{
    fd_transform arrival = {0};
    for (int state = 0; state < all->inflow.columns; state++)
        fd_add_scaled(&arrival, 1, &all->inflow.at[state]);
    for (int k = 0; k < FD_NODES; k++)
        if (fabs(arrival.re[k]) * exp(all->generator->s.re[k] * horizon) < negligible)
            return true;
    return false;
}

bool fd_store_prepare(fd_matrix *store, const fd_markov_generator *generator)
{
    double needed = 0;
    for (size_t cell = 0; cell < generator->mesh->count; cell++)
        needed += (double)fd_block_size(fd_window_of(generator, cell));
    return fd_matrix_reserve(store, (size_t)fmin(needed, most_stored));
}

/* Sums need only the block before, so each takes over the memory of the one before that. */
static void reuse_block(sweep *all, size_t cell)
{
    fd_block *block = &all->blocks[cell];
    if (cell >= 2) {
        block->rates = block[-2].rates;
        block[-2].owns_memory = false;
    }
    block->owns_memory = true;
}

static void store_block(sweep *all, size_t cell)
{
    const size_t size = fd_block_size(fd_window_of(all->generator, cell));
    fd_block *block = &all->blocks[cell];
    block->owns_memory = all->stored + size > all->store->capacity;
    if (!block->owns_memory)
        block->rates = (fd_matrix){.at = all->store->at + all->stored, .capacity = size};
    all->stored = block->owns_memory ? 0 : all->stored + size;
}

static fd_status sweep_right(sweep *all, double horizon, double most_work)
{
    const fd_mesh *mesh = all->generator->mesh;
    all->lock = (fd_lock_solver){.grid = &all->generator->grid,
                                 .s = &all->generator->s,
                                 .stationary = all->generator->stationary,
                                 .integrals = all->generator->integrals};
    all->blocks = calloc(mesh->count, sizeof *all->blocks);
    if (!all->blocks)
        return FD_ENOMEM;
    for (size_t cell = 0; cell < mesh->count; cell++) {
        if ((most_work -= fd_cell_work(all->generator, cell)) < 0)
            return FD_ESIZE;
        (all->purpose == FOR_SUMS ? reuse_block : store_block)(all, all->count++);
        if (!eliminate(all, cell))
            return FD_ENOMEM;
        const fd_block *block = &all->blocks[cell];
        if (all->purpose == FOR_SUMS)
            fd_row_add_scaled(all->sums, 1, first_of(block) + block->window.states + FD_BLOCK_RATES,
                              collected_columns(all));
        if (isfinite(horizon) && cell > mesh->origin && is_out_of_reach(all, horizon))
            break;
    }
    return FD_OK;
}

/* Has the block of a cell at hand on the way back. Those before a checkpoint were overwritten. */
static const fd_block *recall(sweep *all, size_t cell)
{
    size_t first = cell + 1;
    if (first < all->count && all->blocks[first].owns_memory)
        while (first > 0 && !all->blocks[first - 1].owns_memory)
            first--;
    for (; first <= cell; first++)
        if (!eliminate(all, first))
            return NULL;
    return &all->blocks[cell];
}

static void sweep_free(sweep *all)
{
    for (size_t i = 0; i < all->count; i++)
        if (all->blocks[i].owns_memory)
            fd_matrix_free(&all->blocks[i].rates);
    free(all->blocks);
    fd_lock_free(&all->lock);
    fd_matrix_free(&all->inflow);
    fd_matrix_free(&all->solution);
}

/* Finds p(i) from p(i + 1), and the cell's totals from that. */
static bool substitute(sweep *all, size_t cell, fd_transform *totals)
{
    const fd_block *block = recall(all, cell);
    if (!block || !take_hops(all, cell, 1, all->solution.at) ||
        !fd_matrix_reset(&all->solution, 1, block->window.states))
        return false;
    const int states = block->window.states, rates = states + FD_BLOCK_RATES;
    fd_row_add_scaled(all->solution.at, 1, first_of(block), states);
    fd_row_add_product(all->solution.at, all->inflow.at, &block->rates,
                       (fd_part){0, states, 0, states});
    fd_row_add_product(totals, all->solution.at, &block->rates,
                       (fd_part){0, states, rates, block->rates.columns - rates});
    return true;
}

/* A stationary distribution spans more than a double does. So each cell is scaled to a free time of
 * 1, and the logarithm of its true size returned. */
static double rescale(sweep *all, fd_transform *totals)
{
    const double size = fabs(totals[FD_TOTAL_FREE].re[0]);
    for (int state = 0; state < all->solution.columns; state++)
        fd_set_scaled(&all->solution.at[state], 1 / size, &all->solution.at[state]);
    for (int j = 0; j < FD_TOTAL_COUNT; j++)
        fd_set_scaled(&totals[j], 1 / size, &totals[j]);
    return log(size);
}

/* Turns the columns from `first` to `end` into shares of the column `whole`, given their units. */
static void normalise(const fd_matrix *totals, const double *log_units, int first, int end,
                      int whole)
{
    double largest = -INFINITY, sum = 0;
    for (int cell = 0; cell < totals->rows; cell++)
        largest = fmax(largest, log_units[cell]);
    for (int cell = 0; cell < totals->rows; cell++)
        sum += exp(log_units[cell] - largest) * fd_row(totals, cell)[whole].re[0];
    for (int cell = 0; cell < totals->rows; cell++)
        for (fd_transform *at = fd_row(totals, cell) + first; at < fd_row(totals, cell) + end; at++)
            fd_set_scaled(at, exp(log_units[cell] - largest) / sum, at);
}

static bool sweep_back(sweep *all, fd_matrix *totals)
{
    double *log_units = calloc(all->count + 1, sizeof *log_units);
    bool enough = log_units && fd_matrix_reset(totals, (int)all->count, FD_TOTAL_COUNT);
    for (size_t cell = all->count; enough && cell-- > 0;) {
        enough = substitute(all, cell, fd_row(totals, (int)cell));
        if (enough && all->generator->stationary)
            log_units[cell] = log_units[cell + 1] + rescale(all, fd_row(totals, (int)cell));
    }
    if (enough && all->generator->stationary) {
        normalise(totals, log_units, FD_TOTAL_FREE, FD_TOTAL_COUNT, FD_TOTAL_FREE);
        for (size_t cell = 0; cell < all->count; cell++)
            log_units[cell] += all->blocks[cell].log_unit;
        normalise(totals, log_units, 0, FD_TOTAL_FREE, FD_TOTAL_TIME);
    }
    free(log_units);
    return enough;
}

fd_status fd_solve_totals(const fd_markov_generator *generator, double horizon, double most_work,
                          fd_matrix *store, fd_matrix *totals)
{
    sweep all = {.generator = generator, .store = store, .purpose = FOR_CELLS};
    fd_status status = sweep_right(&all, horizon, most_work);
    if (status == FD_OK && !sweep_back(&all, totals))
        status = FD_ENOMEM;
    sweep_free(&all);
    return status;
}

fd_status fd_solve_sums(const fd_markov_generator *generator, fd_matrix *sums)
{
    if (!fd_matrix_reset(sums, 1, FD_TOTAL_COUNT))
        return FD_ENOMEM;
    sweep all = {.generator = generator, .sums = sums->at, .purpose = FOR_SUMS};
    const fd_status status = sweep_right(&all, INFINITY, INFINITY);
    sweep_free(&all);
    return status;
}

/* The backward equation, with the same blocks: u(i) = time(i) (rates + right(i) u(i + 1)). */
static bool substitute_spell(sweep *all, size_t cell, fd_matrix *spells)
{
    const fd_block *block = recall(all, cell);
    if (!block || !fd_matrix_reset(&spells[cell], FD_SPELL_COUNT, block->window.states))
        return false;
    const fd_window here = block->window;
    for (int outcome = 0; outcome < FD_SPELL_COUNT; outcome++) {
        fd_transform *result = fd_row(&spells[cell], outcome);
        for (int state = 0; state < here.states; state++)
            result[state] = fd_row(&block->rates, state)[here.states + FD_BLOCK_RATES + outcome];
        for (int by = 0; cell + 1 < all->count && by < here.states; by++) {
            const int to = fd_state_in(block[1].window, here, by);
            if (to < 0)
                continue;
            fd_transform beyond;
            fd_set_scaled(&beyond, fd_hop_rate(all->generator, cell, here, by, 1),
                          &fd_row(&spells[cell + 1], outcome)[to]);
            for (int state = 0; state < here.states; state++)
                fd_add_product(&result[state], &fd_row(&block->rates, state)[by], &beyond);
        }
    }
    return true;
}

fd_status fd_solve_spells(const fd_markov_generator *generator, fd_matrix *store, fd_matrix *spells)
{
    sweep all = {.generator = generator, .store = store, .purpose = FOR_SPELLS};
    fd_status status = sweep_right(&all, INFINITY, INFINITY);
    for (size_t cell = all.count; status == FD_OK && cell-- > 0;)
        if (!substitute_spell(&all, cell, spells))
            status = FD_ENOMEM;
    sweep_free(&all);
    return status;
}
