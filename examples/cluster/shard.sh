#!/usr/bin/env bash
# shard.sh DIR [K]: simulates and averages one shard. Under Slurm, K is the array index.
set -euo pipefail
dir=$(cd "$1" && pwd) k=${2:-$SLURM_ARRAY_TASK_ID}
shards='' folder='' arguments=()
# shellcheck source=/dev/null
. "$dir/sweep"
cd "$folder"

# If fd-simulate is killed, fd-average sees a short table and finishes it. So the shard gets its
# name only once both have succeeded.
part=$dir/.shard-$k.$HOSTNAME.$$
trap 'rm -f "$part"' EXIT
fd-simulate -n --threads "${SLURM_CPUS_PER_TASK:-1}" "${arguments[@]}" --shard "$k/$shards" |
    fd-average --digits 17 -o "$part"
mv "$part" "$dir/shard-$k.tsv"
