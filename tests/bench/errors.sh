#!/usr/bin/env bash
# errors.sh ROWS SEED [FOLDER]: how often fd-master is off by more than me_error, at random rows.
# Each row is held against a solve with a third of its error, and every fourth short one against
# simulation too. Those references are kept in FOLDER, so that each is computed once. 500 rows take
# about six minutes. It fails if 1 in 100 exceeds its error, or any does twice over.
set -euo pipefail
export LC_ALL=C
rows=${1:?} seed=${2:?} kept=${3:-errors-kept}
runs=100000 longest_simulated=20
mkdir -p "$kept"

# columns_of A,B: those columns of the first row.
columns_of() {
    awk -F '\t' -v names="$1" '
        NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i }
        NR == 2 { n = split(names, wanted, ","); for (i = 1; i <= n; i++) printf "%s ", $at[wanted[i]] }'
}

solve() {
    fd-master -q --threads 1 --digits 15 "$@" | columns_of me_overlap,me_overlap_sd,me_error
}

simulate() {
    fd-simulate -q --threads 1 --runs $runs "$@" | fd-average -q | columns_of overlap_mean,overlap_sem
}

# once COMMAND SETTINGS [OPTION]...: its output, which is kept under the name of the first two.
once() {
    local file settings
    file=$kept/$1-$(cksum <<<"$2" | tr ' ' -)
    read -ra settings <<<"$2"
    if [[ ! -s $file ]]; then
        "$1" "${settings[@]}" "${@:3}" >"$file.new" </dev/null
        mv "$file.new" "$file"
    fi
    cat "$file"
}

# A line for each row: the result, the tighter one, the simulated mean and its error, the settings.
survey() {
    local row settings result tighter simulated number=0
    while read -r row; do
        read -ra settings <<<"$row"
        result=$(solve "${settings[@]}" </dev/null)
        tighter=$(once solve "$row" --tolerance "$(awk '{ print $3 / 3 }' <<<"$result")")
        simulated='- -'
        if [[ $row =~ \ t=([0-9.]+)\  ]] && awk "BEGIN { exit ${BASH_REMATCH[1]} > $longest_simulated }" &&
            ((++number % 4 == 0)); then
            simulated=$(once simulate "$row")
        fi
        echo "$result $tighter $simulated $row"
    done
}

awk -v seed="$seed" -v rows="$rows" -f "$(dirname "$0")/random-rows.awk" | survey |
    tee "$kept/rows-$seed" | awk -v rows="$rows" '
    function abs(x) { return x < 0 ? -x : x }
    function max(a, b) { return a > b ? a : b }
    {
        ratio = max(abs($1 - $4), abs($2 - $5)) / $3
        judged += $6 <= $3 / 2.9
        exceeded += ratio > 1
        worst = max(worst, ratio)
        z = $7 == "-" ? 0 : ($1 - $7) / sqrt($8 ^ 2 + $3 ^ 2)
        simulated += $7 != "-"
        squares += z ^ 2
        worst_z = max(worst_z, abs(z))
        if (ratio > 1 || abs(z) > 4)
            printf "%.2f of its error, z = %.1f: %s\n", ratio, z, substr($0, index($0, "motor="))
    }
    END {
        printf "%d rows, %d of them with a reference of a third of their error\n", NR, judged
        printf "me_error is exceeded in %d; the largest difference is %.2f of it\n", exceeded, worst
        printf "%d simulated: z has the root mean square %.2f, and is at most %.2f\n", simulated,
            sqrt(squares / max(simulated, 1)), worst_z
        exit NR < rows || exceeded >= judged / 100 || worst >= 2 || worst_z > 4
    }'
