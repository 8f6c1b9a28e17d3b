#!/usr/bin/env bash
# lint.sh BUILD_DIR: every linter, on all the code. Run it from the top of the source.
set -euo pipefail
shopt -s globstar
sources=({lib,tools,examples}/**/*.c)
tests=(tests/**/*.c)
read -ra flags <<<"-std=c11 -D_XOPEN_SOURCE=700 -fopenmp -Ilib -Itools $(gsl-config --cflags)"
flags+=("-I$1")

echo clang-format
clang-format --dry-run --Werror {lib,tools,tests,examples}/**/*.[ch]

for compiler in gcc clang; do
    echo "$compiler warnings"
    $compiler "${flags[@]}" -fsyntax-only -Wall -Wextra -Wconversion -Wpedantic -Wstrict-prototypes \
        -Wmissing-prototypes -Werror "${sources[@]}"
done

# A file and its header count as one. tsort names any that need each other.
echo includes
grep -r --include='*.[ch]' '^#include "' lib tools |
    sed -E 's,^(lib|tools)/,,; s/\.[ch]:#include "/ /; s/\.h".*//' | tsort >/dev/null

echo shellcheck
shellcheck -x bootstrap {tools,examples}/**/*.bash {tests,examples}/**/*.sh .ci/run
# The tests hand awk its programs in single quotes.
shellcheck -x -e SC2016 tests/cli/*.{test,bash}

echo mandoc
mandoc -Tlint man/*.[1357]

# The analyzer follows a third of its usual number of paths, which keeps the whole to minutes.
echo clang-tidy
flags+=(-Xclang -analyzer-config -Xclang max-nodes=75000)
tidy() {
    xargs -P "$(getconf _NPROCESSORS_ONLN)" -I {} clang-tidy --quiet {} -- "${flags[@]}" "$@" 2>&1 |
        { grep -v 'warnings\? generated' || true; }
}
printf '%s\n' "${sources[@]}" | tidy
printf '%s\n' "${tests[@]}" | tidy -include tests/analyzer.h
