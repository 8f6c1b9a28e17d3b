/* Eigenvalues by the differential quotient-difference algorithm with shifts (dqds; Fernando and
 * Parlett 1994, Numer. Math. 67:191). A sweep turns the factors q, e of a matrix T into those of a
 * matrix with the eigenvalues of T - shift:
 *
 *     q'[i] = d + e[i]     e'[i] = e[i] q[i + 1] / q'[i]     d = d q[i + 1] / q'[i] - shift
 *
 * Eigenvectors by twisted factorisation (Dhillon and Parlett 2004, SIAM J. Matrix Anal. Appl.
 * 25:858). Neither forms T, so both keep their relative accuracy. GSL's solvers are exact only to
 * 1e-16 of the greatest eigenvalue, and a strong lock's rate of release lies far below that. This
 * is also where a fit of locks spends most of its time. */
#include "infer/dqds.h"

#include <float.h>
#include <math.h>

#include "base/dispatch.h"

enum { MOST_SWEEPS = 200 }; /* for one eigenvalue, which takes about 4 */

/* Laguerre's step from 0 never passes the least eigenvalue, and converges to it cubically. It needs
 * the traces of 1 / T and of its square, which are sums of positive terms. */
static FD_INLINE void choose_shifts(const fd_qd_row *rows, int count, int side,
                                    double shift[FD_BATCH])
{
    double term[FD_BATCH] = {0}, carried[FD_BATCH] = {0}, e_before[FD_BATCH] = {0};
    double trace[FD_BATCH] = {0}, trace_of_square[FD_BATCH] = {0};
    for (int i = 0; i < count; i++) {
        const fd_qd_pair *row = &rows[i].swept[side];
#pragma omp simd
        for (int k = 0; k < FD_BATCH; k++) {
            const double inverse = 1 / row->q[k], coupling = e_before[k] * inverse;
            term[k] = inverse + coupling * term[k];
            const double square = term[k] * term[k], square_term = square + coupling * carried[k];
            carried[k] = square_term + square;
            trace[k] += term[k];
            trace_of_square[k] += square_term;
            e_before[k] = row->e[k];
        }
    }
    const double n = count, margin = 1 + 8 * n * DBL_EPSILON; /* against rounding */
#pragma omp simd
    for (int k = 0; k < FD_BATCH; k++) {
        const double spread = n * margin * trace_of_square[k] - trace[k] * trace[k];
        const double step = n / (trace[k] + sqrt((n - 1) * spread));
        shift[k] = step > 0 ? step : 0; /* nan, where the traces overflow */
    }
}

/* Sweeps from one side to the other. A shift that proves too large is made 0, and then this is
 * false. */
static FD_INLINE bool sweep(fd_qd_row *rows, int count, int side, double shift[FD_BATCH])
{
    double d[FD_BATCH], least[FD_BATCH];
    for (int k = 0; k < FD_BATCH; k++)
        least[k] = d[k] = rows[0].swept[side].q[k] - shift[k];
    for (int i = 0; i + 1 < count; i++) {
        const fd_qd_pair *from = &rows[i].swept[side], *next = &rows[i + 1].swept[side];
        fd_qd_pair *to = &rows[i].swept[!side];
#pragma omp simd
        for (int k = 0; k < FD_BATCH; k++) {
            const double q = d[k] + from->e[k], ratio = next->q[k] / q;
            to->q[k] = q;
            to->e[k] = from->e[k] * ratio;
            d[k] = d[k] * ratio - shift[k];
            least[k] = d[k] < least[k] ? d[k] : least[k];
        }
    }
    bool sound = true;
    for (int k = 0; k < FD_BATCH; k++) {
        rows[count - 1].swept[!side].q[k] = d[k];
        if (least[k] < 0) {
            shift[k] = 0;
            sound = false;
        }
    }
    return sound;
}

static bool is_uncoupled(const fd_qd_pair *row, const double shifted[FD_BATCH])
{
    for (int k = 0; k < FD_BATCH; k++)
        if (row->e[k] > DBL_EPSILON * (shifted[k] + row->q[k]))
            return false;
    return true;
}

/* The last row comes loose from the rest with the least eigenvalue, and is then dropped. */
FD_VECTORISED static bool find_eigenvalues(fd_qd_row *rows, int count)
{
    double shifted[FD_BATCH] = {0}, shift[FD_BATCH];
    int side = 0;
    for (int i = 0; i < count; i++)
        rows[i].swept[side] = rows[i].given;
    for (int left = count; left > 0; left--) {
        for (int n = 0; left > 1 && !is_uncoupled(&rows[left - 2].swept[side], shifted); n++) {
            choose_shifts(rows, left, side, shift);
            if (n == MOST_SWEEPS)
                return false;
            for (int failures = 0; !sweep(rows, left, side, shift); failures++)
                if (failures == FD_BATCH)
                    return false;
            side = !side;
            for (int k = 0; k < FD_BATCH; k++)
                shifted[k] += shift[k];
        }
        for (int k = 0; k < FD_BATCH; k++)
            rows[left - 1].eigenvalue[k] = shifted[k] + rows[left - 1].swept[side].q[k];
    }
    return true;
}

/* A pivot of exactly 0 marks a node of the vector, and one rounding error more steps over it. */
static inline double inverse_pivot(double positive, double rest)
{
    const double pivot = positive + rest;
    return 1 / (pivot != 0 ? pivot : DBL_EPSILON * positive);
}

/* Factors T - eigenvalue from the top. With the vector's entry in a row scaled to 1, `norm_above`
 * is the sum of the squares of those above it. */
static FD_INLINE void factor_downwards(fd_qd_row *rows, int count, const double *eigenvalue)
{
#pragma omp simd
    for (int k = 0; k < FD_BATCH; k++) {
        rows[0].stationary[k] = -eigenvalue[k];
        rows[0].norm_above[k] = 0;
    }
    for (fd_qd_row *row = rows; row + 1 < rows + count; row++)
#pragma omp simd
        for (int k = 0; k < FD_BATCH; k++) {
            const double inverse = inverse_pivot(row->given.q[k], row->stationary[k]);
            const double coupling = row->given.e[k] * inverse;
            row[1].stationary[k] = coupling * row->stationary[k] - eigenvalue[k];
            row[1].norm_above[k] = row->given.q[k] * inverse * coupling * (1 + row->norm_above[k]);
        }
}

/* Factors from the bottom too. Each recurrence is stable up to the vector's greatest entry, which
 * is in the row where the two agree best. */
FD_VECTORISED static void find_last_share(fd_qd_row *rows, int count, int which)
{
    const double *eigenvalue = rows[which].eigenvalue;
    factor_downwards(rows, count, eigenvalue);

    double progressive[FD_BATCH], norm_below[FD_BATCH], last[FD_BATCH];
    double best_mismatch[FD_BATCH], best_share[FD_BATCH];
    const fd_qd_row *bottom = &rows[count - 1];
#pragma omp simd
    for (int k = 0; k < FD_BATCH; k++) {
        progressive[k] = bottom->given.q[k] - eigenvalue[k];
        norm_below[k] = 0;
        last[k] = 1;
        const double mismatch = fabs(bottom->stationary[k] + bottom->given.q[k]);
        best_mismatch[k] = mismatch < DBL_MAX ? mismatch : DBL_MAX;
        best_share[k] = 1 / (1 + bottom->norm_above[k]);
    }
    for (int i = count - 2; i >= 0; i--) {
        const fd_qd_row *row = &rows[i];
#pragma omp simd
        for (int k = 0; k < FD_BATCH; k++) {
            const double inverse = inverse_pivot(row->given.e[k], progressive[k]);
            const double coupling = row->given.q[k] * inverse, passed = coupling * progressive[k];
            const double decay = row->given.e[k] * inverse * coupling;
            progressive[k] = passed - eigenvalue[k];
            norm_below[k] = decay * (1 + norm_below[k]);
            last[k] *= decay;

            const double mismatch = fabs(row->stationary[k] + passed);
            const double norm = 1 + row->norm_above[k] + norm_below[k];
            const double share = last[k] / norm, best = best_mismatch[k], kept = best_share[k];
            best_share[k] = mismatch < best ? share : kept;
            best_mismatch[k] = mismatch < best ? mismatch : best;
        }
    }
    for (int k = 0; k < FD_BATCH; k++)
        rows[which].last_share[k] = best_share[k];
}

bool fd_dqds(fd_qd_row *rows, int count)
{
    if (!find_eigenvalues(rows, count))
        return false;
    for (int i = 0; i < count; i++)
        find_last_share(rows, count, i);
    return true;
}
