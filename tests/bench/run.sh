#!/usr/bin/env bash
# run.sh SCRIPT...: the benchmarks of `make bench` as one table. It fails if one misses its target.
set -euo pipefail

echo "$(sed -n 's/^model name[^:]*: //p' /proc/cpuinfo | head -n 1), $(nproc) CPUs"
printf '%-42s %8s %8s %9s %9s\n' work ratio target ours theirs
status=0
for script; do
    "$script" || status=1
done
exit $status
