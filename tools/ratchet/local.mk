bin_PROGRAMS += tools/fd-ratchet
tools_fd_ratchet_SOURCES = \
	tools/fd-ratchet.c tools/ratchet/ensembles.c tools/ratchet/ensembles.h tools/ratchet/exact.c \
	tools/ratchet/exact.h tools/ratchet/exact_bin.c tools/ratchet/exact_bin.h \
	tools/ratchet/measure.c tools/ratchet/measure.h \
	tools/ratchet/phases.c tools/ratchet/phases.h
dist_man_MANS += man/fd-ratchet.1
shell_tests += tests/cli/ratchet.test
test_data += tests/data/reference-ratchet.tsv
