lib_libinternal_la_SOURCES += \
	lib/stats/clusters.c lib/stats/clusters.h \
	lib/stats/cycle_bin.c lib/stats/cycle_bin.h lib/stats/fit.c lib/stats/fit.h \
	lib/stats/fit_end.c lib/stats/fit_start.c lib/stats/runs_seen.c lib/stats/runs_seen.h \
	lib/stats/line.c lib/stats/line.h lib/stats/moments.c lib/stats/moments.h
unit_sources += tests/unit/fit.c tests/unit/stats.c
