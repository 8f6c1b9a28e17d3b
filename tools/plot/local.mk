bin_PROGRAMS += tools/fd-plot
tools_fd_plot_SOURCES = \
	tools/fd-plot.c tools/plot/axes.c tools/plot/axes.h tools/plot/characters.c \
	tools/plot/characters.h tools/plot/clearance.c tools/plot/clearance.h tools/plot/compose.c \
	tools/plot/compose.h tools/plot/curves.c tools/plot/curves.h tools/plot/dataset.c \
	tools/plot/dataset.h tools/plot/figure.c tools/plot/figure.h tools/plot/gnuplot.c \
	tools/plot/gnuplot.h tools/plot/habits.c tools/plot/habits.h tools/plot/histogram.c \
	tools/plot/histogram.h tools/plot/keys.c tools/plot/keys.h tools/plot/label.c \
	tools/plot/label.h tools/plot/layout.c tools/plot/layout.h tools/plot/map.c tools/plot/map.h \
	tools/plot/marks.c tools/plot/marks.h tools/plot/medium.c tools/plot/medium.h \
	tools/plot/partition.c tools/plot/partition.h tools/plot/pens.c tools/plot/pens.h \
	tools/plot/plan.c tools/plot/plan.h tools/plot/quantity.c tools/plot/quantity.h \
	tools/plot/quoting.c tools/plot/quoting.h tools/plot/ranges.c tools/plot/ranges.h \
	tools/plot/repeats.c tools/plot/repeats.h tools/plot/request.c tools/plot/request.h \
	tools/plot/samples.c tools/plot/samples.h tools/plot/scratch.c tools/plot/scratch.h \
	tools/plot/script.c tools/plot/script.h tools/plot/selection.c tools/plot/selection.h \
	tools/plot/sources.c tools/plot/sources.h tools/plot/style.c tools/plot/style.h \
	tools/plot/sweep_axis.c tools/plot/sweep_axis.h tools/plot/text_script.c \
	tools/plot/text_script.h tools/plot/thinning.c tools/plot/thinning.h tools/plot/tics.c \
	tools/plot/tics.h tools/plot/words.c tools/plot/words.h
dist_man_MANS += man/fd-plot.1
shell_tests += \
	tests/cli/plot-gnuplot.test tests/cli/plot-histogram.test tests/cli/plot-map.test \
	tests/cli/plot.test
test_data += tests/cli/plot.bash
