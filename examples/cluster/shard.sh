#!/usr/bin/env bash
# shard.sh DIR K: does shard K of the sweep in DIR, on one thread.
# shard.sh DIR [+OFFSET]: as a task of a Slurm array, does shard OFFSET + its index on its CPUs.
set -euo pipefail
unset CDPATH
dir=$(cd "$1" && pwd) k=${2:-+0} threads=1
if [[ $k == +* ]]; then
    k=$((k + SLURM_ARRAY_TASK_ID)) threads=${SLURM_CPUS_PER_TASK:-1}
fi
tool=fd-simulate shards='' folder='' arguments=()
# shellcheck source=/dev/null
. "$dir/sweep"
cd "$folder"

# OpenMP binds each process as if it were alone, which would put all shards on the first core.
unset OMP_PROC_BIND OMP_PLACES GOMP_CPU_AFFINITY KMP_AFFINITY

compute() {
    "$tool" -n --threads "$threads" "${arguments[@]}" --shard "$k/$shards" "$@"
}

# If fd-simulate is killed, fd-average sees a short table and finishes it. So the shard gets its
# name only once both have succeeded.
part=$dir/.shard-$k.$HOSTNAME.$$
trap 'rm -f "$part"' EXIT
case $tool in
fd-simulate) compute | fd-average --digits 17 -o "$part" ;;
fd-master) compute -o "$part" ;;
esac
mv "$part" "$dir/shard-$k.tsv"
