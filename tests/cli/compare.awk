# awk -f compare.awk REFERENCE RESULTS: prints each want_X of the reference that X misses.
function abs(x) { return x < 0 ? -x : x }
function is_number(column) { return column in at && $at[column] ~ /^[-+.0-9e]+$/ }

BEGIN { FS = "\t" }
/^# tolerance: / { split($0, word, " "); kind = word[3]; size = word[4] }
/^#/ { next }
NR == FNR && !width { width = split($0, names); next }
NR == FNR { rows++; for (i = 1; i <= NF; i++) want[rows, names[i]] = $i; next }
FNR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }
{
    row++
    for (i = 1; i <= width; i++) {
        name = substr(names[i], 6)
        if (names[i] !~ /^want_/ || name ~ /_sem$/)
            continue
        expected = want[row, names[i]]
        allowed = kind == "relative" ? size * abs(expected) : size
        sem = name
        has_sem = kind == "sigmas" && sub(/_mean$/, "_sem", sem)
        if (has_sem && is_number(sem))
            allowed *= sqrt(want[row, "want_" sem]^2 + $at[sem]^2)
        compared++
        if (!is_number(name) || !is_number(sem) || abs($at[name] - expected) > allowed) {
            print "row " row ": " name " is " $at[name] ", not " expected " +- " allowed
            missed = 1
        }
    }
}
END { exit missed || row != rows || !compared }
