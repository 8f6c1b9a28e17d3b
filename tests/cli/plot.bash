# For the tests of fd-plot, which read the figure from its script.

# plan ARGUMENT...: leaves the script in the file `script`. It must give no warning.
plan() {
    quietly fd-plot --script "$@" >script
}

# setting NAME: its text in each panel, or its range, with | between.
setting() {
    sed -n "s/^set $1 [\"[]\\([^\"]*\\)[]\"].*/\\1/p" script | paste -s -d '|'
}

legend() {
    sed -n 's/.*keyentry.* title "\(.*\)"\(, \\\)\{0,1\}$/\1/p' script | paste -s -d '|'
}

log_axes() {
    sed -n 's/^set logscale //p' script | xargs
}

# curve N [PANEL]: its vertices, with | between. A gap is an empty one.
curve() {
    sed -n "/^\$panel${2-1}_curve$1 <</,/^END/p" script | sed '1,2d; $d' | paste -s -d '|'
}

# looks N [PANEL]: how that curve is drawn, in each of its layers.
looks() {
    sed -n "s/.*\$panel${2-1}_curve$1 using .* with \\(.*\\) notitle.*/\\1/p" script | paste -s -d '|'
}

count_curves() {
    grep -c '^\$panel.*<<' script
}

# like TEXT PATTERN: as for a file name.
like() {
    # shellcheck disable=SC2053 # the pattern is meant
    [[ $1 == $2 ]] || fail "'$1' is not like '$2'"
}
