#!/usr/bin/env bash
# The passive dipole in time: simulation, master equation and mean field.
# shellcheck source=examples/figure.bash
. "$(dirname "$0")/figure.bash"

fd-simulate epsilon=5,7,10 t=0.02:200:x2.5 --runs 2000 | fd-average >master.tsv
fd-master epsilon=5,7,10 t=0.01:250:x1.2 | fd-meanfield >master-theory.tsv
plot master master.tsv master-theory.tsv
