bin_PROGRAMS += tools/fd-infer
tools_fd_infer_SOURCES = \
	tools/fd-infer.c tools/infer/binding.c tools/infer/binding.h tools/infer/caveats.c \
	tools/infer/caveats.h tools/infer/experiment.c tools/infer/experiment.h \
	tools/infer/fitting.c tools/infer/fitting.h tools/infer/measurement.c \
	tools/infer/measurement.h tools/infer/results.c tools/infer/results.h \
	tools/infer/unknowns.c tools/infer/unknowns.h
dist_man_MANS += man/fd-infer.1
shell_tests += tests/cli/assays.test tests/cli/infer.test
EXTRA_DIST += \
	tests/data/lifetimes-counts.tsv tests/data/lifetimes-cut.tsv \
	tests/data/lifetimes-frames.tsv tests/data/lifetimes-head.tsv \
	tests/data/lifetimes-means.tsv tests/data/lifetimes-window.tsv
benchmarks += tests/bench/infer.sh
