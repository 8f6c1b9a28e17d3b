#!/usr/bin/env bash
# Initial speeds and relaxation times against the mean field, and its asymptotes.
# shellcheck source=examples/figure.bash
. "$(dirname "$0")/figure.bash"

fd-simulate motor=0,1 epsilon=4:12 t=0.001:200:x1.1 --runs 500 | fd-average --columns overlap |
    fd-fit -q --blocks motor >power-laws.tsv
fd-meanfield epsilon=2.5:12.5:0.05 >power-laws-theory.tsv
fd-meanfield epsilon=7 t=1e-4:1e6:x1.2 >power-laws-curve.tsv
draw power-laws
