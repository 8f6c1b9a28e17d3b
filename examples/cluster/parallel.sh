#!/usr/bin/env bash
# parallel.sh DIR SHARDS ARGUMENT...
# Runs a sweep with GNU parallel, and merges it into DIR/merged.tsv. Run it again to redo the shards
# that are missing. For machines that share the folder, set PARALLEL='--sshlogin one,two'.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
missing=$("$here/plan.sh" "$@")
dir=$(cd "$1" && pwd)

# The merge names any shard that failed.
parallel --no-run-if-empty --quote "$here/shard.sh" "$dir" <<<"$missing" || true
"$here/merge.sh" "$dir"
