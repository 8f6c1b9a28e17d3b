# What the figure scripts share. They write their tables and figures into the current folder.
set -euo pipefail
examples=$(CDPATH='' cd -P -- "$(dirname "${BASH_SOURCE[0]}")" && pwd)
formats=(png pdf)

# Prefer the tools that these examples came with: in a source tree, or installed. They are named
# one by one, since their folder ahead of PATH would also hide the user's own gnuplot.
case $examples in
*/share/forcedipole/examples) own_tools=${examples%/share/*}/bin ;;
*) own_tools=${examples%/*}/tools ;;
esac
for tool in "$own_tools"/fd-*; do
    if [[ -f $tool && -x $tool ]]; then hash -p "$tool" "${tool##*/}"; fi
done

# Run from cron or make, the tools would otherwise warn that they leave standard input unread.
exec </dev/null

# plot NAME ARGUMENT...: fd-plot makes NAME.png and NAME.pdf.
plot() {
    local format
    for format in "${formats[@]}"; do
        fd-plot "${@:2}" -o "$1.$format"
    done
}

# gnuplot only warns when it drops a curve, so any message from it is a failure. Fontconfig's are
# about the system's fonts.
run_gnuplot() {
    local messages
    messages=$(LC_ALL=C.UTF-8 gnuplot --default-settings "$@" 2>&1) || messages+=$'\ngnuplot failed'
    ! grep -v -e '^Fontconfig' -e '^$' <<<"$messages" >&2
}

# draw NAME WIDTHxHEIGHT: for an inset or a special layout, NAME.gp makes them, in the style of
# fd-plot. A failure leaves neither.
draw() {
    local name=$1 size=$2 format
    for format in "${formats[@]}"; do
        fd-plot --style --size "$size" -o "$name.$format" |
            run_gnuplot - "$examples/common.gp" "$examples/$name.gp" && continue
        rm -f "${formats[@]/#/$name.}"
        echo "$name: the figure could not be drawn" >&2
        return 1
    done
}
