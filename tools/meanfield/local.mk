bin_PROGRAMS += tools/fd-meanfield
tools_fd_meanfield_SOURCES = tools/fd-meanfield.c tools/meanfield/friction.c \
	tools/meanfield/friction.h
dist_man_MANS += man/fd-meanfield.1 man/forcedipole-friction.7
shell_tests += tests/cli/friction.test
test_data += tests/data/reference-friction.tsv
benchmarks += tests/bench/theories.sh
EXTRA_DIST += tests/bench/friction-survey.sh
