/* The solution of dl/dt = v(l), for a velocity that is costly to compute and may fall by hundreds
 * of powers of ten along the way. */
#ifndef FD_THEORY_PATH_H
#define FD_THEORY_PATH_H

#include "model/model.h"

typedef struct {
    const fd_model *model;
    /* nan if it cannot be computed. A velocity too small for a double must keep its sign. */
    double (*at)(const fd_model *model, double overlap);
    double corner; /* the velocity may bend here, and at each `spacing` above */
    double lowest; /* the pair stops here, as it does at `length` */
    bool jumps;    /* at those corners, and does not only bend */
} fd_velocity;

typedef struct fd_path_piece fd_path_piece;

typedef struct {
    fd_velocity velocity;
    double start, first_speed;
    double stop; /* the first zero of the velocity on the way, or the end of the range */

    /* The part that has been followed so far. */
    fd_path_piece *pieces;
    size_t count, capacity;
    double next_width; /* to try for the next piece, nm */
    double barred;     /* where that piece met a velocity of the wrong sign, or nan */
} fd_path;

typedef struct {
    double overlap, speed;
} fd_motion;

/* Finds where the path stops. It must be freed even if this fails. */
fd_status fd_path_open(fd_path *path, fd_velocity velocity, double start);
void fd_path_free(fd_path *path);

/* For any time from 0 to inf, in any order. */
fd_status fd_path_at(fd_path *path, double t, fd_motion *motion);

/* Whether the velocity is positive again somewhere above the stop. */
bool fd_path_resumes(const fd_path *path);

#endif
