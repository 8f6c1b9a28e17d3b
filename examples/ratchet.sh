#!/usr/bin/env bash
# Ratchet cycles: measured points on the lines of the first-moment prediction.
# shellcheck source=examples/figure.bash
. "$(dirname "$0")/figure.bash"

fd-simulate motor=1 epsilon=5,7,9 --runs 1000 --record cycles | fd-ratchet --measure >ratchet.tsv
fd-ratchet epsilon=5,7,9 overlap=15:195:10 --blocks epsilon >ratchet-theory.tsv
draw ratchet
