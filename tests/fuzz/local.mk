EXTRA_DIST += tests/fuzz/reader.c tests/fuzz/sweep.c

.PHONY: fuzz
# Needs clang with libFuzzer. What it finds is left in fuzz/. Only lib/table is compiled for the
# fuzzer, and the names of the columns come from the ordinary build.
FUZZ_SECONDS = 600
fuzz: fuzz-reader fuzz-sweep
fuzz-reader fuzz-sweep: tools/libcommon.a lib/libinternal.la
	$(MKDIR_P) fuzz/$@.corpus
	cp -f $(srcdir)/tests/data/proteins.tsv $(srcdir)/tests/data/traces.tsv fuzz/$@.corpus
	gzip <$(srcdir)/tests/data/traces.tsv >fuzz/$@.corpus/traces.tsv.gz
	printf %s 0.1:20:x1.5,1:9:2 >fuzz/$@.corpus/ranges
	clang -std=c11 -g -O1 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -I. \
	    $(AM_CPPFLAGS) $(srcdir)/tests/fuzz/$(@:fuzz-%=%).c \
	    $(srcdir)/lib/table/*.c $(srcdir)/lib/table/*/*.c \
	    tools/libcommon.a lib/.libs/libinternal.a $(GSL_LIBS) $(LIBS) -o fuzz/$@
	cd fuzz && ./$@ -max_total_time=$(FUZZ_SECONDS) -max_len=2048 -timeout=10 $@.corpus \
	    2>$@.log || { tail -n 60 $@.log; false; }
	tail -n 1 fuzz/$@.log
