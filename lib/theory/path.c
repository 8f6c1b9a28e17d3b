/* Stepping in time would crawl near a zero of the velocity, and again for each time that is asked
 * for. So the variables are separated instead:
 *
 * 1. Walk from the start until the velocity changes sign, and find that zero: the stop.
 * 2. Measure progress in folds, u = -ln((stop - l) / (stop - start)). The time that one fold takes,
 *    dt/du = (stop - l) / v, stays finite at the stop.
 * 3. Fit that with a Chebyshev series, piece by piece, and integrate the series to get t(u).
 * 4. For a time, solve t(u) = t in its piece. */
#include "theory/path.h"

#include <gsl/gsl_chebyshev.h>
#include <stdlib.h>

#include "base/array.h"
#include "theory/root.h"

enum { ORDER = 5, MOST_PIECES = 100000 };

/* The last term of a piece's series may be this share of the time for a fold. The error of the
 * overlap is some hundreds of times less. */
static const double tolerance = 0.02;

/* A piece is good enough, too, if it puts the overlap off by less than this share of its way. */
static const double negligible = 1e-5;

/* Beyond this many folds, each takes as long as the last. */
static const double last_fold = 9;

/* The walk's steps grow by this share of the overlap. Where the speed dips, two of them are gone
 * over again in small ones, since it may touch zero there. */
static const double walk_growth = 0.25;
enum { SMALL_STEPS = 16 };

struct fd_path_piece {
    double from, to;          /* in folds */
    double began, ended;      /* the times there */
    double pace[ORDER + 1];   /* the series of dt/du */
    double passed[ORDER + 2]; /* and that of its integral */
};

static double velocity_at(const fd_path *path, double overlap)
{
    return path->velocity.at(path->velocity.model, overlap);
}

static double direction_of(const fd_path *path)
{
    return path->first_speed > 0 ? 1 : -1;
}

static double nearest_corner(const fd_path *path, double overlap)
{
    const double spacing = path->velocity.model->spacing, first = path->velocity.corner;
    return first + spacing * fmax(round((overlap - first) / spacing), 0);
}

/* The corner nearest to `to` that is not beyond it, if that is well beyond `from`. Else `to`. */
static double back_to_corner(const fd_path *path, double from, double to)
{
    const double spacing = path->velocity.model->spacing, first = path->velocity.corner;
    const double sites = (to - first) / spacing;
    const double corner = first + spacing * fmax(to > from ? floor(sites) : ceil(sites), 0);
    const double share = (corner - from) / (to - from);
    return share > 1e-6 && share < 1 ? corner : to;
}

/* The speed is often least just short of a corner, so the walk's steps end there. */
static double walk_on(const fd_path *path, double from, double direction)
{
    const fd_model *model = path->velocity.model;
    const double step = 1.001 * model->spacing + walk_growth * fabs(from);
    const double to = back_to_corner(path, from, from + direction * step) - 1e-9 * direction * step;
    return fmin(fmax(to, path->velocity.lowest), model->length);
}

static double beyond_stop(double overlap, void *path)
{
    return -velocity_at(path, overlap);
}

/* Finds the stop between an overlap that the pair passes, and one that it cannot reach. */
static fd_status stop_between(fd_path *path, double passed, double barred)
{
    gsl_function function = {beyond_stop, path};
    const double precision = 0.01 * negligible * fabs(barred - passed);
    path->count = 0;
    const fd_status status = fd_rising_root(&function, fmin(passed, barred), fmax(passed, barred),
                                            precision, &path->stop);
    /* A velocity that jumps through zero does so exactly at a corner. */
    const double corner = nearest_corner(path, path->stop);
    if (fabs(corner - path->stop) <= precision)
        path->stop = corner;
    return status;
}

/* The first small step from one overlap to another that the pair cannot take, or 0. */
static int first_barred(const fd_path *path, double from, double to)
{
    for (int i = 1; i < SMALL_STEPS; i++)
        if (velocity_at(path, from + (to - from) * i / SMALL_STEPS) * direction_of(path) <= 0)
            return i;
    return 0;
}

fd_status fd_path_open(fd_path *path, fd_velocity velocity, double start)
{
    *path = (fd_path){.velocity = velocity, .start = start, .stop = start};
    path->next_width = velocity.model->spacing;
    path->first_speed = velocity_at(path, start);
    const double direction = direction_of(path);
    fd_motion before = {start, 0}, here = {start, fabs(path->first_speed)};
    while (here.speed > 0) {
        const double to = walk_on(path, here.overlap, direction);
        path->stop = to;
        if (to == here.overlap || !isfinite(to))
            return isfinite(to) ? FD_OK : FD_ERANGE;
        const fd_motion next = {to, direction * velocity_at(path, to)};
        if (next.speed <= 0)
            return stop_between(path, here.overlap, to);
        const bool dips = here.speed < before.speed && here.speed < next.speed;
        const int barred = dips ? first_barred(path, before.overlap, to) : 0;
        const double small = (to - before.overlap) / SMALL_STEPS;
        if (barred)
            return stop_between(path, before.overlap + (barred - 1) * small,
                                before.overlap + barred * small);
        before = here;
        here = next;
    }
    return isnan(here.speed) ? FD_ERANGE : FD_OK;
}

void fd_path_free(fd_path *path)
{
    free(path->pieces);
}

bool fd_path_resumes(const fd_path *path)
{
    for (double overlap = fmax(path->stop, 0); overlap < path->velocity.model->length;) {
        overlap = walk_on(path, overlap, 1);
        if (velocity_at(path, overlap) > 0)
            return true;
    }
    return false;
}

static double overlap_after(const fd_path *path, double folds)
{
    return path->start - (path->stop - path->start) * expm1(-folds);
}

static double way_left(const fd_path *path, double folds)
{
    return (path->stop - path->start) * exp(-folds);
}

static double folds_to(const fd_path *path, double overlap)
{
    const double share = (overlap - path->start) / (path->stop - path->start);
    return share < 1 ? fmin(-log1p(-share), last_fold) : last_fold;
}

static gsl_cheb_series series_of(const fd_path_piece *piece, double *terms, size_t order)
{
    return (gsl_cheb_series){.c = terms, .order = order, .a = piece->from, .b = piece->to};
}

/* The time for a fold. It is capped, so that sums of it stay within a double. */
static double pace_at(double folds, void *context)
{
    fd_path *path = context;
    const double overlap = overlap_after(path, folds);
    const double pace = way_left(path, folds) / velocity_at(path, overlap);
    if (pace < 0 && folds < last_fold / 2) /* nearer to the stop, the sign may be rounding */
        path->barred = overlap;
    return fabs(pace) > 1e300 ? 1e300 : fabs(pace);
}

/* Fits the piece, and returns its error over what is allowed: nan if a velocity was nan. */
static double fit_piece(fd_path *path, fd_path_piece *piece)
{
    double samples[ORDER + 1], padded[ORDER + 2] = {0};
    gsl_cheb_series pace = series_of(piece, padded, ORDER);
    pace.f = samples;
    gsl_cheb_init(&pace, &(gsl_function){pace_at, path}, piece->from, piece->to);
    double least = INFINITY;
    for (int i = 0; i <= ORDER; i++) {
        piece->pace[i] = padded[i];
        least = fmin(least, samples[i]);
    }

    gsl_cheb_series passed = series_of(piece, piece->passed, ORDER + 1);
    pace.order = ORDER + 1;
    gsl_cheb_calc_integ(&passed, &pace);
    piece->ended = piece->began + fmax(gsl_cheb_eval(&passed, piece->to), 0);

    const double error = (fabs(padded[ORDER]) + fabs(padded[ORDER - 1]) / 4) / least;
    const double end = overlap_after(path, piece->to);
    const double share = (end - overlap_after(path, piece->from)) / (end - path->start);
    return isnan(error) ? NAN : fmin(error / tolerance, share * fmin(error, 1) / negligible);
}

/* A series would miss a corner that lay between an end of its piece and the nearest sample. So a
 * piece passes over corners only if it starts and ends on one, and never where the velocity jumps.
 */
static double end_of_piece(const fd_path *path, double folds)
{
    const double spacing = path->velocity.model->spacing, direction = direction_of(path);
    const double from = overlap_after(path, folds);
    double width = fmin(path->next_width, fabs(overlap_after(path, 2 * folds + 1) - from));
    const double corner = nearest_corner(path, from);
    if (path->velocity.jumps || fabs(corner - from) > 1e-6 * spacing) {
        const double to_corner = (corner - from) * direction;
        const double next = to_corner > 1e-6 * spacing ? corner : corner + direction * spacing;
        if (next >= path->velocity.corner)
            width = fmin(width, fabs(next - from));
    }
    return folds_to(path, back_to_corner(path, from, from + direction * width));
}

static fd_status add_piece(fd_path *path)
{
    if (path->count == MOST_PIECES)
        return FD_ERANGE;
    if (!FD_RESERVE(path->pieces, path->capacity, path->count + 1))
        return FD_ENOMEM;
    fd_path_piece *piece = &path->pieces[path->count];
    piece->from = path->count ? piece[-1].to : 0;
    piece->began = path->count ? piece[-1].ended : 0;
    const double from = overlap_after(path, piece->from);
    for (;;) {
        piece->to = end_of_piece(path, piece->from);
        path->barred = NAN;
        const double excess = piece->to > piece->from ? fit_piece(path, piece) : NAN;
        if (!isnan(path->barred)) /* the walk has passed over a zero, so the path starts anew */
            return stop_between(path, from, path->barred);
        if (isnan(excess))
            return FD_ERANGE;
        const double width = fabs(overlap_after(path, piece->to) - from);
        const double wanted = width * fmin(fmax(0.9 * pow(excess, -1.0 / ORDER), 0.2), 4);
        /* A piece that was cut short says nothing against the width that was tried. */
        path->next_width = excess <= 1 ? fmax(wanted, path->next_width) : wanted;
        if (excess <= 1)
            break;
    }
    path->count++;
    return FD_OK;
}

typedef struct {
    gsl_cheb_series passed;
    double time;
} goal;

static double time_beyond(double folds, void *context)
{
    const goal *wanted = context;
    return gsl_cheb_eval(&wanted->passed, folds) - wanted->time;
}

/* Whether the first `count` pieces serve this time. */
static bool reaches(const fd_path *path, size_t count, double t)
{
    return count > 0 &&
           (path->pieces[count - 1].ended >= t || path->pieces[count - 1].to == last_fold);
}

fd_status fd_path_at(fd_path *path, double t, fd_motion *motion)
{
    while (t > 0 && isfinite(t) && path->stop != path->start && !reaches(path, path->count, t)) {
        const fd_status status = add_piece(path);
        if (status != FD_OK)
            return status;
    }
    const bool moves = path->stop != path->start;
    *motion =
        t == 0 && moves ? (fd_motion){path->start, path->first_speed} : (fd_motion){path->stop, 0};
    if (t == 0 || isinf(t) || !moves)
        return FD_OK;

    size_t count = 1;
    while (!reaches(path, count, t))
        count++;
    fd_path_piece *piece = &path->pieces[count - 1];
    goal wanted = {series_of(piece, piece->passed, ORDER + 1), t - piece->began};
    double folds;
    const fd_status status = fd_rising_root(&(gsl_function){time_beyond, &wanted}, piece->from,
                                            piece->to, DBL_MIN, &folds);
    const gsl_cheb_series series = series_of(piece, piece->pace, ORDER);
    const double pace = fabs(gsl_cheb_eval(&series, folds));
    if (t > piece->ended)
        folds += (t - piece->ended) / pace;
    *motion =
        (fd_motion){overlap_after(path, folds), isinf(folds) ? 0 : way_left(path, folds) / pace};
    return status;
}
