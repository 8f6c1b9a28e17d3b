# What the shell tests share. `make check` sets top and build. Each test runs in a folder of its
# own, and stops at the first command that fails.
set -eEuo pipefail
: "${top:?}" "${build:?}"
export PATH=$build/tools:$PATH LC_ALL=C
# shellcheck disable=SC2034 # for the tests
data=$top/tests/data tools=(fd-simulate fd-average fd-meanfield fd-fpt fd-ratchet fd-fit fd-master fd-plot fd-infer)
work=$(mktemp -d)
trap 'cd /; chmod -R u+w "$work"; rm -rf "$work"' EXIT
trap 'echo "failed at ${BASH_SOURCE[0]##*/}:$LINENO: $BASH_COMMAND" >&2' ERR
cd "$work"
exec </dev/null

fail() {
    echo "line ${BASH_LINENO[-2]}: $*" >&2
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
        { for (i = 1; i <= count; i++) printf "%s%s", written++ ? " " : "", $at[wanted[i]] }'
}

header() {
    sed -n '1s/\t/ /gp'
}

same() {
    [[ $1 == "$2" ]] || fail "got '$1', not '$2'"
}

# holds 'NUMBERS' CONDITION: an awk condition on $1, $2 and so on, of which none is nan.
holds() {
    [[ $1 =~ ^[-+0-9.e\ ]+$ ]] || fail "'$1' are not all numbers"
    awk "function abs(x) { return x < 0 ? -x : x } { exit !($2) }" <<<"$1" || fail "not $2 for: $1"
}

# agree FILE FILE SHARE: the same tables, but for numbers that differ by that share.
agree() {
    same "$(wc -l <"$1") $(header <"$1")" "$(wc -l <"$2") $(header <"$2")"
    paste "$1" "$2" | awk -F '\t' -v share="$3" '{
        for (i = 1; i <= NF / 2; i++) {
            a = $i; b = $(i + NF / 2)
            if (a "" != b "" && (a b ~ /[a-df-z]/ || (a - b)^2 > share^2 * (a^2 + 1e-6))) { print NR ": " a, b; exit 1 }
        }
    }' || fail "$1 and $2 differ"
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
