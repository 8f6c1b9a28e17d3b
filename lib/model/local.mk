lib_libinternal_la_SOURCES += \
	lib/model/changes.c lib/model/changes.h lib/model/cycle.c lib/model/cycle.h \
	lib/model/derive.c lib/model/ends.h \
	lib/model/lock_weights.c lib/model/lock_weights.h lib/model/model.c \
	lib/model/model.h lib/model/parameters.c lib/model/quantity.c lib/model/quantity.h \
	lib/model/rates.c lib/model/rates.h lib/model/scope.c lib/model/scope.h
unit_sources += tests/unit/model.c
