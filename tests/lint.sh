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

echo includes
tests/circles.sh

echo shellcheck
shellcheck -x --check-sourced bootstrap {tools,examples}/**/*.bash {tests,examples}/**/*.sh .ci/run
# The tests hand awk its programs in single quotes.
shellcheck -x -e SC2016 tests/cli/*.{test,bash}

echo mandoc
mandoc -Tlint man/*.[1357]

echo clang-tidy
tidy() {
    xargs -P "$(getconf _NPROCESSORS_ONLN)" -I {} clang-tidy --quiet {} -- "${flags[@]}" "$@" 2>&1 |
        { grep -v 'warnings\? generated' || true; }
}
printf '%s\n' "${sources[@]}" | tidy
printf '%s\n' "${tests[@]}" | tidy -include tests/analyzer.h
