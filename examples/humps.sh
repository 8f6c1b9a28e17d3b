#!/usr/bin/env bash
# Near 4.5 kT the active runs split: the ratchet has caught some, and others not yet.
# shellcheck source=examples/figure.bash
. "$(dirname "$0")/figure.bash"

fd-simulate motor=1 epsilon=4.3,4.5,4.7 --runs 5000 >humps-runs.tsv
fd-master motor=1 epsilon=4.3,4.5,4.7 --density >humps.tsv
plot humps humps-runs.tsv humps.tsv --by ''
