#!/usr/bin/env bash
# The speed and memory of fd-master.
# shellcheck source=tests/bench/helpers.bash
. "$(dirname "$0")/helpers.bash"

race "fd-master over 2,500 runs" "> 1" "fd-master epsilon=0:15" \
    "seconds 'fd-simulate epsilon=0:15 --runs 2500 --threads 1'"
