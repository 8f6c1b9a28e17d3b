#!/usr/bin/env bash
# slurm.sh DIR SHARDS ARGUMENT...
# Submits a sweep as a job array, and a job that merges it into DIR/merged.tsv. Run it again to redo
# the shards that are missing. SBATCH_PARTITION, SBATCH_TIMELIMIT and the like are honoured.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
missing=$("$here/plan.sh" "$@" | paste -s -d , -)
dir=$(cd "$1" && pwd)

after=()
if [[ -n $missing ]]; then
    array=$(sbatch --parsable --job-name fd-shard --array "$missing" \
        --output "$dir/shard-%a.log" "$here/shard.sh" "$dir")
    echo "shards $missing: job ${array%%;*}"
    # Not afterok, under which the merge would wait for ever and not say what is missing.
    after=(--dependency "afterany:${array%%;*}")
fi
merge=$(sbatch --parsable --job-name fd-merge "${after[@]}" \
    --output "$dir/merge.log" "$here/merge.sh" "$dir")
echo "merge: job ${merge%%;*}"
