#!/usr/bin/env bash
# parallel.sh DIR SHARDS [fd-master] ARGUMENT...
# Runs a sweep with GNU parallel, and merges it into DIR/merged.tsv. Run it again to redo the shards
# that are missing. For machines that share the folder, set PARALLEL='--sshlogin one,two'.
set -euo pipefail
unset CDPATH
here=$(cd "$(dirname "$0")" && pwd)
missing=$("$here/plan.sh" "$@")
dir=$(cd "$1" && pwd)

# In a Slurm allocation, a shard for each CPU that was granted. A --jobs in PARALLEL still wins.
cpus=${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE-}}
[[ -z $cpus ]] || export PARALLEL="--jobs $cpus ${PARALLEL-}"

# A login by ssh knows nothing of where the tools and their libraries are.
options=(--no-run-if-empty --quote --env PATH ${LD_LIBRARY_PATH:+--env LD_LIBRARY_PATH})

# GNU parallel would expand {} and {= =} in its command, so the paths go in the environment.
export FD_SHARD_SCRIPT=$here/shard.sh FD_SWEEP=$dir
options+=(--env FD_SHARD_SCRIPT --env FD_SWEEP)

# The merge names any shard that failed.
# shellcheck disable=SC2016 # for the shell that parallel starts
parallel "${options[@]}" sh -c 'exec "$FD_SHARD_SCRIPT" "$FD_SWEEP" "$1"' sh <<<"$missing" || true
"$here/merge.sh" "$dir"
