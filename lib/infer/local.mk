lib_libinternal_la_SOURCES += \
	lib/infer/dqds.c lib/infer/dqds.h lib/infer/lifetime.c lib/infer/lifetime.h \
	lib/infer/likelihood.c lib/infer/likelihood.h lib/infer/sample.c lib/infer/sample.h
unit_sources += \
	tests/unit/lifetime.c
