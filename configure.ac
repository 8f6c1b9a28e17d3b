AC_PREREQ([2.69])
AC_INIT([forcedipole], [1.2.0])
AC_CONFIG_SRCDIR([lib/forcedipole.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIR([build-aux/m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects -Wall])
AM_SILENT_RULES([yes])

dnl The tools rely on nan, inf and sums taken in the order written. These flags give that up, and
dnl some also link code that flushes tiny numbers to zero in every program that loads the library.
dnl A later flag cannot undo all of them, so they are taken out.
AC_SUBST([UNSAFE_MATH], ['-Ofast|-ffast-math|-funsafe-math-optimizations|-ffinite-math-only'])
UNSAFE_MATH="$UNSAFE_MATH|-fassociative-math|-freciprocal-math|-fno-signed-zeros|-fcx-limited-range"
UNSAFE_MATH="$UNSAFE_MATH|-fno-honor-nans|-fno-honor-infinities|-fapprox-func|-mdaz-ftz"
UNSAFE_MATH="$UNSAFE_MATH|-ffp-contract=fast|-ffp-model=fast|-ffp-model=aggressive"
for variable in CC CPPFLAGS CFLAGS LDFLAGS; do
  AS_VAR_COPY([given], [$variable])
  kept= changed=no
  for flag in $given; do
    AS_IF([printf '%s\n' "$flag" | grep -Ex -e "$UNSAFE_MATH" >/dev/null], [
      AC_MSG_WARN([leaving $flag out of $variable, since it would give wrong results])
      changed=yes
      AS_IF([test "$flag" = -Ofast], [flag=-O3], [continue])])
    kept="${kept:+$kept }$flag"
  done
  AS_IF([test $changed = yes], [AS_VAR_COPY([$variable], [kept])])
done

AC_PROG_CC
AC_SYS_LARGEFILE

dnl The first is for compilers that have fast maths by default. The others let the compiler make
dnl vector code, and none of them changes a value. With no contraction, every vector width gives the
dnl same bits.
saved_CFLAGS=$CFLAGS
for flag in -fno-fast-math -fopenmp-simd -fno-math-errno -fno-trapping-math -ffp-contract=off; do
  CFLAGS="$flag $saved_CFLAGS"
  AC_COMPILE_IFELSE([AC_LANG_PROGRAM], [VECTOR_CFLAGS="$VECTOR_CFLAGS $flag"])
done
AC_SUBST([VECTOR_CFLAGS])
CFLAGS="$VECTOR_CFLAGS $saved_CFLAGS"
AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[
#if defined __FAST_MATH__ || defined __ASSOCIATIVE_MATH__ || __FINITE_MATH_ONLY__
#error
#endif]])], [], [AC_MSG_ERROR([the compiler is set to fast maths, which would give wrong results])])
CFLAGS=$saved_CFLAGS

dnl The choice is made by the C library's loader. With musl the probe links but cannot start, so it
dnl has to be run.
AC_ARG_ENABLE([cpu-dispatch],
  [AS_HELP_STRING([--disable-cpu-dispatch], [do not choose AVX2 or AVX-512 code at run time])])
AC_DEFUN([FD_DISPATCH_PROBE], [AC_LANG_PROGRAM([[#include <stdio.h>
$1
static volatile int zero;
__attribute__((target_clones("avx512f", "avx2", "default"))) static int f(void) { return zero; }]],
  [[return f();]])])
have_dispatch=no
AS_IF([test "$enable_cpu_dispatch" != no], [
  AC_MSG_CHECKING([whether vector code can be chosen at run time])
  AC_RUN_IFELSE([FD_DISPATCH_PROBE], [have_dispatch=yes], [],
    [AC_LINK_IFELSE([FD_DISPATCH_PROBE([int glibc = __GLIBC__;])], [have_dispatch=yes])])
  AC_MSG_RESULT([$have_dispatch])])
AS_IF([test $have_dispatch = yes],
  [AC_DEFINE([HAVE_TARGET_CLONES], [1], [Define if vector code can be chosen at run time.])])

AC_SEARCH_LIBS([exp], [m])
AC_SEARCH_LIBS([pthread_cond_wait], [pthread])
AC_OPENMP
dnl clang takes -fopenmp even where its runtime is not installed, and musl-gcc links a runtime that
dnl its programs cannot load.
AS_IF([test -n "$OPENMP_CFLAGS"], [
  CFLAGS="$CFLAGS $OPENMP_CFLAGS"
  AC_RUN_IFELSE([AC_LANG_PROGRAM([[#include <omp.h>]], [[return omp_get_max_threads() < 1;]])],
    [], [OPENMP_CFLAGS=], [AC_CHECK_FUNC([omp_get_max_threads], [], [OPENMP_CFLAGS=])])
  CFLAGS=$saved_CFLAGS])

dnl gsl-config comes with GSL, also as a cluster module, so the tools need no pkg-config.
m4_define([gsl_major], [2])
m4_define([gsl_minor], [2])
gsl_advice='GSL gsl_major.gsl_minor or later is needed (Debian: libgsl-dev); GSL_CONFIG chooses among several'
AC_ARG_VAR([GSL_CONFIG], [the gsl-config program of the GSL to use])
AC_PATH_PROG([GSL_CONFIG], [gsl-config])
AS_IF([test -z "$GSL_CONFIG"], [AC_MSG_ERROR([$gsl_advice])])
AC_SUBST([GSL_CFLAGS], [`$GSL_CONFIG --cflags`])
AC_SUBST([GSL_LIBS], [`$GSL_CONFIG --libs`])

dnl GSL's folders come first in the build, and under conda or Homebrew they hold an iconv and a zlib
dnl of their own. So the probes look there too.
saved_CPPFLAGS=$CPPFLAGS saved_LDFLAGS=$LDFLAGS saved_LIBS=$LIBS
CPPFLAGS="$GSL_CFLAGS $CPPFLAGS"
for flag in $GSL_LIBS; do
  AS_CASE([$flag], [-L*], [LDFLAGS="$LDFLAGS $flag"])
done

gsl_version=`$GSL_CONFIG --version`
AC_MSG_CHECKING([whether GSL $gsl_version will do])
AS_VERSION_COMPARE([$gsl_version], [gsl_major.gsl_minor], [AC_MSG_ERROR([found GSL $gsl_version, but $gsl_advice])])
LIBS="$GSL_LIBS $LIBS"
AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <gsl/gsl_version.h>
#if 100 * GSL_MAJOR_VERSION + GSL_MINOR_VERSION < 100 * ]gsl_major[ + ]gsl_minor[
#error
#endif]], [[return !*gsl_version;]])],
  [AC_MSG_RESULT([yes])],
  [AC_MSG_ERROR([the headers or library of $GSL_CONFIG are too old or do not link (see config.log): $gsl_advice])])
LIBS=$saved_LIBS

dnl FD_FIND_LIBRARY(HEADER, CALL, CANDIDATES, IF-FOUND, IF-NOT) adds to LIBS the first candidate with
dnl which the call links. The header matters: that of GNU libiconv renames the functions.
AC_DEFUN([FD_FIND_LIBRARY], [
  AC_MSG_CHECKING([for the library of $1])
  saved_LIBS=$LIBS found=no
  for library in $3; do
    LIBS="$library $saved_LIBS"
    AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <$1>]], [[return !$2;]])],
      [found=${library:-none needed}; break], [LIBS=$saved_LIBS])
  done
  AC_MSG_RESULT([$found])
  AS_IF([test "$found" != no], [$4], [$5])])

FD_FIND_LIBRARY([iconv.h], [iconv_open("UTF-8", "UTF-16LE")], ['' -liconv], [],
  [AC_MSG_ERROR([iconv is needed])])

AC_ARG_WITH([zlib],
  [AS_HELP_STRING([--without-zlib], [refuse tables compressed by gzip @<:@default: if it is missing@:>@])],
  [], [with_zlib=check])
have_zlib=no
AS_IF([test "$with_zlib" != no], [
  FD_FIND_LIBRARY([zlib.h], [inflateReset(0)], [-lz],
    [have_zlib=yes; AC_DEFINE([HAVE_ZLIB], [1], [Define to read gzip.])])])
AS_IF([test "$with_zlib,$have_zlib" = yes,no],
  [AC_MSG_ERROR([zlib was asked for, but is missing (Debian: zlib1g-dev)])])
CPPFLAGS=$saved_CPPFLAGS LDFLAGS=$saved_LDFLAGS

AM_PROG_AR
LT_INIT([disable-static])

AC_ARG_WITH([criterion],
  [AS_HELP_STRING([--without-criterion], [leave out the unit tests @<:@default: if it is missing@:>@])],
  [], [with_criterion=check])
have_criterion=no
AS_IF([test "$with_criterion" != no],
  [AC_CHECK_HEADER([criterion/criterion.h],
    [AC_CHECK_LIB([criterion], [criterion_initialize], [have_criterion=yes])])])
AS_IF([test "$with_criterion,$have_criterion" = yes,no],
  [AC_MSG_ERROR([Criterion was asked for, but is missing (Debian: libcriterion-dev)])])
AM_CONDITIONAL([HAVE_CRITERION], [test "$have_criterion" = yes])

AC_CONFIG_FILES([Makefile lib/forcedipole.pc])
AC_OUTPUT

AS_IF([test -n "$OPENMP_CFLAGS"], [have_threads=yes], [have_threads=no])
AC_MSG_NOTICE([threads (OpenMP): $have_threads; gzip (zlib): $have_zlib; unit tests (Criterion): $have_criterion])
