#!/usr/bin/env bash
# The speed of fd-plot on a million rows, and the size of what it draws.
# shellcheck source=tests/bench/helpers.bash
. "$(dirname "$0")/helpers.bash"

fd-simulate epsilon=5:9 t=1:200 --runs 1000 >trajectories.tsv
fd-simulate epsilon=0:15 t=5 --runs 62500 >runs.tsv

for table in trajectories runs; do
    race "fd-plot over sort -g, 1M rows of $table" ">= 1" "fd-plot $table.tsv -o $table.pdf" \
        "seconds 'sort -g -k 4,4 --parallel 1 $table.tsv'"
    report "fd-plot: kB of that PDF" "$(($(wc -c <$table.pdf) / 1000))" "< 1000" "" ""
done
