lib_libinternal_la_SOURCES += \
	lib/stats/clusters.c lib/stats/clusters.h lib/stats/cycle_bin.c lib/stats/cycle_bin.h \
	lib/stats/fit.c lib/stats/fit.h lib/stats/fit_end.c lib/stats/fit_end.h \
	lib/stats/fit_noisy.c lib/stats/fit_noisy.h lib/stats/fit_smooth.c lib/stats/fit_smooth.h \
	lib/stats/fit_start.c lib/stats/fit_start.h lib/stats/fitted.c lib/stats/fitted.h \
	lib/stats/line.h lib/stats/max_speed.c lib/stats/max_speed.h lib/stats/moments.c \
	lib/stats/moments.h lib/stats/noise.c lib/stats/noise.h lib/stats/runs_seen.c \
	lib/stats/runs_seen.h lib/stats/series.h
unit_sources += tests/unit/fit.c tests/unit/stats.c
