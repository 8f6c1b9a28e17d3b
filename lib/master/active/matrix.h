/* Dense matrices of transforms. A row is a state that the process leaves, and a column one that it
 * enters, or something that it collects. */
#ifndef FD_MASTER_ACTIVE_MATRIX_H
#define FD_MASTER_ACTIVE_MATRIX_H

#include "laplace/transform.h"

/* A new one is all zeros. */
typedef struct {
    fd_transform *at;
    int rows, columns;
    size_t capacity;
} fd_matrix;

/* Makes room for so many transforms, and keeps none of them. False if memory ran out. */
bool fd_matrix_reserve(fd_matrix *matrix, size_t count);

/* Gives it this shape, filled with zeros. Likewise. */
bool fd_matrix_reset(fd_matrix *matrix, int rows, int columns);
void fd_matrix_free(fd_matrix *matrix);

static FD_INLINE fd_transform *fd_row(const fd_matrix *matrix, int row)
{
    return matrix->at + (ptrdiff_t)row * matrix->columns;
}

/* y += real x, for `count` transforms. */
void fd_row_add_scaled(fd_transform *y, double real, const fd_transform *x, int count);

/* Part of a matrix. */
typedef struct {
    int row, rows, column, columns;
} fd_part;

/* y += x times the part, where x has an entry for each of its rows. */
void fd_row_add_product(fd_transform *y, const fd_transform *x, const fd_matrix *matrix,
                        fd_part part);

/* The first `states` rows and columns hold the rates between states, and the next column the rate
 * at which each leaves them all. The diagonal is ignored. The rates become the time spent in each
 * state from each start, and the columns up to `columns` are multiplied by that: a rate of
 * collecting something becomes the total that is collected. */
void fd_matrix_absorb(fd_matrix *matrix, int states, int columns);

#endif
