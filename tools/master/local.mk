bin_PROGRAMS += tools/fd-master
tools_fd_master_SOURCES = tools/fd-master.c tools/master/search.c tools/master/search.h
dist_man_MANS += man/fd-master.1
shell_tests += tests/cli/best.test tests/cli/master.test tests/cli/master-limits.test
test_data += tests/data/reference-master.tsv tests/data/active-runs.tsv
benchmarks += tests/bench/master.sh
EXTRA_DIST += tests/bench/errors.sh tests/bench/random-rows.awk
