lib_libinternal_la_SOURCES += \
	lib/fit/fit.c lib/fit/fit.h lib/fit/fit_end.c lib/fit/fit_end.h lib/fit/fit_noisy.c \
	lib/fit/fit_noisy.h lib/fit/fit_smooth.c lib/fit/fit_smooth.h lib/fit/fit_start.c \
	lib/fit/fit_start.h lib/fit/fitted.c lib/fit/fitted.h lib/fit/line.h lib/fit/max_speed.c \
	lib/fit/max_speed.h lib/fit/noise.c lib/fit/noise.h lib/fit/series.h
unit_sources += tests/unit/fit.c
