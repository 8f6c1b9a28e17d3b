bin_PROGRAMS += tools/fd-fit
tools_fd_fit_SOURCES = \
	tools/fd-fit.c tools/fit/analysis.c tools/fit/analysis.h tools/fit/conditions.c \
	tools/fit/conditions.h tools/fit/curves.c tools/fit/curves.h
dist_man_MANS += man/fd-fit.1
shell_tests += tests/cli/fit.test
