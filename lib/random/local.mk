lib_libinternal_la_SOURCES += \
	lib/random/random.c lib/random/random.h
unit_sources += tests/unit/random.c
