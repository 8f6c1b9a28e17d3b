#!/usr/bin/env bash
# The speed and memory of fd-master.
# shellcheck source=tests/bench/helpers.bash
. "$(dirname "$0")/helpers.bash"

race "fd-master over 2,500 runs" "> 1" "fd-master epsilon=0:15" \
    "seconds 'fd-simulate epsilon=0:15 --runs 2500 --threads 1'"

race "fd-master motor=1 over 10,000 runs" "> 1" "fd-master motor=1 epsilon=0:15 --threads 1" \
    "seconds 'fd-simulate motor=1 epsilon=0:15 --runs 1000 --threads 1'" 10
report "fd-master motor=1: peak MB" "$(peak_mb fd-master motor=1 epsilon=0:15 --threads 1)" "< 500" "" ""

for sweep in "overlap0=500 epsilon=0:15:0.5" "motor=1 epsilon=7:12"; do
    race "fd-master ${sweep%% *}, two threads" ">= 1.7" "fd-master $sweep --threads 2" \
        "seconds 'fd-master $sweep --threads 1'"
done

# The ten single times are spread over the list.
race "10 single times over a list of 100" "> 1" "fd-master motor=1 t=2:200:2 --threads 1" \
    "seconds 'for t in {20..200..20}; do fd-master motor=1 t=\$t; done'"
