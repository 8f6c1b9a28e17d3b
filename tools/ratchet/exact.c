#include "ratchet/exact.h"

#include "master/master.h"
#include "model/rates.h"
#include "parallel/answer.h"
#include "ratchet/exact_bin.h"
#include "theory/ratchet.h"

enum { OVERLAP, SITES, MOTOR, TIME };

static const fd_range site_counts = {FD_INTEGER, 0, FD_MAX_SITES, NULL};

static const coordinate exact_coordinates[] = {
    [OVERLAP] = {.quantity = {.name = "overlap", .range = &fd_finite},
                 .fallback = "10:150:10",
                 .unless = "sites"},
    [SITES] = {.quantity = {.name = "sites", .range = &site_counts}},
    [MOTOR] = {.quantity = {.name = "motor"}, .fallback = "1"},
    [TIME] = {.quantity = {.name = "t", .range = &fd_up_to_infinity}, .fallback = "200"},
    {.fallback = NULL},
};

static void check_exact(const point *at)
{
    check_solved(fd_master_check(&at->model, at->at[TIME]), at);
}

static bool shares_solve(const point *first, const point *next)
{
    return first->at[TIME] == next->at[TIME] && point_same_model(first, next);
}

/* A bin that is given by its sites alone is predicted at its middle. */
static void predict_and_solve(const point *batch, size_t count, job *out)
{
    lost_bins lost = {0};
    const point *first_lost = batch;
    for (const point *at = batch; at < batch + count; at++) {
        const fd_model *model = &at->model;
        const int sites =
            isnan(at->at[SITES]) ? fd_sites(model, at->at[OVERLAP]) : (int)at->at[SITES];
        const double overlap =
            isnan(at->at[OVERLAP]) ? (sites + 0.5) * model->spacing : at->at[OVERLAP];
        double results[FD_PRED_COUNT + FD_EXACT_BIN_COUNT];
        check_status(fd_ratchet_solve(model, overlap, results), at->place);
        const fd_exact_bin bin = exact_bin(at, at->at[TIME], sites);
        if (exact_count_lost(&lost, &bin, sites))
            first_lost = at;
        memcpy(results + FD_PRED_COUNT, bin.column, sizeof bin.column);
        answer_row(out, at, results, FD_COUNT(results));
    }
    exact_warn_of_lost(first_lost, lost);
}

void solve_cycles(const command *command)
{
    points *source = points_open(command, exact_coordinates);
    const rows *table = source->table;
    const column *time = &table->columns[rows_find(table, "t")];
    bool time_is_given = !time->axis;
    for (size_t i = 0; i < command->assignment_count; i++)
        time_is_given |= strcmp(command->assignments[i].name, "t") == 0;
    if (!time_is_given && rows_find(table, "cycles") != NO_COLUMN)
        warn_at(rows_place(table), NULL,
                "these cycles are taken to be from runs of 200 s; set t, or use --measure --exact, "
                "which finds it");

    output_columns(fd_ratchet_outputs, FD_PRED_COUNT);
    output_columns(fd_exact_bin_outputs, FD_EXACT_BIN_COUNT);
    const theory exact = {.shares_work = shares_solve,
                          .answer_batch = predict_and_solve,
                          .check = check_exact,
                          .slow = true};
    answer_points(source, &exact, command);
    exact_forget();
    points_close(source);
}
