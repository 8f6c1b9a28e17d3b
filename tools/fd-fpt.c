#include "io/points.h"
#include "model/rates.h"
#include "simulate/releases.h"
#include "stats/moments.h"
#include "theory/passage.h"

static const char *minifilament, *sample_text, *max_events_text;

static const tool fpt = {
    .name = "fd-fpt",
    .about = "Add first-passage times to each row: how long a lock lasts, and how soon a free\n"
             "pair binds, at sites (1:20) or overlap, load (0 pN) and linkers0 bound (1).\n",
    .example = "fd-fpt epsilon=5 sites=1:10 load=0,5 --sample 1000",
    .options =
        (const option[]){{"sample", "N", "also simulate N releases for each row", &sample_text},
                         {"max-events", "N", "refuse a sample that would take more events (1e9)",
                          &max_events_text},
                         {"minifilament", NULL,
                          "the motor's times, duty and speed at a pull of load", &minifilament},
                         {0}},
};

enum { SITES, OVERLAP, LOAD, LINKERS0 };

static const fd_range site_counts = {FD_INTEGER, 1, FD_MAX_SITES, NULL};

static const coordinate lock_coordinates[] = {
    [SITES] = {.quantity = {.name = "sites", .range = &site_counts},
               .fallback = "1:20",
               .unless = "overlap"},
    [OVERLAP] = {.quantity = {.name = "overlap", .range = &fd_finite}},
    [LOAD] = {.quantity = {.name = "load", .range = &fd_non_negative}, .fallback = "0"},
    [LINKERS0] = {.quantity = {.name = "linkers0", .range = &site_counts}, .fallback = "1"},
    {.fallback = NULL},
};

static const coordinate motor_coordinates[] = {
    {.quantity = {.name = "load", .range = &fd_finite}, .fallback = "0"},
    {.fallback = NULL},
};

typedef struct {
    uint64_t count, max_events;
} sampling;

static int sites_of(const point *lock)
{
    if (isnan(lock->at[SITES]))
        check_status(fd_model_check_sites(&lock->model), lock->place);
    const int sites =
        isnan(lock->at[SITES]) ? fd_sites(&lock->model, lock->at[OVERLAP]) : (int)lock->at[SITES];
    if (lock->at[LINKERS0] > sites)
        fail_at(lock->place, "linkers0", "%.0f is above the number of sites, %d",
                lock->at[LINKERS0], sites);
    return sites;
}

static void check_cost(const points *source, const point *lock, sampling sample)
{
    const double cost = log10((double)sample.count) +
                        fd_passage_log10_events(&lock->model, sites_of(lock), lock->at[LOAD],
                                                (int)lock->at[LINKERS0]);
    if (cost > log10((double)sample.max_events))
        fail(BAD_DATA,
             "--sample at %s would take about %.1fe%.0f events, and --max-events is %g; take fewer "
             "samples or sites, or use the exact columns alone",
             points_describe(source, lock).text, pow(10, cost - floor(cost)), floor(cost),
             (double)sample.max_events);
}

static void draw_sample(const point *lock, uint64_t count, double mean_and_sem[2])
{
    fd_releases *releases =
        fd_releases_alloc(&lock->model, sites_of(lock), lock->at[LOAD], (int)lock->at[LINKERS0]);
    need_memory(releases != NULL);
    fd_moments times = {0};
    while (times.count < count)
        fd_moments_add(&times, fd_releases_draw(releases));
    fd_releases_free(releases);
    mean_and_sem[0] = fd_moments_mean(&times);
    mean_and_sem[1] = fd_moments_sem(&times);
}

static void write_locks(points *source, sampling sample)
{
    output_columns(fd_passage_outputs, FD_FPT_COUNT);
    if (sample.count > 0)
        output_listed(sample_columns);
    points_end_header(source);
    if (sample.count > 0)
        points_read_ahead(source);
    for (size_t i = 0; i < source->queued; i++)
        check_cost(source, &source->queue[i], sample);

    for (const point *lock; (lock = points_next(source));) {
        double results[FD_FPT_COUNT + 2];
        check_status(fd_passage_solve(&lock->model, sites_of(lock), lock->at[LOAD],
                                      (int)lock->at[LINKERS0], results),
                     lock->place);
        if (sample.count > 0) {
            check_cost(source, lock, sample);
            draw_sample(lock, sample.count, results + FD_FPT_COUNT);
        }
        points_write(source, results, FD_FPT_COUNT + (sample.count > 0 ? 2 : 0));
    }
}

static void write_motors(points *source)
{
    output_columns(fd_minifilament_outputs, FD_MINI_COUNT);
    points_end_header(source);
    for (const point *motor; (motor = points_next(source));) {
        double results[FD_MINI_COUNT];
        check_status(fd_minifilament_solve(&motor->model, motor->at[0], results), motor->place);
        points_write(source, results, FD_MINI_COUNT);
    }
}

int main(int argc, char **argv)
{
    command command = command_parse(&fpt, argc, argv);
    const sampling sample = {sample_text ? whole_argument("--sample", sample_text, 1, INT64_MAX)
                                         : 0,
                             max_events_argument(max_events_text)};
    if (minifilament && sample_text)
        fail(BAD_USAGE, "--sample draws locks, so it does not go with --minifilament");

    points *source = points_open(&command, minifilament ? motor_coordinates : lock_coordinates);
    if (minifilament)
        write_motors(source);
    else
        write_locks(source, sample);
    points_close(source);
    command_free(&command);
    return EXIT_SUCCESS;
}
