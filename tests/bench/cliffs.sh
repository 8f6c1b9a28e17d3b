#!/usr/bin/env bash
# The cost of a run of fd-simulate far from the defaults.
# shellcheck source=tests/bench/helpers.bash
. "$(dirname "$0")/helpers.bash"

# cliff WORK TEST RUNS ARGUMENTS: runs in the time of one textbook run of the default active dipole.
cliff() {
    race "$1" "$2" "fd-simulate -q $4 --runs $3 --threads 1" "seconds 'baseline 100 <<<\"1 7 10 0.01\"'" \
        "$(awk "BEGIN { print $3 / 100 }")"
}

water='motor=1 k_tether=3 eta=3e-6'
cliff "stiff tether: epsilon=15 k_tether=1" ">= 9" 1000 'epsilon=15 k_tether=1'
cliff "water, active, 15 kT, method=leap" ">= 6.4" 1000 "$water epsilon=15 method=leap"
cliff "water, active, 16 kT, method=leap" ">= 2.2" 500 'motor=1 k_tether=2.5 eta=4e-6 epsilon=16 method=leap'
cliff "water, active, 17 kT, method=leap" ">= 1.8" 500 'motor=1 k_tether=2.2 eta=5e-6 epsilon=17 method=leap'
cliff "water, active, 15 kT" ">= 0.7" 100 "$water epsilon=15"
cliff "water, active, 20 kT" ">= 0.32" 100 "$water epsilon=20"
cliff "eta=1e-6 k_tether=2 epsilon=20" ">= 3.2" 1000 'eta=1e-6 k_tether=2 epsilon=20'
cliff "a day: epsilon=7 t=86400, method=leap" ">= 4.6" 1000 'epsilon=7 t=86400 method=leap'
cliff "a day: epsilon=7 t=86400" ">= 0.6" 100 'epsilon=7 t=86400'
cliff "samples at the greatest epsilon" ">= 2" 500 'epsilon=40 k_tether=1 t=0:10:0.01'

# cost RUNS ARGUMENTS: the seconds of one run.
cost() {
    awk "BEGIN { print $(seconds "fd-simulate -q $2 --runs $1 --threads 1") / $1 }"
}

usual=$(for _ in 1 2 3 4 5; do cost 2000 motor=1; done | sort -g | sed -n 3p)
epsilons=({0..20..2})

# map METHOD TEST: the cost of a run over that of the default active dipole.
map() {
    local point epsilon ratio worst
    printf '\n%-34s' "method=$1, at epsilon"
    printf '%5s' "${epsilons[@]}"
    for point in motor={0,1}\ eta={1e-3,3e-6}\ k_tether={0.001,0.01,0.1,0.3,1,3}; do
        printf '\n%-34s' "$point"
        for epsilon in "${epsilons[@]}"; do
            ratio=$(awk "BEGIN { print $(cost 100 "$point epsilon=$epsilon method=$1") / $usual }")
            printf ' %4.1f' "$ratio"
            echo "$ratio $point epsilon=$epsilon method=$1" >>"map-$1"
        done
    done
    printf '\n\n'

    # The greatest of many timings is biased, so that point is timed again.
    read -r _ worst < <(sort -gr "map-$1")
    race "its worst point, over motor=1" "$2" "fd-simulate motor=1 --runs 8000 --threads 1" \
        "seconds 'fd-simulate -q $worst --runs 400 --threads 1'" 20
}

map exact "<= 60"
map leap "<= 30"
