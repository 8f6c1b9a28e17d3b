# What the benchmarks share. Each is a ratio of two things timed in turn, five times over; the
# median ratio counts, so that a busy moment on the machine does not.
set -euo pipefail
export LC_ALL=C
for tool in datamash /usr/bin/time; do
    command -v $tool >/dev/null || { echo "make bench needs $tool" >&2 && exit 1; }
done
work=$(mktemp -d) missed=0
trap 'status=$?; rm -rf "$work"; exit $((status ? status : missed))' EXIT
cd "$work"
exec </dev/null

# A command that fails would look fast. This runs in a subshell, so it leaves a mark for `report`.
seconds() {
    local start=$EPOCHREALTIME
    eval "$1" >/dev/null || touch "$work/failed"
    awk "BEGIN { print $EPOCHREALTIME - $start }"
}

# report WORK RATIO TEST OURS THEIRS
report() {
    local verdict=ok
    awk "BEGIN { exit !($2 $3) }" || verdict=MISSED
    if [[ -e $work/failed || ! $2 =~ ^-?[0-9.]+(e[-+]?[0-9]+)?$ ]]; then
        verdict=FAILED
        rm -f "$work/failed"
    fi
    # shellcheck disable=SC2034 # for the trap
    [[ $verdict == ok ]] || missed=1
    printf '%-42s %8.1f %8s %9s %9s  %s\n' "$1" "$2" "$3" "$4" "$5" $verdict
}

# race WORK TEST OURS THEIRS [SCALE]: THEIRS prints its seconds, and does 1/SCALE of the work.
race() {
    local ratio ours theirs
    read -r ratio ours theirs < <(for _ in 1 2 3 4 5; do
        awk -v a="$(seconds "$3")" -v b="$(eval "$4")" -v scale="${5:-1}" \
            'BEGIN { printf "%f %.3gs %.4gs\n", b * scale / a, a, b * scale }'
    done | sort -n | sed -n 3p)
    report "$1" "$ratio" "$2" "$ours" "$theirs"
}

peak_mb() {
    /usr/bin/time -f %M -o peak "$@" >/dev/null || touch "$work/failed"
    awk '{ print $1 / 1024 }' peak
}

# memory TOOL MB MB_AT_TEN_TIMES_THE_RUNS
memory() {
    report "$1: peak MB" "$3" "< 32" "" ""
    report "$1: growth at 10 times the runs" "$(awk "BEGIN { print $3 / $2 }")" "< 1.3" \
        "$(printf %.1fMB "$3")" "$(printf %.1fMB "$2")"
}
