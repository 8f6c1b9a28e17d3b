shell_tests = \
	tests/cli/average.test tests/cli/faults.test tests/cli/fit.test tests/cli/formats.test \
	tests/cli/install.test tests/cli/interop.test tests/cli/limits.test tests/cli/manual.test \
	tests/cli/paper.test tests/cli/parallel.test tests/cli/reading.test tests/cli/reference.test \
	tests/cli/simulate.test tests/cli/theories.test tests/cli/usage.test
test_data = \
	tests/data/README tests/data/proteins.tsv tests/data/reference-authors-meanfield.tsv \
	tests/data/reference-authors-program.tsv tests/data/reference-master.tsv \
	tests/data/reference-meanfield.tsv tests/data/reference-passage.tsv \
	tests/data/reference-ratchet.tsv tests/data/reference-simulate-active.tsv \
	tests/data/reference-simulate-passive.tsv tests/data/release-1-average.tsv \
	tests/data/release-1-cycles.tsv tests/data/release-1-events.tsv \
	tests/data/release-1-samples.tsv tests/data/traces.tsv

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
tests_unit_all_SOURCES = \
	tests/unit/api.c tests/unit/fit.c tests/unit/lock.c tests/unit/master.c tests/unit/meanfield.c \
	tests/unit/number.c tests/unit/passage.c tests/unit/random.c tests/unit/spell.c \
	tests/unit/stats.c tests/unit/support.c tests/unit/support.h tests/unit/sweep.c \
	tests/unit/table.c tests/unit/trajectory.c \
	tests/bench/textbook.c tests/bench/textbook.h
endif

EXTRA_PROGRAMS = tests/bench/baseline tests/bench/printf-rows
tests_bench_baseline_SOURCES = tests/bench/baseline.c tests/bench/textbook.c tests/bench/textbook.h
tests_bench_baseline_LDADD = $(GSL_LIBS)
CLEANFILES += $(EXTRA_PROGRAMS)

EXTRA_DIST += $(shell_tests) $(test_data) tests/cli/helpers.bash tests/cli/compare.awk \
	tests/bench/run.sh tests/cluster/slurm.sh tests/fuzz/reader.c tests/fuzz/sweep.c tests/lint.sh \
	.clang-format .clang-tidy

.PHONY: bench check-cluster fuzz lint
bench: $(bin_PROGRAMS) $(EXTRA_PROGRAMS)
	$(AM_V_at)PATH="$(abs_builddir)/tools:$(abs_builddir)/tests/bench:$$PATH" $(srcdir)/tests/bench/run.sh

check-cluster: $(bin_PROGRAMS)
	$(AM_V_at)$(AM_TESTS_ENVIRONMENT) $(srcdir)/tests/cluster/slurm.sh

lint: config.h
	$(AM_V_at)cd $(srcdir) && tests/lint.sh "$(abs_builddir)"

# Needs clang with libFuzzer. What it finds is left in fuzz/.
FUZZ_SECONDS = 600
fuzz: fuzz-reader fuzz-sweep
fuzz-reader fuzz-sweep: config.h
	$(MKDIR_P) fuzz/$@.corpus
	cp -f $(srcdir)/tests/data/proteins.tsv $(srcdir)/tests/data/traces.tsv fuzz/$@.corpus
	printf %s 0.1:20:x1.5,1:9:2 >fuzz/$@.corpus/ranges
	clang -std=c11 -g -O1 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -I. \
	    $(AM_CPPFLAGS) $(srcdir)/tests/fuzz/$(@:fuzz-%=%).c $(srcdir)/lib/*/*.c \
	    $(srcdir)/tools/cli/vocabulary.c $(GSL_LIBS) -o fuzz/$@
	cd fuzz && ./$@ -max_total_time=$(FUZZ_SECONDS) -max_len=2048 -timeout=10 $@.corpus \
	    2>$@.log || { tail -n 60 $@.log; false; }
	tail -n 1 fuzz/$@.log

clean-local:
	rm -rf figures fuzz
