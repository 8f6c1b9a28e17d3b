#!/usr/bin/env bash
# The benchmarks of `make bench`. Each is a ratio of two things timed in turn, five times over; the
# median ratio counts, so that a busy moment on the machine does not.
set -euo pipefail
export LC_ALL=C
for tool in datamash /usr/bin/time; do
    command -v $tool >/dev/null || { echo "make bench needs $tool" >&2 && exit 1; }
done
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
exec </dev/null
missed=0

seconds() {
    local start=$EPOCHREALTIME
    eval "$1" >/dev/null
    awk "BEGIN { print $EPOCHREALTIME - $start }"
}

# report WORK RATIO TEST OURS THEIRS
report() {
    local verdict=ok
    awk "BEGIN { exit !($2 $3) }" || verdict=MISSED missed=1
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

# against_baseline WORK TEST OUR_RUNS ITS_RUNS MOTOR EPSILON K_OFF K_TETHER
against_baseline() {
    local point="motor=$5 epsilon=$6 k_off=$7 k_tether=$8"
    eval "fd-meanfield -q $point" | tail -n +2 | cut -f 1-4 >points
    race "$1" "$2" "fd-simulate $point --runs $3 --threads 1" "seconds 'baseline $4 <points'" $(($3 / $4))
}

peak_mb() {
    /usr/bin/time -f %M -o peak "$@" >/dev/null
    awk '{ print $1 / 1024 }' peak
}

# memory TOOL MB MB_AT_TEN_TIMES_THE_RUNS
memory() {
    report "$1: peak MB" "$3" "< 32" "" ""
    report "$1: growth at 10 times the runs" "$(awk "BEGIN { print $3 / $2 }")" "< 1.3" \
        "$(printf %.1fMB "$3")" "$(printf %.1fMB "$2")"
}

echo "$(sed -n 's/^model name[^:]*: //p' /proc/cpuinfo | head -n 1), $(nproc) CPUs"
printf '%-42s %8s %8s %9s %9s\n' work ratio target ours theirs

against_baseline "the sweep, one thread" ">= 500" 250 1 0,1 0:15 0.01,0.1,1,10 0.01
against_baseline "mostly locked: motor=1 epsilon=7" ">= 12" 3000 200 1 7 10 0.01
against_baseline "mostly free: epsilon=3" ">= 800" 20000 10 0 3 10 0.01
against_baseline "stiff and fast: epsilon=12 k_tether=1" ">= 3" 100 10 0 12 10 1

sweep="fd-simulate motor=0,1 k_off=0.01,0.1,1,10 epsilon=0:15"
race "the sweep, two threads over one" ">= 1.7" "$sweep --threads 2" "seconds '$sweep --threads 1'"

fd-simulate epsilon=5:14 t=0:200:0.1 >samples.tsv
race "fd-average over datamash, 5M rows" ">= 5" "fd-average samples.tsv" \
    "seconds 'datamash -s -H -g epsilon,t mean 4-9 sstdev 4-9 <samples.tsv'"

fd-simulate t=0:200:0.1 --runs 1000 | tail -n +2 >values
race "writing rows over printf" ">= 3" "fd-simulate t=0:200:0.1 --runs 1000 --threads 1" \
    "printf-rows 8 <values 2>&1 >/dev/null"

race "fd-master over 2,500 runs" "> 1" "fd-master epsilon=0:15" \
    "seconds 'fd-simulate epsilon=0:15 --runs 2500 --threads 1'"

head -n 500251 samples.tsv >tenth.tsv
race "fd-average: time for 10 times the rows" "< 15" "fd-average tenth.tsv" "seconds 'fd-average samples.tsv'"
{ echo epsilon && seq 0 0.001 20; } >20000.tsv
{ echo epsilon && seq 0 0.0001 20; } >200000.tsv
race "fd-meanfield: time for 10 times the rows" "< 15" "fd-meanfield 20000.tsv" "seconds 'fd-meanfield 200000.tsv'"

sampled=(fd-simulate "epsilon=5,7" t=0:200:0.1 --runs)
memory fd-simulate "$(peak_mb "${sampled[@]}" 250)" "$(peak_mb "${sampled[@]}" 2500)"
memory fd-average "$("${sampled[@]}" 250 | peak_mb fd-average)" "$("${sampled[@]}" 2500 | peak_mb fd-average)"
exit $missed
