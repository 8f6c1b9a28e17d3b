bin_PROGRAMS += tools/fd-plot
tools_fd_plot_SOURCES = \
	tools/fd-plot.c \
	tools/plot/chart/compose.c tools/plot/chart/compose.h \
	tools/plot/chart/curves.c tools/plot/chart/curves.h \
	tools/plot/chart/guides.c tools/plot/chart/guides.h \
	tools/plot/chart/histogram.c tools/plot/chart/histogram.h \
	tools/plot/chart/map.c tools/plot/chart/map.h \
	tools/plot/chart/samples.c tools/plot/chart/samples.h \
	tools/plot/chart/sweep_axis.c tools/plot/chart/sweep_axis.h \
	tools/plot/chart/title.c tools/plot/chart/title.h \
	tools/plot/data/dataset.c tools/plot/data/dataset.h \
	tools/plot/data/heading.c tools/plot/data/heading.h \
	tools/plot/data/partition.c tools/plot/data/partition.h \
	tools/plot/data/reading.c tools/plot/data/reading.h \
	tools/plot/data/selection.c tools/plot/data/selection.h \
	tools/plot/data/words.c tools/plot/data/words.h \
	tools/plot/figure/canvas.c tools/plot/figure/canvas.h \
	tools/plot/figure/figure.c tools/plot/figure/figure.h \
	tools/plot/figure/layout.c tools/plot/figure/layout.h \
	tools/plot/figure/legend.c tools/plot/figure/legend.h \
	tools/plot/figure/page.c tools/plot/figure/page.h \
	tools/plot/figure/ranges.c tools/plot/figure/ranges.h \
	tools/plot/figure/thinning.c tools/plot/figure/thinning.h \
	tools/plot/figure/tics.c tools/plot/figure/tics.h \
	tools/plot/gnuplot/axes.c tools/plot/gnuplot/axes.h \
	tools/plot/gnuplot/fonts.c tools/plot/gnuplot/fonts.h \
	tools/plot/gnuplot/marks.c tools/plot/gnuplot/marks.h \
	tools/plot/gnuplot/picture.c tools/plot/gnuplot/picture.h \
	tools/plot/gnuplot/process.c tools/plot/gnuplot/process.h \
	tools/plot/gnuplot/quoting.c tools/plot/gnuplot/quoting.h \
	tools/plot/gnuplot/script.c tools/plot/gnuplot/script.h \
	tools/plot/gnuplot/style.c tools/plot/gnuplot/style.h \
	tools/plot/label.c tools/plot/label.h \
	tools/plot/plan/conditions.c tools/plot/plan/conditions.h \
	tools/plot/plan/contents.c tools/plot/plan/contents.h \
	tools/plot/plan/keys.c tools/plot/plan/keys.h \
	tools/plot/plan/left_out.c tools/plot/plan/left_out.h \
	tools/plot/plan/origins.c tools/plot/plan/origins.h \
	tools/plot/plan/plan.h \
	tools/plot/plan/planner.c tools/plot/plan/planner.h \
	tools/plot/plan/quantity.c tools/plot/plan/quantity.h \
	tools/plot/request.c tools/plot/request.h \
	tools/plot/text/text_plot.c tools/plot/text/text_plot.h
dist_man_MANS += man/fd-plot.1
shell_tests += \
	tests/cli/plot-gnuplot.test tests/cli/plot-histogram.test tests/cli/plot-map.test \
	tests/cli/plot-files.test tests/cli/plot-marks.test tests/cli/plot-whole.test \
	tests/cli/plot.test
test_data += tests/cli/plot.bash
benchmarks += tests/bench/plot.sh
