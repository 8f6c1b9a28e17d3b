bin_PROGRAMS += tools/fd-compare
tools_fd_compare_SOURCES = \
	tools/fd-compare.c tools/compare/pairs.c tools/compare/pairs.h tools/compare/summary.c \
	tools/compare/summary.h
dist_man_MANS += man/fd-compare.1
shell_tests += tests/cli/compare.test
