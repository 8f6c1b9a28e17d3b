#!/usr/bin/env bash
# plan.sh DIR SHARDS ARGUMENT...
# Records a sweep (the arguments of fd-simulate) in DIR, and lists the shards that are still to do.
set -euo pipefail
if [[ $# -lt 3 || ! $2 =~ ^[1-9][0-9]*$ ]]; then
    echo "Usage: DIR SHARDS ARGUMENT... (the arguments are those of fd-simulate)" >&2
    exit 2
fi
dir=$1 shards=$2
shift 2

# Tables count by their contents, so that an edited one cannot mix with the old shards.
describe() {
    printf 'shards=%q\nfolder=%q\narguments=(' "$shards" "$PWD"
    printf ' %q' "$@"
    printf ' )\n'
    for argument; do
        if [[ -f $argument ]]; then echo "# $(cksum <"$argument")"; fi
    done
}

mkdir -p "$dir"
if [[ ! -e $dir/sweep ]]; then
    # A mistake should show now, and not in every task. This shard has no runs.
    fd-simulate -n "$@" --runs 1 --shard 1/4294967295 -o /dev/null
    describe "$@" >"$dir/sweep"
elif ! describe "$@" | cmp -s - "$dir/sweep"; then
    echo "$dir holds another sweep: repeat the command in $dir/sweep, or take a new folder" >&2
    exit 1
fi

for ((k = 1; k <= shards; k++)); do
    [[ -e $dir/shard-$k.tsv ]] || echo "$k"
done
