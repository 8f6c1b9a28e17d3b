#!/usr/bin/env bash
# The speed of fd-infer. Each event has a load of its own, which is the slowest case.
mock=(awk -f "$PWD/examples/mock-assay.awk")
# shellcheck source=tests/bench/helpers.bash
. "$(dirname "$0")/helpers.bash"

"${mock[@]}" -v count=1000000 >million.tsv
"${mock[@]}" -v count=100000 >tenth.tsv
"${mock[@]}" -v count=1000 -v most_sites=20 -v watch=2 >locks.tsv
"${mock[@]}" -v count=10000 -v most_sites=20 -v watch=2 >more-locks.tsv
"${mock[@]}" -v count=2000 >few.tsv

race "fd-infer over sort -g, 1M bonds" ">= 1" "fd-infer million.tsv" "seconds 'sort -g -k 2,2 --parallel 1 million.tsv'"
race "fd-infer: time for 10 times the bonds" "< 15" "fd-infer tenth.tsv" "seconds 'fd-infer million.tsv'"
race "fd-infer: 1,000 locks over 1M bonds" ">= 1.5" "fd-infer locks.tsv" "seconds 'fd-infer million.tsv'"
race "fd-infer: time for 10 times the locks" "< 15" "fd-infer locks.tsv" "seconds 'fd-infer more-locks.tsv'"

resample="fd-infer --cluster molecule few.tsv"
race "fd-infer --cluster, two threads over one" ">= 1.7" "$resample --threads 2" "seconds '$resample --threads 1'"
