lib_libinternal_la_SOURCES += \
	lib/infer/affinity.h lib/infer/bins.c lib/infer/bins.h lib/infer/bootstrap.c \
	lib/infer/bootstrap.h lib/infer/dqds.c lib/infer/dqds.h lib/infer/fisher_information.c \
	lib/infer/fisher_information.h lib/infer/hazard.c lib/infer/hazard.h \
	lib/infer/heterogeneity.c lib/infer/heterogeneity.h \
	lib/infer/inference.c lib/infer/inference.h lib/infer/lifetime.c lib/infer/lifetime.h \
	lib/infer/likelihood.c lib/infer/likelihood.h lib/infer/problem.c lib/infer/problem.h \
	lib/infer/profile.c lib/infer/profile.h lib/infer/sample.c lib/infer/sample.h \
	lib/infer/score_test.c lib/infer/score_test.h lib/infer/search.c lib/infer/search.h \
	lib/infer/simplex.c lib/infer/simplex.h
unit_sources += \
	tests/unit/assay.c tests/unit/assay.h tests/unit/coverage.c tests/unit/infer.c \
	tests/unit/lifetime.c
