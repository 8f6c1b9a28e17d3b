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

# draw NAME WIDTHxHEIGHT: the same for an inset or a special layout, from the script NAME.gp.
draw() {
    local format
    for format in "${formats[@]}"; do
        cat "$examples/common.gp" "$examples/$1.gp" |
            fd-plot --gnuplot /dev/stdin --size "$2" -o "$1.$format" && continue
        echo "$1: the figure could not be drawn" >&2
        return 1
    done
}
