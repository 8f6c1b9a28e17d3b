#!/usr/bin/env bash
# friction-survey.sh [NAME=VALUE]...: how far fd-meanfield --friction is from fd-simulate at 100
# random points, for forcedipole-friction(7). The arguments go to both, as in stiffness=load.
# It sets no target, so `make bench` does not run it.
set -euo pipefail
export LC_ALL=C
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# A quarter of the points are of each kind. Awks differ in their random numbers, so this one has
# the generator of Park and Miller.
draw_points() {
    awk 'function uniform() { state = state * 16807 % 2147483647; return state / 2147483647 }
        function log_uniform(low, high) { return low * (high / low) ^ uniform() }
        BEGIN {
            state = 123456789
            for (i = 0; i < 100; i++) {
                printf "motor=%d ", i % 2
                printf "k_link=%s ", i % 4 < 2 ? "inf" : sprintf("%.3g", log_uniform(0.1, 10))
                printf "epsilon=%.2f ", 4 + 7 * uniform()
                printf "k_off=%.3g ", log_uniform(0.1, 10)
                printf "k_tether=%.3g\n", log_uniform(0.003, 0.1)
            }
        }'
}

# Writes a line for each point: its kind, the theory over the simulation, the relative standard
# error of the simulation, and the point.
measure() {
    local point kind runs
    while read -ra point; do
        # Without a motor the mean overlap is small beside its scatter.
        [ "${point[0]}" = motor=0 ] && runs=2000 || runs=400
        fd-simulate "${point[@]}" "$@" --runs $runs -q </dev/null | fd-average >"$work/mean"
        fd-meanfield --friction "$work/mean" >"$work/both" 2>"$work/warnings"
        case "$(<"$work/warnings") ${point[*]}" in
        *slower*) kind=warns:slow ;;
        *threshold*) kind=warns:threshold ;;
        *warning*) kind=warns:other ;;
        *motor=0\ k_link=inf*) kind=passive,rigid ;;
        *motor=0*) kind=passive,soft ;;
        *k_link=inf*) kind=active,rigid ;;
        *) kind=active,soft ;;
        esac
        awk -v kind=$kind -v point="${point[*]}" '
            NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }
            { mean = $at["overlap_mean"]
              print kind, $at["friction_overlap"] / mean, $at["overlap_sem"] / mean, point }' "$work/both"
    done
}

summarise() {
    printf '%-16s %6s %7s %7s %14s  %s\n' kind points median worst ratios 'the worst, and its noise'
    awk '{ error = $2 > 1 ? $2 - 1 : 1 - $2; print error, $0 }
        !/^warns/ { $1 = "all-quiet"; print error, $0 }' | sort -k 2,2 -k 1,1g | awk '
        function report() {
            median = (errors[int((n + 1) / 2)] + errors[int(n / 2) + 1]) / 2
            printf "%-16s %6d %6.0f%% %6.0f%% %6.2f to %4.2f  %s\n", kind, n, 100 * median,
                100 * errors[n], least, most, worst
        }
        $2 != kind { if (n) report(); kind = $2; n = 0; least = most = $3 }
        { errors[++n] = $1; least = $3 < least ? $3 : least; most = $3 > most ? $3 : most
          worst = sprintf("%s %s %s %s %s, %.0f%%", $5, $6, $7, $8, $9, 100 * $4) }
        END { report() }'
}

draw_points | measure "$@" | summarise
