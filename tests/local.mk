shell_tests += \
	tests/cli/checks.test \
	tests/cli/faults.test tests/cli/limits.test tests/cli/manual.test tests/cli/paper.test \
	tests/cli/parallel.test tests/cli/reference.test tests/cli/theories.test \
	tests/cli/threads.test tests/cli/usage.test
test_data += \
	tests/data/README tests/data/reference-authors-meanfield.tsv \
	tests/data/reference-meanfield.tsv tests/data/reference-passage.tsv \
	tests/data/release-1-average.tsv tests/data/release-1-cycles.tsv \
	tests/data/release-1-events.tsv tests/data/release-1-samples.tsv \
	tests/data/release-1.1-energy.tsv tests/data/release-1.1-index.tsv \
	tests/data/release-1.1-infer.tsv tests/data/release-1.2-changes.tsv \
	tests/data/release-1.2-compare.tsv

TEST_EXTENSIONS = .test
TEST_LOG_COMPILER = bash
AM_TESTS_ENVIRONMENT = export top="$(abs_srcdir)" build="$(abs_builddir)" \
	bindir="$(bindir)" libdir="$(libdir)" datadir="$(datadir)" \
	CC="$(CC)" CFLAGS="$(CFLAGS)" LDFLAGS="$(LDFLAGS)";
TESTS = $(unit_tests) $(shell_tests)

if HAVE_CRITERION
unit_tests = tests/unit/all
check_PROGRAMS = tests/unit/all
tests_unit_all_LDADD = lib/libinternal.la -lcriterion
tests_unit_all_SOURCES = $(unit_sources) tests/unit/support.c tests/unit/support.h \
	tests/bench/textbook.c tests/bench/textbook.h
endif

EXTRA_PROGRAMS = tests/bench/baseline tests/bench/printf-rows
tests_bench_baseline_SOURCES = tests/bench/baseline.c tests/bench/textbook.c tests/bench/textbook.h
tests_bench_baseline_LDADD = $(GSL_LIBS)
CLEANFILES += $(EXTRA_PROGRAMS)

EXTRA_DIST += $(shell_tests) $(test_data) tests/cli/helpers.bash tests/cli/compare.awk \
	tests/bench/run.sh tests/bench/helpers.bash $(benchmarks) tests/lint.sh tests/circles.sh \
	tests/other-laws.sh .clang-format .clang-tidy

.PHONY: bench lint
bench: $(bin_PROGRAMS) $(EXTRA_PROGRAMS)
	$(AM_V_at)cd $(srcdir) && PATH="$(abs_builddir)/tools:$(abs_builddir)/tests/bench:$$PATH" \
	    tests/bench/run.sh $(benchmarks)

lint: config.h
	$(AM_V_at)cd $(srcdir) && tests/lint.sh "$(abs_builddir)"

clean-local:
	rm -rf figures fuzz

include tests/fuzz/local.mk
