bin_PROGRAMS += tools/fd-simulate
tools_fd_simulate_SOURCES = \
	tools/fd-simulate.c tools/simulate/caveats.c tools/simulate/caveats.h tools/simulate/plan.c \
	tools/simulate/plan.h tools/simulate/record.c tools/simulate/record.h
dist_man_MANS += man/fd-simulate.1
shell_tests += \
	tests/cli/experiments.test tests/cli/leaps.test tests/cli/seeds.test tests/cli/simulate.test
test_data += \
	tests/data/reference-authors-program.tsv tests/data/reference-changes.tsv \
	tests/data/reference-simulate-active.tsv \
	tests/data/reference-simulate-passive.tsv tests/data/release-1.1-runs.tsv
benchmarks += tests/bench/simulate.sh tests/bench/cliffs.sh tests/bench/leaps.sh
