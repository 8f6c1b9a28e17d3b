# The tools and the tests link all of the code; the shared object shows only forcedipole.h.
noinst_LTLIBRARIES = lib/libinternal.la
lib_libinternal_la_LIBADD = $(GSL_LIBS)
lib_libinternal_la_SOURCES = \
	lib/api/by_name.c lib/api/compute.c lib/api/result.c lib/api/result.h lib/api/status.c \
	lib/base/array.c lib/base/array.h lib/base/index.c lib/base/index.h lib/base/text.h \
	lib/model/cycle.h lib/model/model.c lib/model/model.h lib/model/parameters.c \
	lib/model/quantity.c lib/model/quantity.h lib/model/rates.h \
	lib/simulate/allowance.h lib/simulate/ceiling.c lib/simulate/ceiling.h lib/simulate/chain.c \
	lib/simulate/chain.h lib/simulate/cycles.c lib/simulate/cycles.h lib/simulate/ensemble.h \
	lib/simulate/lanes.h lib/simulate/lock.c lib/simulate/lock.h lib/simulate/motor.h \
	lib/simulate/pace.c lib/simulate/pace.h lib/simulate/random.c lib/simulate/random.h \
	lib/simulate/releases.c lib/simulate/releases.h lib/simulate/spell.c lib/simulate/spell.h \
	lib/simulate/spring.h lib/simulate/state.h lib/simulate/trajectory.c lib/simulate/trajectory.h \
	lib/stats/cycle_bin.c lib/stats/cycle_bin.h lib/stats/fit.c lib/stats/fit.h \
	lib/stats/fit_end.c lib/stats/fit_start.c lib/stats/ledger.c lib/stats/ledger.h \
	lib/stats/line.c lib/stats/line.h lib/stats/moments.c lib/stats/moments.h \
	lib/table/cells.c lib/table/columns.c lib/table/columns.h lib/table/decode.c \
	lib/table/decode.h lib/table/fault.c lib/table/fault.h lib/table/header.c lib/table/header.h \
	lib/table/heading.c lib/table/heading.h lib/table/lines.c lib/table/lines.h lib/table/number.h \
	lib/table/number_parse.c lib/table/number_print.c lib/table/numeral.c lib/table/numeral.h \
	lib/table/reader.c lib/table/reader.h lib/table/record.c lib/table/record.h lib/table/sweep.c \
	lib/table/sweep.h lib/table/units.c lib/table/units.h lib/table/writer.c lib/table/writer.h \
	lib/theory/approach.c lib/theory/approach.h lib/theory/law.c lib/theory/law.h \
	lib/theory/law_stationary.c lib/theory/law_transient.c lib/theory/logs.h lib/theory/master.c \
	lib/theory/master.h lib/theory/master_density.c lib/theory/meanfield.c lib/theory/meanfield.h \
	lib/theory/mesh.c lib/theory/mesh.h lib/theory/passage.c lib/theory/passage.h \
	lib/theory/ratchet.c lib/theory/ratchet.h lib/theory/root.c lib/theory/root.h

lib_LTLIBRARIES = lib/libforcedipole.la
lib_libforcedipole_la_SOURCES =
lib_libforcedipole_la_LIBADD = lib/libinternal.la
# current:revision:age. A release only adds calls, so current and age go up together.
lib_libforcedipole_la_LDFLAGS = -version-info 1:0:0 -no-undefined -export-symbols-regex '^fd_'
include_HEADERS = lib/forcedipole.h

pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = lib/forcedipole.pc
