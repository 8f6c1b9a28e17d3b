#!/usr/bin/env bash
# merge.sh DIR: pools the shards into DIR/merged.tsv, unless one is missing.
set -euo pipefail
unset CDPATH
cd "$1"
tool=fd-simulate shards=''
# shellcheck source=/dev/null
. ./sweep

files=() missing=''
for ((k = 1; k <= shards; k++)); do
    files+=("shard-$k.tsv")
    [[ -e shard-$k.tsv ]] || missing+=" $k"
done
if [[ -n $missing ]]; then
    echo "not merging: missing shards:$missing; submit the sweep again to redo them" >&2
    exit 1
fi

# fd-master deals its batches to the shards like cards, and a batch is the consecutive rows that
# differ only in time. This numbers the batches within each shard, so that a stable sort by that
# number takes them up again in turn.
number_batches() {
    awk -F '\t' '
        NR == 1 { header = $0; print 0 "\t" $0 }
        NR == 1 { for (i = 1; i <= NF && $i !~ /^me_/; i++) if ($i !~ /^(t|overlap)$/) keys[i] }
        FNR == 1 { batch = 0 }
        $0 == header || $0 == "" { next }
        {
            point = ""
            for (i in keys) point = point "\t" $i
            if (batch == 0 || point != last) batch++
            last = point
            print batch "\t" $0
        }' "${files[@]}"
}

if [[ $tool == fd-simulate ]]; then
    fd-average --merge "${files[@]}" -o merged.tsv
else
    export LC_ALL=C
    part=.merged.$HOSTNAME.$$
    trap 'rm -f "$part"' EXIT
    number_batches | sort -s -n -k 1,1 | cut -f 2- >"$part"
    mv "$part" merged.tsv
fi
