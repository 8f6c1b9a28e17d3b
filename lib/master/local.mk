lib_libinternal_la_SOURCES += \
	lib/master/law.c lib/master/law.h lib/master/law_stationary.c lib/master/law_transient.c \
	lib/master/master.c lib/master/master.h lib/master/master_density.c lib/master/mesh.c \
	lib/master/mesh.h
unit_sources += tests/unit/master.c
