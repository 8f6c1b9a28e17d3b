#!/usr/bin/env bash
# The speed and memory of fd-simulate.
# shellcheck source=tests/bench/helpers.bash
. "$(dirname "$0")/helpers.bash"

# against_baseline WORK TEST OUR_RUNS ITS_RUNS MOTOR EPSILON K_OFF K_TETHER
against_baseline() {
    local point="motor=$5 epsilon=$6 k_off=$7 k_tether=$8"
    eval "fd-meanfield -q $point" | tail -n +2 | cut -f 1-4 >points
    race "$1" "$2" "fd-simulate $point --runs $3 --threads 1" "seconds 'baseline $4 <points'" $(($3 / $4))
}

against_baseline "the sweep, one thread" ">= 700" 250 1 0,1 0:15 0.01,0.1,1,10 0.01
against_baseline "mostly locked: motor=1 epsilon=7" ">= 12" 3000 200 1 7 10 0.01
against_baseline "mostly free: epsilon=3" ">= 800" 20000 10 0 3 10 0.01
against_baseline "stiff and fast: epsilon=12 k_tether=1" ">= 3" 100 10 0 12 10 1

sweep="fd-simulate motor=0,1 k_off=0.01,0.1,1,10 epsilon=0:15"
race "the sweep, two threads over one" ">= 1.7" "$sweep --threads 2" "seconds '$sweep --threads 1'"
race "the sweep: exact over method=leap" ">= 0.87" "$sweep method=leap --threads 1" \
    "seconds '$sweep --threads 1'"

active="fd-simulate -q motor=1 --runs 3000 --threads 1"
changes=$(for i in {1..9}; do printf ' t%d=%d epsilon_at_t%d=7' "$i" $((20 * i)) "$i"; done)
race "no changes over nine" ">= 0.7" "$active $changes" "seconds '$active'"
race "a tether over a force clamp" ">= 0.75" "$active overlap0=400 preload=4 k_tether=1e-6" \
    "seconds '$active overlap0=400'"

fd-simulate t=0:200:0.1 --runs 1000 | tail -n +2 >values
race "writing rows over printf" ">= 3" "fd-simulate t=0:200:0.1 --runs 1000 --threads 1" \
    "printf-rows 8 <values 2>&1 >/dev/null"

sampled=(fd-simulate "epsilon=5,7" t=0:200:0.1 --runs)
memory fd-simulate "$(peak_mb "${sampled[@]}" 250)" "$(peak_mb "${sampled[@]}" 2500)"
