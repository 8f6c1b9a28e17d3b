lib_libinternal_la_SOURCES += \
	lib/api/by_name.c lib/api/compute.c lib/api/exact.c lib/api/result.c lib/api/result.h \
	lib/api/status.c
dist_man_MANS += man/libforcedipole.3
unit_sources += tests/unit/api.c
