/* A search from many starts:
 *
 *  1. if the sample is large, thin it;
 *  2. take every combination of the unknowns' trial values, and give each its best time scale;
 *  3. climb from the best few to their peaks, and drop the peaks that are found twice;
 *  4. climb from those peaks again, on the whole sample. */
#include "infer/search.h"

/* Log likelihoods that are closer than this tie. */
static const double tie = 1e-3;

/* A peak that is this much lower on the thinned sample cannot matter on the whole one. */
static const double hopeless = 15;

/* The size of a thinned sample. The likelihood of a lock costs far more than that of one bond. */
enum { ENOUGH_LOCKS = 150, ENOUGH_BONDS = 2000 };

/* Among at most this many catch bonds, a narrow ridge may start at any load. */
enum { FEW_CATCH_BONDS = 200 };

/* The sizes of the simplex in the rough climbs from a start, in units of the coordinates. */
static const double scale_step = 2, start_step = 0.7, rough_tolerance = 0.1;

/* Keeps the `most` highest, in order. */
static void rank(fd_peaks *ranked, size_t most, const fd_guess *guess)
{
    if (!isfinite(guess->loglik))
        return;
    size_t place = ranked->count;
    ranked->count += ranked->count < most;
    for (; place > 0 && guess->loglik > ranked->at[place - 1].loglik; place--)
        if (place < most)
            ranked->at[place] = ranked->at[place - 1];
    if (place < most)
        ranked->at[place] = *guess;
}

/* Fits only the unknown that sets the scale, if there is one, from each of its trials. */
static fd_guess with_best_scale(const fd_problem *problem, fd_held held, fd_guess guess)
{
    fd_problem_weigh(problem, &guess);
    for (size_t i = 0; i < problem->count; i++) {
        const fd_unknown *scale = &problem->unknowns[i];
        if (!scale->sets_the_scale || held & fd_only(i))
            continue;
        for (size_t trial = 0; trial < scale->trial_count; trial++) {
            fd_guess scaled = guess;
            scaled.at[i] = scale->trials[trial];
            fd_problem_weigh(problem, &scaled);
            fd_climb(problem, NULL, ~fd_only(i), scale_step, rough_tolerance, &scaled);
            guess = scaled.loglik > guess.loglik ? scaled : guess;
        }
    }
    return guess;
}

enum { MOST_STARTS = FD_MOST_PEAKS + FD_MOST_UNKNOWNS * FD_MOST_TRIALS };

typedef struct {
    fd_guess at[MOST_STARTS];
    size_t count;
} starts;

/* Trials that tie exactly are on one plateau, and one of them will do. */
static void add_start(starts *all, const fd_guess *guess)
{
    for (size_t i = 0; i < all->count; i++)
        if (all->at[i].loglik == guess->loglik)
            return;
    if (isfinite(guess->loglik))
        all->at[all->count++] = *guess;
}

/* The best few combinations tend to lie on one hill, so in a wide search each trial adds the best
 * one that it is in. A few catch bonds may have a narrow ridge at any kink, so for them it takes
 * all combinations, if there is room. */
static starts best_trials(const fd_problem *problem, fd_held held, const fd_guess *given,
                          fd_breadth breadth)
{
    size_t choices[FD_MOST_UNKNOWNS], combinations = 1;
    fd_guess best_with[FD_MOST_UNKNOWNS][FD_MOST_TRIALS];
    for (size_t i = 0; i < problem->count; i++) {
        const fd_unknown *unknown = &problem->unknowns[i];
        choices[i] = held & fd_only(i) || unknown->sets_the_scale ? 1 : unknown->trial_count;
        combinations *= choices[i];
        for (size_t trial = 0; trial < FD_MOST_TRIALS; trial++)
            best_with[i][trial] = (fd_guess){.loglik = -INFINITY};
    }
    const bool concave = problem->concave, wide = breadth == FD_WIDE && !concave;
    const bool every_one = wide && problem->sample->law == FD_LAW_CATCH &&
                           problem->sample->count <= FEW_CATCH_BONDS && combinations <= MOST_STARTS;
    fd_peaks best = {0};
    starts all = {0};
    for (size_t combination = 0; combination < combinations; combination++) {
        fd_guess guess = *given;
        size_t chosen[FD_MOST_UNKNOWNS];
        for (size_t i = 0, rest = combination; i < problem->count; rest /= choices[i++]) {
            chosen[i] = rest % choices[i];
            if (!(held & fd_only(i)))
                guess.at[i] = problem->unknowns[i].trials[chosen[i]];
        }
        for (size_t i = 0; i < problem->count; i++)
            if (problem->unknowns[i].is_floor && !(held & fd_only(i)))
                guess.at[i] = fd_problem_floor_trial(problem, i, chosen[i], guess.at);
        guess = with_best_scale(problem, held, guess);
        if (every_one)
            add_start(&all, &guess);
        rank(&best, concave ? 1 : FD_MOST_PEAKS, &guess);
        for (size_t i = 0; i < problem->count; i++)
            if (guess.loglik > best_with[i][chosen[i]].loglik)
                best_with[i][chosen[i]] = guess;
    }
    for (size_t i = 0; i < best.count; i++)
        add_start(&all, &best.at[i]);
    for (size_t i = 0; wide && i < problem->count; i++)
        for (size_t trial = 0; trial < choices[i]; trial++)
            add_start(&all, &best_with[i][trial]);
    return all;
}

/* Two peaks are one if there is no valley between them. It is sought half way, and then ever closer
 * to the higher peak. */
static bool is_known(const fd_problem *problem, const fd_peaks *known, const fd_guess *peak)
{
    for (const fd_guess *other = known->at; other < known->at + known->count; other++) {
        if (other->loglik < peak->loglik - tie)
            continue;
        bool valley = false;
        for (double share = 0.5; share > 0.001 && !valley; share /= 8) {
            fd_guess between = *peak;
            for (size_t i = 0; i < problem->count; i++)
                between.at[i] = other->at[i] + share * (peak->at[i] - other->at[i]);
            fd_problem_weigh(problem, &between);
            valley = between.loglik < peak->loglik - tie;
        }
        if (!valley)
            return true;
    }
    return false;
}

static fd_peaks climb_all(const fd_problem *problem, fd_held held, fd_guess *from, size_t count)
{
    fd_peaks peaks = {0};
    for (fd_guess *guess = from; guess < from + count; guess++) {
        fd_problem_weigh(problem, guess);
        fd_climb_to_peak(problem, held, guess);
        if (!is_known(problem, &peaks, guess))
            rank(&peaks, FD_MOST_PEAKS, guess);
    }
    return peaks;
}

static double distance_from_plainest(const fd_problem *problem, const fd_guess *guess)
{
    double sum = 0;
    for (size_t i = 0; i < problem->count; i++)
        if (!problem->unknowns[i].is_floor)
            sum += fabs(guess->at[i] - problem->unknowns[i].trials[0]);
    return sum;
}

/* Of peaks that tie, the plainest comes first. A rate that ignores the load is put down to
 * x_catch = 0, and not to a length so great that every load is on the floor. */
static void prefer_plain(const fd_problem *problem, fd_peaks *peaks)
{
    const fd_guess highest = peaks->at[0];
    for (size_t i = 1; i < peaks->count && peaks->at[i].loglik > highest.loglik - tie; i++)
        if (distance_from_plainest(problem, &peaks->at[i]) <
            distance_from_plainest(problem, &peaks->at[0])) {
            const fd_guess plainer = peaks->at[i];
            peaks->at[i] = peaks->at[0];
            peaks->at[0] = plainer;
        }
}

static fd_peaks search_all_of(const fd_problem *problem, fd_held held, const fd_guess *given,
                              fd_breadth breadth)
{
    starts all = best_trials(problem, held, given, breadth);
    for (size_t i = 0; i < all.count; i++)
        fd_climb(problem, NULL, held, start_step, rough_tolerance, &all.at[i]);
    return climb_all(problem, held, all.at, all.count);
}

fd_peaks fd_find_peaks(const fd_problem *problem, fd_held held, const fd_guess *given,
                       fd_breadth breadth)
{
    const size_t enough = problem->sample->most_sites > 1 ? ENOUGH_LOCKS : ENOUGH_BONDS;
    fd_peaks peaks = {0};
    if (problem->sample->count > 2 * enough) {
        fd_sample thinned;
        fd_problem pilot = *problem;
        pilot.sample = &thinned;
        if (fd_sample_thin(problem->sample, enough, &thinned) == FD_OK)
            peaks = search_all_of(&pilot, held, given, breadth);
        else
            problem->workspace->out_of_memory = true;
        fd_sample_free(&thinned);
        while (peaks.count > 1 && peaks.at[peaks.count - 1].loglik < peaks.at[0].loglik - hopeless)
            peaks.count--;
        peaks = climb_all(problem, held, peaks.at, peaks.count);
    }
    if (peaks.count == 0)
        peaks = search_all_of(problem, held, given, breadth);
    prefer_plain(problem, &peaks);
    return peaks;
}
