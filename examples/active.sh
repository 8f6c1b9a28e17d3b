#!/usr/bin/env bash
# The active dipole: cross-linkers amplify the force of the motor.
# shellcheck source=examples/figure.bash
. "$(dirname "$0")/figure.bash"

fd-simulate motor=1 k_off=0.01,0.1,1,10 epsilon=0:15 | fd-average --blocks k_off >active.tsv
fd-simulate motor=1 k_off=1 k_tether=0.001,0.01,0.1,1 epsilon=0:15 |
    fd-average --blocks k_tether >active-tethers.tsv
# With next to no room to bind in, cross-linkers never do.
fd-simulate motor=1 epsilon=0 v_bound=1e-30 --runs 10000 | fd-average >active-alone.tsv
draw active
