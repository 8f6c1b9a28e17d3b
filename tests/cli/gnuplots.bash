# For the tests that draw. OTHER_GNUPLOT may name the folders of other versions, with colons between,
# and then they run under each: OTHER_GNUPLOT=$(tests/other-gnuplot.sh) make check
need gnuplot
IFS=: read -ra gnuplot_folders <<<"$(dirname "$(command -v gnuplot)"):${OTHER_GNUPLOT-}"

# with_each_gnuplot COMMAND...: runs it under each version, in a folder such as gnuplot-5.4.4.
with_each_gnuplot() {
    local folder version seen=' '
    for folder in "${gnuplot_folders[@]}"; do
        version=$("$folder/gnuplot" --version | awk '{ print $2 "." $4 }')
        [[ $seen != *" $version "* ]] || fail "OTHER_GNUPLOT repeats gnuplot $version"
        seen+="$version "
        mkdir -p "gnuplot-$version"
        (
            cd "gnuplot-$version" || exit
            [[ $folder == "${gnuplot_folders[0]}" ]] || PATH=$folder:$PATH
            "$@"
        )
    done
}

# curves_of FILE.svg: a table with a row for each curve.
curves_of() {
    awk -f "${top:?}/tests/cli/drawing.awk" "$1"
}

# texts_of FILE.svg: the labels, tics and legend, sorted.
texts_of() {
    tr -d '\t\n' <"$1" | sed 's/<text/\n&/g; s/<\/text>/\n/g' | sed -n '/^<text/s/<[^>]*>//gp' | sort
}

# same_drawing A.svg [B.svg]...: all have the same texts and curves. Margins may differ by some
# pixels. A drawing alone must only have a curve.
same_drawing() {
    local other
    for other; do same_pair "$1" "$other"; done
}

same_pair() {
    diff <(texts_of "$1") <(texts_of "$2") || fail "$1 and $2 have different texts"
    paste <(curves_of "$1") <(curves_of "$2") | awk -F '\t' '
        function apart(i) { return $i > $(i + 7) ? $i - $(i + 7) : $(i + 7) - $i }
        NR > 1 && (apart(1) || apart(2) || apart(3) > 3 + 0.03 * $3) { print; exit 1 }
        NR > 1 { for (i = 4; i <= 7; i++) if (apart(i) > 12) { print; exit 1 } }
        END { if (NR < 2) exit 1 }' || fail "$1 and $2 have different curves"
}
