lib_libinternal_la_SOURCES += \
	lib/simulate/cycles.c lib/simulate/cycles.h lib/simulate/direct.c lib/simulate/direct.h \
	lib/simulate/ensemble.h lib/simulate/leap.c lib/simulate/leap.h lib/simulate/stepper.c \
	lib/simulate/stepper.h lib/simulate/trajectory.c lib/simulate/trajectory.h \
	lib/simulate/free/candidates.c lib/simulate/free/candidates.h \
	lib/simulate/free/long_move.c lib/simulate/free/long_move.h lib/simulate/free/rare_bind.c \
	lib/simulate/free/rare_bind.h lib/simulate/free/slowest_mode.c \
	lib/simulate/free/slowest_mode.h lib/simulate/free/spell.c lib/simulate/free/spell.h \
	lib/simulate/free/thinning_bound.c lib/simulate/free/thinning_bound.h \
	lib/simulate/leap/equilibrium.c lib/simulate/leap/equilibrium.h \
	lib/simulate/leap/escape.c lib/simulate/leap/escape.h \
	lib/simulate/leap/greens_function.c lib/simulate/leap/greens_function.h \
	lib/simulate/leap/laplace_modes.c lib/simulate/leap/laplace_modes.h \
	lib/simulate/locked/birth_death.c lib/simulate/locked/birth_death.h \
	lib/simulate/locked/deep_lock.c lib/simulate/locked/deep_lock.h \
	lib/simulate/locked/first_event.h lib/simulate/locked/lock.c lib/simulate/locked/lock.h \
	lib/simulate/locked/quasi_stationary.c lib/simulate/locked/quasi_stationary.h \
	lib/simulate/locked/releases.c lib/simulate/locked/releases.h \
	lib/simulate/state/limits.h \
	lib/simulate/state/algorithm.h lib/simulate/state/bridge.c lib/simulate/state/bridge.h \
	lib/simulate/state/event_budget.h lib/simulate/state/motor.h \
	lib/simulate/state/ornstein_uhlenbeck.h lib/simulate/state/snapshot.c \
	lib/simulate/state/snapshot.h lib/simulate/state/state.h
unit_sources += \
	tests/unit/deep_lock.c tests/unit/direct.c tests/unit/energy.c \
	tests/unit/greens_function.c tests/unit/leap.c tests/unit/lock.c tests/unit/rare_bind.c \
	tests/unit/spell.c tests/unit/trajectory.c
include lib/simulate/springs/local.mk
