#!/usr/bin/env bash
# The speed of fd-meanfield and fd-fpt.
# shellcheck source=tests/bench/helpers.bash
. "$(dirname "$0")/helpers.bash"

{ echo epsilon && seq 0 0.001 20; } >20000.tsv
{ echo epsilon && seq 0 0.0001 20; } >200000.tsv
race "fd-meanfield: time for 10 times the rows" "< 15" "fd-meanfield 20000.tsv" "seconds 'fd-meanfield 200000.tsv'"
race "fd-fpt: time for 10 times the sites" "< 15" "fd-fpt sites=1:10000" "seconds 'fd-fpt sites=1:100000'"

sample="fd-fpt epsilon=6 sites=1:10 --sample 100000"
race "fd-fpt --sample, two threads over one" ">= 1.7" "$sample --threads 2" "seconds '$sample --threads 1'"

curve="motor=1 epsilon=0:15 --threads 1 -q"
race "fd-meanfield --friction over 250 runs" "> 1" "fd-meanfield --friction $curve" "seconds 'fd-simulate $curve'"
race "--friction: time for 200 times over one" "< 1.5" "fd-meanfield --friction $curve" \
    "seconds 'fd-meanfield --friction $curve t=1:200'"
