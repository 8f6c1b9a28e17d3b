bin_PROGRAMS += tools/fd-average
tools_fd_average_SOURCES = \
	tools/fd-average.c tools/average/by_run.c tools/average/by_run.h tools/average/gather.h \
	tools/average/condition_watch.c tools/average/condition_watch.h \
	tools/average/merge.c tools/average/summary.c tools/average/summary.h \
	tools/average/values.c
dist_man_MANS += man/fd-average.1
shell_tests += tests/cli/average.test
benchmarks += tests/bench/average.sh
