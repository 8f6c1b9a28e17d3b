# What an SVG file of gnuplot's shows, as a table: for each curve its symbols, the length of its
# lines and the box around them, in pixels. Two versions of gnuplot write the same line in
# different pieces, so the files themselves cannot be compared.
function visit(x, y) {
    if (!(curve in left) || x < left[curve]) left[curve] = x
    if (!(curve in right) || x > right[curve]) right[curve] = x
    if (!(curve in top) || y < top[curve]) top[curve] = y
    if (!(curve in bottom) || y > bottom[curve]) bottom[curve] = y
}

# Takes the next x,y of the line, which follows one of these marks.
function next_point(marks, xy) {
    if (!match(rest, marks "-?[0-9.]+, *-?[0-9.]+")) return 0
    mark = substr(rest, RSTART, 1)
    split(substr(rest, RSTART + 1, RLENGTH - 1), xy, ",")
    x = xy[1] + 0
    y = xy[2] + 0
    rest = substr(rest, RSTART + RLENGTH)
    visit(x, y)
    return 1
}

# A curve is a group, which holds further groups.
/<g id="gnuplot_plot_/ { curve = ++curves; depth = 0 }
{
    rest = " " $0
    depth += gsub(/<g[ >]/, "&") - gsub(/<\/g>/, "&")
    if (depth < 1) curve = 0
    gsub(/rgb\([^)]*\)|stroke-dasharray='[^']*'/, "", rest)
}

# gnuplot 6 puts a blank disc under each symbol, so a place counts once.
curve && /<use / && next_point("[(]") && !seen[curve, x, y]++ { symbols[curve]++ }

# L draws a line. M moves the pen, and the corners of an area have no letter.
curve && !/<use |<text|<title/ {
    while (next_point("[ML' ]")) {
        if (mark == "L") ink[curve] += sqrt((x - pen_x) ^ 2 + (y - pen_y) ^ 2)
        pen_x = x
        pen_y = y
    }
}

# gnuplot 5.4 outlines an area in its own colour, which does not show.
curve && /<polygon / { is_area[curve] = 1 }

END {
    print "curve\tsymbols\tlength\tleft\tright\ttop\tbottom"
    for (i = 1; i <= curves; i++)
        printf "%d\t%d\t%.0f\t%.0f\t%.0f\t%.0f\t%.0f\n", i, symbols[i], is_area[i] ? 0 : ink[i],
            left[i], right[i], top[i], bottom[i]
}
