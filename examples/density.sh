#!/usr/bin/env bash
# The whole law of the passive overlap: under strong binding it sticks at whole sites.
# shellcheck source=examples/figure.bash
. "$(dirname "$0")/figure.bash"

fd-simulate epsilon=5,7,10 --runs 4000 >density-runs.tsv
fd-master epsilon=5,7,10 --density >density.tsv
plot density density-runs.tsv density.tsv --by '' --xrange -80:120
