bin_PROGRAMS = tools/fd-simulate tools/fd-average tools/fd-meanfield tools/fd-fpt \
	tools/fd-ratchet tools/fd-fit tools/fd-master
LDADD = tools/libcli.a lib/libinternal.la

noinst_LIBRARIES = tools/libcli.a
tools_libcli_a_SOURCES = \
	tools/cli/arguments.c tools/cli/arguments.h tools/cli/clock.h tools/cli/command.c \
	tools/cli/command.h tools/cli/destination.c tools/cli/destination.h tools/cli/groups.c \
	tools/cli/groups.h tools/cli/help.c tools/cli/help.h tools/cli/input.c tools/cli/input.h \
	tools/cli/message.c tools/cli/message.h tools/cli/output.c tools/cli/output.h \
	tools/cli/points.c tools/cli/points.h tools/cli/ranges.c tools/cli/ranges.h \
	tools/cli/row_cells.c tools/cli/rows.c tools/cli/rows.h tools/cli/runs.c tools/cli/runs.h \
	tools/cli/spelling.c tools/cli/spelling.h tools/cli/tally.h tools/cli/vocabulary.c \
	tools/cli/vocabulary.h

tools_fd_simulate_CFLAGS = $(AM_CFLAGS) $(OPENMP_CFLAGS)
tools_fd_simulate_SOURCES = \
	tools/fd-simulate.c \
	tools/jobs/plan.c tools/jobs/plan.h tools/jobs/pool.c tools/jobs/pool.h tools/jobs/progress.c \
	tools/jobs/progress.h tools/jobs/record.c tools/jobs/record.h
tools_fd_average_SOURCES = \
	tools/fd-average.c \
	tools/average/merge.c tools/average/summary.c tools/average/summary.h tools/average/values.c
tools_fd_ratchet_SOURCES = \
	tools/fd-ratchet.c \
	tools/ratchet/measure.c tools/ratchet/measure.h
tools_fd_fit_SOURCES = \
	tools/fd-fit.c \
	tools/fit/curves.c tools/fit/curves.h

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
