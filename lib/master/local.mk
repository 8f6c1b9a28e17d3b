lib_libinternal_la_SOURCES += \
	lib/master/active.c lib/master/active.h lib/master/best.c lib/master/best.h \
	lib/master/block_thomas.c lib/master/block_thomas.h lib/master/climb.c \
	lib/master/climb.h lib/master/density.c \
	lib/master/density.h lib/master/exact_ratchet.c lib/master/exact_ratchet.h \
	lib/master/generator.c lib/master/generator.h lib/master/ladder.c lib/master/ladder.h \
	lib/master/lock.c lib/master/lock.h lib/master/master.c lib/master/master.h \
	lib/master/matrix.c lib/master/matrix.h lib/master/maximum.c lib/master/maximum.h \
	lib/master/means.c lib/master/means.h lib/master/mesh.c lib/master/mesh.h \
	lib/master/motor_states.c lib/master/motor_states.h lib/master/passive.c \
	lib/master/passive.h lib/master/passive_law.h lib/master/passive_stationary.c \
	lib/master/passive_transient.c lib/master/reach.c lib/master/reach.h lib/master/refine.c \
	lib/master/refine.h lib/master/solution.c lib/master/solution.h
unit_sources += tests/unit/active.c tests/unit/ladder.c tests/unit/master.c \
	tests/unit/matrix.c tests/unit/maximum.c
