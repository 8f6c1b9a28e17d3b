lib_libinternal_la_SOURCES += \
	lib/theory/friction.c lib/theory/friction.h lib/theory/friction_velocity.c \
	lib/theory/friction_velocity.h lib/theory/hump.c lib/theory/hump.h lib/theory/meanfield.c \
	lib/theory/meanfield.h lib/theory/passage.c lib/theory/passage.h lib/theory/path.c \
	lib/theory/path.h lib/theory/ratchet.c lib/theory/ratchet.h lib/theory/root.c \
	lib/theory/root.h lib/theory/scaled_meanfield.c lib/theory/scaled_meanfield.h
unit_sources += tests/unit/friction.c tests/unit/meanfield.c tests/unit/passage.c
