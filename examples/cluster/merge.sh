#!/usr/bin/env bash
# merge.sh DIR: pools the shards into DIR/merged.tsv, unless one is missing.
set -euo pipefail
cd "$1"
shards=''
# shellcheck source=/dev/null
. ./sweep

files=() missing=()
for ((k = 1; k <= shards; k++)); do
    files+=("shard-$k.tsv")
    [[ -e shard-$k.tsv ]] || missing+=("$k")
done
if ((${#missing[@]} > 0)); then
    echo "not merging: missing shards: ${missing[*]}; submit the sweep again to redo them" >&2
    exit 1
fi
fd-average --merge "${files[@]}" -o merged.tsv
