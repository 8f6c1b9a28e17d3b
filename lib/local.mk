# The tools and the tests link all of the code; the shared object shows only forcedipole.h.
noinst_LTLIBRARIES = lib/libinternal.la
lib_libinternal_la_LIBADD = $(GSL_LIBS)
lib_libinternal_la_SOURCES =
include lib/api/local.mk
include lib/base/local.mk
include lib/fit/local.mk
include lib/infer/local.mk
include lib/laplace/local.mk
include lib/master/local.mk
include lib/model/local.mk
include lib/random/local.mk
include lib/simulate/local.mk
include lib/stats/local.mk
include lib/table/local.mk
include lib/theory/local.mk

lib_LTLIBRARIES = lib/libforcedipole.la
lib_libforcedipole_la_SOURCES =
lib_libforcedipole_la_LIBADD = lib/libinternal.la
# current:revision:age. A release only adds calls, so current and age go up together.
lib_libforcedipole_la_LDFLAGS = -version-info 3:0:2 -no-undefined -export-symbols-regex '^fd_'
include_HEADERS = lib/forcedipole.h

pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = lib/forcedipole.pc
