bin_PROGRAMS += tools/fd-ratchet
tools_fd_ratchet_SOURCES = tools/fd-ratchet.c tools/ratchet/measure.c tools/ratchet/measure.h
dist_man_MANS += man/fd-ratchet.1
shell_tests += tests/cli/ratchet.test
test_data += tests/data/reference-ratchet.tsv
