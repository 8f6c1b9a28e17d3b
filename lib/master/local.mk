lib_libinternal_la_SOURCES += \
	lib/master/climb.c lib/master/climb.h lib/master/contour.c lib/master/contour.h \
	lib/master/density.c lib/master/ladder.c lib/master/ladder.h lib/master/master.c \
	lib/master/master.h lib/master/matrix.c lib/master/matrix.h lib/master/means.c \
	lib/master/means.h lib/master/mesh.c lib/master/mesh.h lib/master/motor_states.c \
	lib/master/motor_states.h lib/master/passive.c lib/master/passive.h \
	lib/master/passive_law.h lib/master/passive_stationary.c lib/master/passive_transient.c \
	lib/master/transform.h
unit_sources += tests/unit/ladder.c tests/unit/master.c tests/unit/matrix.c
