#!/usr/bin/env bash
# The passive dipole by both methods, with some trajectories.
# shellcheck source=examples/figure.bash
. "$(dirname "$0")/figure.bash"

fd-simulate method=exact,frozen k_off=0.01,0.1,1,10 epsilon=0:15 |
    fd-average --blocks method,k_off >passive.tsv
fd-meanfield epsilon=0:15:0.1 >passive-theory.tsv
fd-simulate epsilon=7,10,15 t=0:200:0.5 --runs 1 --blocks epsilon >passive-runs.tsv
draw passive 10x4.4
