#!/usr/bin/env bash
# portability.sh SOURCE: builds a clean source as another system would, and runs some of the tests.
# That system has musl for its C library, GNU libiconv beside GSL, no zlib, and -Ofast in its flags.
source=$(realpath "${1:?}")
top=$source build=none
# shellcheck source=tests/cli/helpers.bash
. "$top/tests/cli/helpers.bash"

command -v musl-gcc >/dev/null || fail "musl-gcc is missing (Debian: musl-tools)"
unset CC CFLAGS LDFLAGS MAKEFLAGS

# A prefix such as conda's. The system's static GSL serves musl too.
prefix=$PWD/prefix
mkdir -p prefix/{include,lib}
ln -s "$(gsl-config --prefix)/include/gsl" prefix/include
for library in gsl gslcblas; do ln -s "$(cc -print-file-name=lib$library.a)" prefix/lib; done
version=$(gsl-config --version)
cat >gsl-config <<END
#!/bin/sh
case \$1 in
--cflags) echo -I$prefix/include ;;
--libs) echo -L$prefix/lib -lgsl -lgslcblas -lm ;;
--version) echo \${OLD_VERSION-$version} ;;
esac
END
chmod +x gsl-config

# Like GNU libiconv's, this header renames a function that the C library also has.
printf '%s\n' '#define iconv_open libiconv_open' '#include_next <iconv.h>' >prefix/include/iconv.h
musl-gcc -x c -c - -o iconv.o <<END
#include <iconv.h>
iconv_t libiconv_open(const char *to, const char *from) { return iconv_open(to, from); }
END
ar rc prefix/lib/libiconv.a iconv.o

configure() {
    "$source/configure" --disable-dependency-tracking --disable-shared --enable-static \
        CC=musl-gcc GSL_CONFIG="$PWD/gsl-config" "$@"
}
OLD_VERSION=1.16 says 1 'found GSL 1.16, but GSL 2.* or later is needed' configure
says 0 'leaving -Ofast out of CFLAGS' configure CFLAGS='-Ofast -ffinite-math-only' LDFLAGS=-ffast-math
grep -q '^Libs.private:.* -liconv' lib/forcedipole.pc
for flags in CFLAGS='-O2 -ffast-math' LDFLAGS=-Ofast; do
    says 2 'would give wrong results' make -s "$flags"
done

make -s -j"$(getconf _NPROCESSORS_ONLN)" check \
    TESTS='tests/cli/reference.test tests/cli/theories.test tests/cli/usage.test'

# The link with fast maths would flush this time to zero.
same "$(tools/fd-meanfield epsilon=7 t=1e-310 | pick t,mf_short | cut -c 1-12)" '1e-310 1.012'
same "$(table epsilon 7 | iconv -t UTF-16 | tools/fd-meanfield | pick epsilon)" 7
table epsilon 7 | gzip >packed
says 1 'gzip|zlib' tools/fd-meanfield packed
