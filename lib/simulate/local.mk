lib_libinternal_la_SOURCES += \
	lib/simulate/allowance.h lib/simulate/ceiling.c lib/simulate/ceiling.h lib/simulate/chain.c \
	lib/simulate/chain.h lib/simulate/cycles.c lib/simulate/cycles.h lib/simulate/ensemble.h \
	lib/simulate/lanes.h lib/simulate/lock.c lib/simulate/lock.h lib/simulate/motor.h \
	lib/simulate/pace.c lib/simulate/pace.h lib/simulate/random.c lib/simulate/random.h \
	lib/simulate/releases.c lib/simulate/releases.h lib/simulate/spell.c lib/simulate/spell.h \
	lib/simulate/spring.h lib/simulate/state.h lib/simulate/trajectory.c \
	lib/simulate/trajectory.h
unit_sources += tests/unit/lock.c tests/unit/random.c tests/unit/spell.c tests/unit/trajectory.c
