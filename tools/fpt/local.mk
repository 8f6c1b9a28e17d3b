bin_PROGRAMS += tools/fd-fpt
tools_fd_fpt_SOURCES = \
	tools/fd-fpt.c tools/fpt/lock.c tools/fpt/lock.h tools/fpt/sample.c tools/fpt/sample.h
dist_man_MANS += man/fd-fpt.1
