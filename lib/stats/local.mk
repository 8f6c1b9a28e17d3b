lib_libinternal_la_SOURCES += \
	lib/stats/clusters.c lib/stats/clusters.h lib/stats/cycle_bin.c lib/stats/cycle_bin.h \
	lib/stats/moments.c lib/stats/moments.h lib/stats/runs_seen.c lib/stats/runs_seen.h
unit_sources += tests/unit/stats.c
