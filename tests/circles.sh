#!/usr/bin/env bash
# Fails if files of lib/ and tools/ need each other, or folders do, also by way of others. A file and
# its header count as one. A folder and a folder within it count as two.
# Run it from the top of the source.
set -euo pipefail

# Lines of a file and a header that it includes, which is sought as the compiler seeks it.
includes=$(grep -r --include='*.[ch]' '^#include "' lib tools | sort | while IFS='"' read -r line name _; do
    file=${line%%:*}
    for folder in "${file%/*}" lib tools; do
        if [[ -f $folder/$name ]]; then
            echo "$file $folder/$name"
            break
        fi
    done
done)

# circles WHAT ENDING: a path without that ending names its file or folder. Prints each include
# that lies on a circle.
circles() {
    awk -v what="$1" -v ending="$2" '
        function reaches(start, goal, search,    i) {
            if (start == goal) return 1
            if (visited[search, start]++) return 0
            for (i = 1; i <= count[start]; i++) if (reaches(needs[start, i], goal, search)) return 1
            return 0
        }
        {
            text[NR] = $1 " includes " $2
            sub(ending, "", $1); sub(ending, "", $2)
            from[NR] = $1; to[NR] = $2
            if ($1 != $2 && !known[$1, $2]++) needs[$1, ++count[$1]] = $2
        }
        END {
            for (n = 1; n <= NR; n++)
                if (from[n] != to[n] && reaches(to[n], from[n], n)) { print "a circle of " what ": " text[n]; found = 1 }
            exit found
        }' <<<"$includes" >&2
}

status=0
circles files '[.][ch]$' || status=1
circles folders '/[^/]*$' || status=1
exit $status
