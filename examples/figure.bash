# What the figure scripts share. They write their tables and figures into the current folder.
set -euo pipefail
examples=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)

# Prefer the tools that these examples came with: in a source tree, or installed.
PATH=$examples/../tools:$examples/../../../bin:$PATH

# Run from cron or make, the tools would otherwise warn that they leave standard input unread.
exec </dev/null

# draw NAME: runs NAME.gp, to make NAME.png and NAME.pdf.
draw() {
    for format in png pdf; do
        LC_ALL=C.UTF-8 GNUPLOT_LIB=$examples gnuplot -e "name = '$1'; format = '$format'" "$examples/$1.gp"
    done
}
