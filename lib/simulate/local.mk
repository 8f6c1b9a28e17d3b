lib_libinternal_la_SOURCES += \
	lib/simulate/birth_death.c lib/simulate/birth_death.h lib/simulate/brief_locks.c \
	lib/simulate/brief_locks.h lib/simulate/candidates.c lib/simulate/candidates.h \
	lib/simulate/cycle_leaps.c lib/simulate/cycle_leaps.h lib/simulate/cycles.c \
	lib/simulate/cycles.h lib/simulate/deep_lock.c lib/simulate/deep_lock.h \
	lib/simulate/ensemble.h lib/simulate/equilibrium.c lib/simulate/equilibrium.h \
	lib/simulate/event_budget.h lib/simulate/first_event.h lib/simulate/fokker_planck.c \
	lib/simulate/fokker_planck.h lib/simulate/free_leap.c lib/simulate/free_leap.h \
	lib/simulate/free_samples.c lib/simulate/free_samples.h lib/simulate/greens_function.c \
	lib/simulate/greens_function.h lib/simulate/laplace_modes.c lib/simulate/laplace_modes.h \
	lib/simulate/lock.c lib/simulate/lock.h lib/simulate/motor.h \
	lib/simulate/ornstein_uhlenbeck.h lib/simulate/quasi_stationary.c \
	lib/simulate/quasi_stationary.h lib/simulate/random.c lib/simulate/random.h \
	lib/simulate/rare_bind.c lib/simulate/rare_bind.h lib/simulate/releases.c \
	lib/simulate/releases.h lib/simulate/snapshot.c lib/simulate/snapshot.h \
	lib/simulate/spell.c lib/simulate/spell.h lib/simulate/state.h lib/simulate/stepper.c \
	lib/simulate/stepper.h lib/simulate/thinning_bound.c lib/simulate/thinning_bound.h \
	lib/simulate/trajectory.c lib/simulate/trajectory.h lib/simulate/vector_math.h
unit_sources += \
	tests/unit/cycle_leaps.c tests/unit/deep_lock.c tests/unit/energy.c \
	tests/unit/greens_function.c tests/unit/lock.c tests/unit/random.c \
	tests/unit/rare_bind.c tests/unit/spell.c tests/unit/trajectory.c
