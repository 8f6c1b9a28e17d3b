/* Gauss-Jordan inversion in the form of Grassmann, Taksar and Heyman (1985, Oper. Res. 33, 1107).
 * The time that an absorbing Markov chain spends in each state is the inverse of A, where
 *
 *     A(i, j) = -rate(i, j)        A(i, i) = exit(i) + the sum over j of rate(i, j).
 *
 * Eliminating a state leaves a chain of the same kind. So each pivot is found as that sum, and not
 * by subtraction. A lock that is left once in 1e50 events then keeps its rate to full precision.
 * GSL's LU subtracts, and takes one node at a time. */
#include "master/active/matrix.h"

/* So many pivots go together, so that a row is read and written once for them all. */
enum { PIVOTS = 6 };

bool fd_matrix_reserve(fd_matrix *matrix, size_t count)
{
    if (matrix->at && count <= matrix->capacity)
        return true;
    fd_matrix_free(matrix);
    matrix->at = aligned_alloc(_Alignof(fd_transform), (count + 1) * sizeof *matrix->at);
    matrix->capacity = matrix->at ? count : 0;
    return matrix->at != NULL;
}

bool fd_matrix_reset(fd_matrix *matrix, int rows, int columns)
{
    const size_t count = (size_t)rows * (size_t)columns;
    if (!fd_matrix_reserve(matrix, count))
        return false;
    matrix->rows = rows;
    matrix->columns = columns;
    memset(matrix->at, 0, count * sizeof *matrix->at);
    return true;
}

void fd_matrix_free(fd_matrix *matrix)
{
    free(matrix->at);
    *matrix = (fd_matrix){0};
}

FD_VECTORISED static void add_scaled(fd_transform *y, double real, const fd_transform *x, int count)
{
    for (int j = 0; j < count; j++)
        fd_add_scaled(&y[j], real, &x[j]);
}

void fd_row_add_scaled(fd_transform *y, double real, const fd_transform *x, int count)
{
    add_scaled(y, real, x, count);
}

/* Much of the solver's time is spent here. Three of x fit in the registers. */
FD_VECTORISED static void add_product(fd_transform *restrict y, const fd_transform *restrict x,
                                      const fd_matrix *matrix, fd_part part)
{
    const fd_transform *corner = fd_row(matrix, part.row) + part.column;
    const ptrdiff_t stride = matrix->columns;
    for (int i = 0; i + 2 < part.rows; i += 3) {
        const fd_transform *row = corner + i * stride;
        for (int j = 0; j < part.columns; j++) {
            fd_add_product(&y[j], &x[i], &row[j]);
            fd_add_product(&y[j], &x[i + 1], &row[stride + j]);
            fd_add_product(&y[j], &x[i + 2], &row[2 * stride + j]);
        }
    }
    for (int i = part.rows - part.rows % 3; i < part.rows; i++)
        for (int j = 0; j < part.columns; j++)
            fd_add_product(&y[j], &x[i], &corner[i * stride + j]);
}

void fd_row_add_product(fd_transform *y, const fd_transform *x, const fd_matrix *matrix,
                        fd_part part)
{
    add_product(y, x, matrix, part);
}

/* Reroutes the moves of a row into the pivots' states to wherever those lead. */
static FD_INLINE void reroute(fd_matrix *matrix, int row, fd_part pivots)
{
    fd_transform into[PIVOTS], *moves = fd_row(matrix, row);
    for (int i = 0; i < pivots.rows; i++) {
        into[i] = moves[pivots.row + i];
        fd_set_real(&moves[pivots.row + i], 0);
    }
    add_product(moves, into, matrix, pivots);
}

static FD_INLINE void divide_by_pivot(fd_transform *row, int state, int states, int columns)
{
    fd_transform stay = {0};
    for (int j = state + 1; j <= states; j++)
        fd_add_scaled(&stay, 1, &row[j]);
    fd_reciprocate(&stay);
    fd_set_real(&row[state], 1);
    for (int j = 0; j < columns; j++)
        fd_set_product(&row[j], &row[j], &stay);
}

FD_VECTORISED static void absorb(fd_matrix *matrix, int states, int columns)
{
    for (int first = 0; first < states; first += PIVOTS) {
        const int end = first + PIVOTS < states ? first + PIVOTS : states;
        for (int pivot = first; pivot < end; pivot++) {
            reroute(matrix, pivot, (fd_part){first, pivot - first, 0, columns});
            divide_by_pivot(fd_row(matrix, pivot), pivot, states, columns);
            for (int row = first; row < pivot; row++)
                reroute(matrix, row, (fd_part){pivot, 1, 0, columns});
        }
        for (int row = 0; row < states; row++)
            if (row < first || row >= end)
                reroute(matrix, row, (fd_part){first, end - first, 0, columns});
    }
}

void fd_matrix_absorb(fd_matrix *matrix, int states, int columns)
{
    absorb(matrix, states, columns);
}
