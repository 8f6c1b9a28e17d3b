#!/usr/bin/env bash
# slurm.sh [-c CPUS] [--OPTION=VALUE]... DIR SHARDS [fd-master] ARGUMENT...
# Submits a sweep as job arrays, and a job that merges it into DIR/merged.tsv. Run it again to redo
# the shards that are missing. Each shard gets CPUS threads (1). The other options go to sbatch, and
# SBATCH_PARTITION, SBATCH_TIMELIMIT and the like are honoured.
set -euo pipefail
unset CDPATH
here=$(cd "$(dirname "$0")" && pwd)

# Said outright, since a job that is submitted from another would inherit its number of CPUs.
options=(--parsable --cpus-per-task=1)
while [[ $# -gt 1 && $1 == -* ]]; do
    case $1 in
    -c | --cpus-per-task) options+=("--cpus-per-task=$2") && shift ;;
    *) options+=("$1") ;;
    esac
    shift
done

is_new=true
[[ ! -e ${1-}/sweep ]] || is_new=false
missing=$("$here/plan.sh" "$@")
dir=$(cd "$1" && pwd)
logs=${dir//%/%%} # sbatch expands %

# Slurm refuses an index of MaxArraySize or more, so further shards go into further arrays.
array_size=$(scontrol show config 2>/dev/null | awk '$1 == "MaxArraySize" { print $3 }') || true
((${array_size:=1001} > 1)) || array_size=1001 # arrays are off, as sbatch will say

# For each array: its offset, its indices and their shards, as in "1000 1-3,7 1001-1003,1007".
arrays() {
    awk -v size=$((array_size - 1)) '
        function range(shift) { return (first - shift) (last > first ? "-" (last - shift) : "") }
        function end_range() { indices = indices "," range(offset); shards = shards "," range(0) }
        function end_array() { print offset, substr(indices, 2), substr(shards, 2); indices = shards = "" }
        NF == 0 { next }
        last && $1 == last + 1 && $1 <= offset + size { last++; next }
        last { end_range(); if ($1 > offset + size) end_array() }
        { first = last = $1; offset = $1 - 1 - ($1 - 1) % size }
        END { if (last) { end_range(); end_array() } }' <<<"$missing"
}

jobs=''
while read -r offset indices shards; do
    log=shard-$offset+%a.log
    if ! job=$(sbatch --job-name fd-shard "${options[@]}" --array "$indices" \
        --output "$logs/${log/-0+/-}" "$here/shard.sh" "$dir" "+$offset" </dev/null); then
        # A plan of which nothing runs must not stand in the way of another.
        if $is_new && [[ -z $jobs ]]; then rm "$dir/sweep"; fi
        echo "shards $shards were refused, and nothing will be merged until they are submitted" >&2
        exit 1
    fi
    echo "shards $shards: job ${job%%;*}"
    jobs+=:${job%%;*}
done < <(arrays)

# Not afterok, under which the merge would wait for ever and not say what is missing.
job=$(sbatch --job-name fd-merge "${options[@]}" --cpus-per-task=1 ${jobs:+"--dependency=afterany$jobs"} \
    --output "$logs/merge.log" "$here/merge.sh" "$dir")
echo "merge: job ${job%%;*}"
