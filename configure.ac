AC_PREREQ([2.69])
AC_INIT([forcedipole], [1.0.0])
AC_CONFIG_SRCDIR([lib/forcedipole.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIR([build-aux/m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
AC_SYS_LARGEFILE
LT_INIT([disable-static])

dnl These let the compiler make vector code, and none of them changes a value. With no contraction,
dnl every vector width gives the same bits.
for flag in -fopenmp-simd -fno-math-errno -fno-trapping-math -ffp-contract=off; do
  saved_CFLAGS=$CFLAGS
  CFLAGS="$CFLAGS $flag"
  AC_COMPILE_IFELSE([AC_LANG_PROGRAM], [VECTOR_CFLAGS="$VECTOR_CFLAGS $flag"])
  CFLAGS=$saved_CFLAGS
done
AC_SUBST([VECTOR_CFLAGS])

AC_ARG_ENABLE([cpu-dispatch],
  [AS_HELP_STRING([--disable-cpu-dispatch], [do not choose AVX2 or AVX-512 code at run time])])
AS_IF([test "$enable_cpu_dispatch" != no], [
  AC_MSG_CHECKING([whether vector code can be chosen at run time])
  AC_LINK_IFELSE([AC_LANG_PROGRAM(
      [[__attribute__((target_clones("avx512f", "avx2", "default"))) static int f(void) { return 0; }]],
      [[return f();]])],
    [AC_DEFINE([HAVE_TARGET_CLONES], [1], [Define if vector code can be chosen at run time.])
     AC_MSG_RESULT([yes])],
    [AC_MSG_RESULT([no])])])

AC_SEARCH_LIBS([exp], [m])
AC_SEARCH_LIBS([pthread_cond_wait], [pthread])
AC_SEARCH_LIBS([iconv_open], [iconv], [], [AC_MSG_ERROR([iconv is needed])])
dnl Without zlib, the tools refuse a compressed table and say how to unpack it.
AC_CHECK_HEADER([zlib.h],
  [AC_SEARCH_LIBS([inflateReset], [z], [AC_DEFINE([HAVE_ZLIB], [1], [Define to read gzip.])])])
AC_OPENMP
dnl clang takes -fopenmp even where its runtime is not installed.
AS_IF([test -n "$OPENMP_CFLAGS"], [
  saved_CFLAGS=$CFLAGS
  CFLAGS="$CFLAGS $OPENMP_CFLAGS"
  AC_CHECK_FUNC([omp_get_max_threads], [], [OPENMP_CFLAGS=])
  CFLAGS=$saved_CFLAGS])

dnl gsl-config comes with GSL, also as a cluster module, so the tools need no pkg-config.
AC_ARG_VAR([GSL_CONFIG], [the gsl-config program of the GSL to use])
AC_PATH_PROG([GSL_CONFIG], [gsl-config])
AS_IF([test -z "$GSL_CONFIG"],
  [AC_MSG_ERROR([GSL 2.2 or later is needed (Debian: libgsl-dev), or set GSL_CONFIG])])
AC_SUBST([GSL_CFLAGS], [`$GSL_CONFIG --cflags`])
AC_SUBST([GSL_LIBS], [`$GSL_CONFIG --libs`])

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
AC_MSG_NOTICE([threads (OpenMP): $have_threads; unit tests (Criterion): $have_criterion])
