lib_libinternal_la_SOURCES += \
	lib/table/cells.c lib/table/cells.h lib/table/census.c lib/table/census.h \
	lib/table/column_name.c lib/table/column_name.h lib/table/columns.c lib/table/columns.h \
	lib/table/decode.c lib/table/decode.h lib/table/fault.c lib/table/fault.h lib/table/geometric.c lib/table/geometric.h \
	lib/table/gzip.c \
	lib/table/gzip.h lib/table/header.c lib/table/header.h lib/table/lines.c lib/table/lines.h \
	lib/table/notation.c lib/table/notation.h lib/table/number.h lib/table/number_parse.c \
	lib/table/number_print.c lib/table/reader.c lib/table/reader.h lib/table/row_names.c \
	lib/table/row_names.h lib/table/scanner.c lib/table/scanner.h lib/table/skipped.c \
	lib/table/skipped.h lib/table/split.c lib/table/split.h lib/table/sweep.c lib/table/sweep.h \
	lib/table/titles.c lib/table/titles.h lib/table/units.c lib/table/units.h lib/table/writer.c \
	lib/table/writer.h
dist_man_MANS += man/fd-table.5
unit_sources += tests/unit/forms.c tests/unit/number.c tests/unit/sweep.c tests/unit/table.c
shell_tests += tests/cli/compressed.test tests/cli/exports.test tests/cli/formats.test \
	tests/cli/interop.test tests/cli/reading.test
test_data += tests/data/proteins.tsv tests/data/traces.tsv
