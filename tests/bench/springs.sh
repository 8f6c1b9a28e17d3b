#!/usr/bin/env bash
# The cost of cross-linkers that are springs, in runs of the rigid motor=1.
# shellcheck source=tests/bench/helpers.bash
. "$(dirname "$0")/helpers.bash"

# cost TEST RUNS SETTING...
cost() {
    local rigid_runs=3000
    race "springs: ${*:3}" "$1" "fd-simulate motor=1 --runs $rigid_runs --threads 1" \
        "seconds 'fd-simulate ${*:3} --runs $2 --threads 1'" $((rigid_runs / $2))
}

cost "<= 25" 150 epsilon=9 k_link=1
cost "<= 70" 60 motor=1 epsilon=7 k_link=0.25
cost "<= 150" 40 epsilon=15 k_link=1

run=(fd-simulate motor=1 k_link=1 --runs 1)
short=$(peak_mb "${run[@]}" t=200) long=$(peak_mb "${run[@]}" t=20000)
report "springs: memory at 100 times the time" "$(awk "BEGIN { print $long / $short }")" "< 1.3" \
    "$(printf %.1fMB "$long")" "$(printf %.1fMB "$short")"
