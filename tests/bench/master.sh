#!/usr/bin/env bash
# The speed and memory of fd-master. Some rows are held against release 1.1.0, whose tools must be
# in the folder $RELEASE_1_1. Without that, the release is built from the git history, and with no
# history those rows are skipped.
source_tree=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=tests/bench/helpers.bash
. "$(dirname "$0")/helpers.bash"

release=ea250b4 old=${RELEASE_1_1-}
if [[ -z $old ]] && git -C "$source_tree" cat-file -e $release 2>/dev/null; then
    git -C "$source_tree" archive --prefix=release/ $release | tar -x
    (cd release && ./bootstrap && ./configure && make -j "$(nproc)" tools/fd-master) >build.log 2>&1 ||
        { cat build.log >&2 && exit 1; }
    old=$PWD/release/tools
fi

race "fd-master over 2,500 runs" "> 1" "fd-master epsilon=0:15" \
    "seconds 'fd-simulate epsilon=0:15 --runs 2500 --threads 1'"

sweep="motor=1 epsilon=0:15" myosin="motor=1 heads=30 v_walk=100 f_stall=50 epsilon=6 k_tether=0.1"
race "fd-master motor=1 over 10,000 runs" "> 2" "fd-master $sweep --threads 1" \
    "seconds 'fd-simulate $sweep --runs 1000 --threads 1'" 10

# shellcheck disable=SC2086 # the settings are separate words
if [[ -n $old ]]; then
    race "fd-master motor=1 over 1.1.0" ">= 2.5" "fd-master $sweep --threads 1" \
        "seconds '$old/fd-master $sweep --threads 1'"
    race "fd-master heads=30 over 1.1.0" ">= 2.5" "fd-master $myosin --threads 1" \
        "seconds '$old/fd-master $myosin --threads 1'"
    ours=$(peak_mb fd-master $myosin --threads 1) theirs=$(peak_mb "$old/fd-master" $myosin --threads 1)
    report "fd-master heads=30: memory of 1.1.0" "$(awk "BEGIN { print $theirs / $ours }")" ">= 1" \
        "${ours%.*}MB" "${theirs%.*}MB"
else
    echo "fd-master over 1.1.0: skipped; set RELEASE_1_1 to the folder of its tools"
fi
# shellcheck disable=SC2086
report "fd-master motor=1: peak MB" "$(peak_mb fd-master $sweep --threads 1)" "< 100" "" ""

# two_threads WORK TARGET ARGUMENTS
two_threads() {
    race "fd-master $1, two threads" ">= $2" "fd-master $3 --threads 2 >two" \
        "seconds 'fd-master $3 --threads 1 >one'"
    cmp one two
}
two_threads "passive" 1.7 "overlap0=500 epsilon=0:15:0.5"
two_threads "motor=1" 1.7 "motor=1 epsilon=7:12"
two_threads "heads=30" 1.6 "$myosin"
two_threads "--best" 1.6 "motor=1 --best epsilon=3:10"

# A few times are solved apart, so their list can only equal the single calls, within the noise.
ends="-q motor=1 length=300 epsilon=5 v_walk=50 --threads 1"
race "5 single times over their list" "> 0.95" "fd-master $ends t=1,5,20,60,200" \
    "seconds 'for t in 1 5 20 60 200; do fd-master $ends t=\$t; done'"
race "20 single times over their list" "> 1" "fd-master $ends t=10:200:10" \
    "seconds 'for t in {10..200..10}; do fd-master $ends t=\$t; done'"

# The ten single times are spread over the list.
race "10 single times over a list of 100" "> 1" "fd-master motor=1 t=2:200:2 --threads 1" \
    "seconds 'for t in {20..200..20}; do fd-master motor=1 t=\$t --threads 1; done'"
