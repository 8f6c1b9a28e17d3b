#!/usr/bin/env bash
# Ratchet cycles: measured, exact, and as Appendix C predicts them.
# shellcheck source=examples/figure.bash
. "$(dirname "$0")/figure.bash"

# A bin of few cycles is all noise.
fd-simulate motor=1 epsilon=5,7,9 --runs 1000 --record cycles | fd-ratchet --measure |
    awk -F '\t' 'NR == 1 { while ($(++cycles) != "cycles"); } NR == 1 || $cycles >= 100' |
    fd-ratchet --exact t=200 - >ratchet.tsv
plot ratchet ratchet.tsv --log x --size 13x4
