lib_libinternal_la_SOURCES += \
	lib/fit/fit.c lib/fit/fit.h lib/fit/fitted.c lib/fit/fitted.h lib/fit/line.h \
	lib/fit/max_speed.c lib/fit/max_speed.h lib/fit/noise.c lib/fit/noise.h lib/fit/noisy.c \
	lib/fit/noisy.h lib/fit/relaxation.c lib/fit/relaxation.h lib/fit/series.h lib/fit/smooth.c \
	lib/fit/smooth.h lib/fit/start.c lib/fit/start.h
unit_sources += tests/unit/fit.c
