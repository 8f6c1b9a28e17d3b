#!/usr/bin/env bash
# What becomes of the paper's curves if the cross-linkers are springs.
# shellcheck source=examples/figure.bash
. "$(dirname "$0")/figure.bash"

fd-simulate motor=0,1 k_tether=0.01,0.1 k_link=0.25,1,8,inf epsilon=0:15 --runs 100 |
    fd-average >springs.tsv
draw springs 9x7
