#!/usr/bin/env bash
# Single active runs climb in steps, as the motor and the cross-linkers come and go.
# shellcheck source=examples/figure.bash
. "$(dirname "$0")/figure.bash"

fd-simulate motor=1 epsilon=6 k_off=0.01,0.1,1,10 t=0:200:0.1 --runs 1 --blocks k_off >steps.tsv
fd-simulate motor=1 epsilon=6 k_off=0.1 --runs 1 --record events >steps-events.tsv
draw steps 8x5.4
