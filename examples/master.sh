#!/usr/bin/env bash
# Simulation, master equation and mean field, and the whole law of the overlap.
# shellcheck source=examples/figure.bash
. "$(dirname "$0")/figure.bash"

fd-simulate epsilon=5,7,10 t=0.02:200:x2.5 --runs 2000 | fd-average >master.tsv
fd-master epsilon=5,7,10 t=0.01:250:x1.2 | fd-meanfield --blocks epsilon >master-theory.tsv
fd-master epsilon=5,7,10 --density --blocks epsilon >master-density.tsv
draw master
