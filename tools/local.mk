# What all tools share. Only those that use its threads come to need OpenMP's library.
noinst_LIBRARIES = tools/libcommon.a
tools_libcommon_a_CFLAGS = $(AM_CFLAGS) $(OPENMP_CFLAGS)
tools_libcommon_a_SOURCES = \
	tools/cli/arguments.c tools/cli/arguments.h tools/cli/atomic_file.c tools/cli/atomic_file.h \
	tools/cli/clock.h tools/cli/command.c tools/cli/command.h tools/cli/destination.c \
	tools/cli/destination.h tools/cli/help.c tools/cli/help.h tools/cli/message.c \
	tools/cli/message.h tools/cli/naming.c tools/cli/naming.h tools/cli/ranges.c \
	tools/cli/ranges.h tools/cli/spelling.c tools/cli/spelling.h tools/cli/tool.h \
	tools/io/column.c tools/io/column.h tools/io/flagged_rows.h tools/io/grid.c tools/io/grid.h \
	tools/io/input.c tools/io/input.h tools/io/lab_units.c tools/io/lab_units.h \
	tools/io/output.c tools/io/output.h tools/io/pitfalls.c tools/io/pitfalls.h \
	tools/io/points.c tools/io/points.h tools/io/relabel.c tools/io/relabel.h tools/io/rows.c \
	tools/io/rows.h tools/io/rows_open.c tools/parallel/answer.c \
	tools/parallel/answer.h tools/parallel/pool.c tools/parallel/pool.h \
	tools/parallel/progress.c tools/parallel/progress.h
include tools/columns/local.mk
include tools/groups/local.mk
LDADD = tools/libcommon.a lib/libinternal.la $(OPENMP_CFLAGS)

bin_PROGRAMS =
include tools/average/local.mk
include tools/compare/local.mk
include tools/fit/local.mk
include tools/fpt/local.mk
include tools/infer/local.mk
include tools/master/local.mk
include tools/meanfield/local.mk
include tools/plot/local.mk
include tools/ratchet/local.mk
include tools/simulate/local.mk

# bash-completion loads a file by the name of the command, so each tool gets a link.
completiondir = $(datadir)/bash-completion/completions
dist_pkgdata_DATA = tools/completion.bash

install-data-hook:
	$(MKDIR_P) "$(DESTDIR)$(completiondir)"
	for tool in $(bin_PROGRAMS); do \
	    ln -sf ../../$(PACKAGE)/completion.bash "$(DESTDIR)$(completiondir)/$${tool#tools/}" || exit; \
	done

uninstall-hook:
	for tool in $(bin_PROGRAMS); do rm -f "$(DESTDIR)$(completiondir)/$${tool#tools/}"; done
