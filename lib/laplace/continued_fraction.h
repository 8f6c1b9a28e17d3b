/* The Laplace transform of a birth-death chain is a continued fraction (Murphy and O'Donohoe 1975,
 * J. Inst. Math. Appl. 16, 57). Let every state be left at the rate `leave`, which is s plus any
 * rate that ends the chain. Seen from state n, trips to the states above are then lost at the rate
 *
 *     loss(n) = leave + bind(n) loss(n + 1) / (loss(n + 1) + unbind(n + 1)),
 *
 * and loss = leave at the top. Nothing is subtracted, so no digits are lost however long a lock
 * lasts. */
#ifndef FD_LAPLACE_CONTINUED_FRACTION_H
#define FD_LAPLACE_CONTINUED_FRACTION_H

#include "laplace/transform.h"

/* Turns loss(n + 1) into loss(n), given bind(n) and unbind(n + 1). It sets `stay` to the inverse of
 * the denominator: the time spent in state n + 1 before the chain comes down or is lost. */
static FD_INLINE void fd_fraction_step(fd_transform *loss, fd_transform *stay,
                                       const fd_transform *leave, double bind, double unbind)
{
    fd_set_real(stay, unbind);
    fd_add_scaled(stay, 1, loss);
    fd_reciprocate(stay);
    fd_set_product(loss, loss, stay);
    fd_set_scaled(loss, bind, loss);
    fd_add_scaled(loss, 1, leave);
}

#endif
