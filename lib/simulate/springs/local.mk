lib_libinternal_la_SOURCES += \
	lib/simulate/springs/bounds.c lib/simulate/springs/bounds.h \
	lib/simulate/springs/links.c lib/simulate/springs/links.h \
	lib/simulate/springs/springs.c lib/simulate/springs/springs.h
unit_sources += tests/unit/springs.c
shell_tests += tests/cli/springs.test
test_data += tests/data/reference-springs.tsv
benchmarks += tests/bench/springs.sh
