figure_scripts = examples/demo.sh examples/passive.sh examples/master.sh examples/density.sh \
	examples/asymptotes.sh examples/release.sh examples/steps.sh examples/active.sh \
	examples/humps.sh examples/ratchet.sh examples/power-laws.sh examples/efficiency.sh \
	examples/experiments.sh examples/springs.sh

examplesdir = $(pkgdatadir)/examples
dist_examples_SCRIPTS = $(figure_scripts)
dist_examples_DATA = examples/figure.bash examples/common.gp examples/passive.gp \
	examples/steps.gp examples/active.gp examples/power-laws.gp examples/efficiency.gp \
	examples/as-printed.tsv examples/crosslinkers.tsv examples/dipole.c examples/demo.png
dist_examples_DATA += examples/experiments.gp examples/springs.gp examples/myosins.tsv
dist_examples_DATA += examples/mock-assay.awk examples/lifetimes.tsv examples/speeds.tsv \
	examples/alpha-actinin.tsv

clusterdir = $(examplesdir)/cluster
dist_cluster_SCRIPTS = examples/cluster/slurm.sh examples/cluster/parallel.sh \
	examples/cluster/plan.sh examples/cluster/shard.sh examples/cluster/merge.sh

draw = $(MKDIR_P) figures && cd figures && PATH="$(abs_builddir)/tools:$$PATH"

.PHONY: demo figures
demo: $(bin_PROGRAMS)
	$(AM_V_at)$(draw) "$(abs_srcdir)/examples/demo.sh"
	@echo "The figure is figures/demo.png, and its table figures/demo.tsv."

figures: $(bin_PROGRAMS)
	$(AM_V_at)for script in $(figure_scripts); do \
	    echo "  DRAW     $$script"; ($(draw) "$(abs_srcdir)/$$script") || exit; \
	done

shell_tests += tests/cli/destination.test tests/cli/figures.test \
	tests/cli/gnuplot.test tests/cli/install.test tests/cli/slurm.test
EXTRA_DIST += tests/cli/drawing.awk tests/cli/gnuplots.bash tests/other-gnuplot.sh \
	tests/cluster/slurm.sh tests/portability.sh tests/analyzer.h

.PHONY: check-cluster check-portability
check-portability: distdir
	$(AM_V_at)$(srcdir)/tests/portability.sh $(distdir); status=$$?; rm -rf $(distdir); exit $$status

check-cluster: $(bin_PROGRAMS)
	$(AM_V_at)$(AM_TESTS_ENVIRONMENT) $(srcdir)/tests/cluster/slurm.sh
