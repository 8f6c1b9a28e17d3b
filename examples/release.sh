#!/usr/bin/env bash
# How long a lock lasts: the paper's formula, the exact time under load, and samples.
# shellcheck source=examples/figure.bash
. "$(dirname "$0")/figure.bash"

fd-fpt epsilon=6 load=0,5,15 sites=1:16 --sample 1000 >release.tsv
plot release release.tsv
