# What the shell tests share. `make check` sets top and build. Each test runs in a folder of its
# own, and stops at the first command that fails.
set -eEuo pipefail
: "${top:?}" "${build:?}"
export PATH=$build/tools:$PATH LC_ALL=C
# shellcheck disable=SC2034 # for the tests
data=$top/tests/data tools=(fd-simulate fd-average fd-meanfield fd-fpt fd-ratchet fd-fit fd-master fd-plot fd-infer fd-compare)
work=$(mktemp -d)
failure_mark=$work.failed
trap finish EXIT
trap 'note_failure "${BASH_SOURCE[0]##*/}:$LINENO" "$BASH_COMMAND" "${PIPESTATUS[@]}"' ERR
cd "$work"
exec </dev/null

# The shell forgets the status of $(...) and <(...) in an argument, so two crashes would compare
# equal. A failure there leaves a mark, which fails the test at its end.
finish() {
    local status=$?
    [[ ! -e $failure_mark ]] || status=1
    cd / && chmod -R u+w "$work"
    rm -rf "$work" "$failure_mark"
    exit $status
}

# note_failure PLACE COMMAND STATUS...: within $(...), it is no failure that a pipe was closed
# early (141), or that a last grep found nothing.
note_failure() {
    local statuses=" ${*:3}"
    [[ $2 != grep* ]] || statuses=${statuses% 1}
    [[ $BASH_SUBSHELL == 0 || ${statuses// 141/} == *[1-9]* ]] || return 0
    echo "failed at $1, with status ${*:3}: $2" >&2
    : >>"$failure_mark"
}

fail() {
    echo "line ${BASH_LINENO[-2]}: $*" >&2
    : >>"$failure_mark"
    exit 1
}

# Skips the test without these programs.
need() {
    for program; do
        command -v "$program" >/dev/null || { echo "$program is missing" && exit 77; }
    done
}

is_sanitized() {
    [[ ${CFLAGS-} == *-fsanitize* ]]
}

# table 'a b' '1 2': a row for each argument, with tabs for the spaces.
table() {
    printf '%s\n' "${@// /$'\t'}"
}

# pick NAME[,NAME]...: those columns of the input, as words on one line.
pick() {
    awk -F '\t' -v names="$1" '
        NR == 1 {
            for (i = 1; i <= NF; i++) at[$i] = i
            count = split(names, wanted, ",")
            for (i = 1; i <= count; i++) if (!(wanted[i] in at)) { print "no column " wanted[i]; exit 1 }
            next
        }
        { for (i = 1; i <= count; i++) printf "%s%s", written++ ? " " : "", $at[wanted[i]] }
        END { if (NR == 0) exit 1 }'
}

header() {
    sed -n '1{s/\t/ /g; p}'
}

same() {
    [[ $1 == "$2" ]] || fail "got '$1', not '$2'"
}

# holds 'NUMBERS' CONDITION: an awk condition on $1, $2 and so on, of which none is nan or missing.
holds() {
    local number='[-+]?[0-9]*\.?[0-9]+(e[-+]?[0-9]+)?' numbers rest=$2
    [[ "$1 " =~ ^\ *($number\ +)+$ ]] || fail "'$1' are not all numbers"
    read -ra numbers <<<"$1"
    while [[ $rest =~ \$([0-9]+)(.*) ]]; do
        ((BASH_REMATCH[1] <= ${#numbers[@]})) || fail "'$1' are too few numbers for $2"
        rest=${BASH_REMATCH[2]}
    done
    awk "function abs(x) { return x < 0 ? -x : x } { exit !($2) }" <<<"$1" || fail "not $2 for: $1"
}

# agree FILE FILE SHARE: the same tables, but for numbers that differ by that share. Each file is
# read once, so it may be a pipe.
agree() {
    awk -F '\t' -v share="$3" '
        function differ(a, b) {
            return a "" != b "" && (a == "" || b == "" || a b ~ /[^-+.0-9e]/ || (a - b)^2 > share^2 * (a^2 + 1e-6))
        }
        !is_second { first[++rows] = $0; next }
        split(first[++row], cell, FS) != NF { print row ": the columns differ"; bad = 1; exit }
        { for (i = 1; i <= NF; i++) if (differ(cell[i], $i)) { print row ": " cell[i], $i; bad = 1; exit } }
        END { exit bad || row != rows || !rows }' "$1" is_second=1 "$2" >&2 || fail "$1 and $2 differ"
}

# says STATUS PATTERN COMMAND...: it ends so, and its messages match. It leaves its output in `out`.
says() {
    local status=0
    "${@:3}" >out 2>err || status=$?
    [[ $status == "$1" ]] || fail "${*:3}: status $status, not $1: $(<err)"
    grep -Eq -- "$2" err || fail "${*:3}: no '$2' in: $(<err)"
}

# quietly COMMAND...: it succeeds with no message.
quietly() {
    "$@" 2>quiet-err || fail "$*: $(<quiet-err)"
    [[ ! -s quiet-err ]] || fail "$*: $(<quiet-err)"
}

# eventually COMMAND...: waits for it to succeed, for a minute at most.
eventually() {
    for _ in {1..600}; do
        if "$@"; then return; fi
        sleep 0.1
    done
    fail "never: $*"
}
