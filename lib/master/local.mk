lib_libinternal_la_SOURCES += \
	lib/master/best.c lib/master/best.h lib/master/density.c lib/master/density.h \
	lib/master/exact_ratchet.c lib/master/exact_ratchet.h lib/master/master.c \
	lib/master/master.h lib/master/maximum.c lib/master/maximum.h lib/master/active/active.c \
	lib/master/active/active.h lib/master/active/block_thomas.c lib/master/active/block_thomas.h \
	lib/master/active/rung.c lib/master/active/rung.h lib/master/active/generator.c \
	lib/master/active/generator.h lib/master/active/ladder.c lib/master/active/ladder.h \
	lib/master/active/lock.c lib/master/active/lock.h lib/master/active/matrix.c \
	lib/master/active/matrix.h lib/master/active/motor_states.c lib/master/active/motor_states.h \
	lib/master/active/reach.c lib/master/active/reach.h lib/master/active/refine.c \
	lib/master/active/refine.h lib/master/active/solution.c lib/master/active/solution.h \
	lib/master/active/solves.c lib/master/active/solves.h \
	lib/master/mesh/means.c lib/master/mesh/means.h lib/master/mesh/mesh.c \
	lib/master/mesh/mesh.h lib/master/passive/passive.c lib/master/passive/passive.h \
	lib/master/passive/distribution.h lib/master/passive/stationary.c \
	lib/master/passive/transient.c
unit_sources += tests/unit/active.c tests/unit/ladder.c tests/unit/master.c \
	tests/unit/matrix.c tests/unit/maximum.c
