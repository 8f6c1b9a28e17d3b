#!/usr/bin/env bash
# The speed and memory of fd-average.
# shellcheck source=tests/bench/helpers.bash
. "$(dirname "$0")/helpers.bash"

fd-simulate epsilon=5:14 t=0:200:0.1 >samples.tsv
race "fd-average over datamash, 5M rows" ">= 11" "fd-average samples.tsv" \
    "seconds 'datamash -s -H -g epsilon,t mean 4-9 sstdev 4-9 <samples.tsv'"

head -n 500251 samples.tsv >tenth.tsv
race "fd-average: time for 10 times the rows" "< 15" "fd-average tenth.tsv" "seconds 'fd-average samples.tsv'"

sampled=(fd-simulate "epsilon=5,7" t=0:200:0.1 --runs)
memory fd-average "$("${sampled[@]}" 250 | peak_mb fd-average)" "$("${sampled[@]}" 2500 | peak_mb fd-average)"
memory "fd-average --by" "$("${sampled[@]}" 250 | peak_mb fd-average --by epsilon)" \
    "$("${sampled[@]}" 2500 | peak_mb fd-average --by epsilon)"
