lib_libinternal_la_SOURCES += \
	lib/table/cells.c lib/table/cells.h lib/table/reader.c lib/table/reader.h lib/table/sweep.c \
	lib/table/sweep.h lib/table/writer.c lib/table/writer.h lib/table/header/cell_counts.c \
	lib/table/header/cell_counts.h lib/table/header/column_name.c lib/table/header/column_name.h \
	lib/table/header/columns.c lib/table/header/columns.h lib/table/header/given_names.c \
	lib/table/header/given_names.h lib/table/header/header.c lib/table/header/header.h \
	lib/table/header/rename.c lib/table/header/rename.h lib/table/header/row_names.c \
	lib/table/header/row_names.h lib/table/header/scanner.c lib/table/header/scanner.h \
	lib/table/header/skipped.c lib/table/header/skipped.h lib/table/header/titles.c \
	lib/table/header/titles.h lib/table/header/units.c lib/table/header/units.h \
	lib/table/number/geometric.c lib/table/number/geometric.h lib/table/number/notation.c \
	lib/table/number/notation.h lib/table/number/number.h lib/table/number/number_parse.c \
	lib/table/number/number_print.c lib/table/text/decode.c lib/table/text/decode.h \
	lib/table/text/fault.c lib/table/text/fault.h lib/table/text/gzip.c lib/table/text/gzip.h \
	lib/table/text/lines.c lib/table/text/lines.h lib/table/text/split.c lib/table/text/split.h
dist_man_MANS += man/fd-table.5
unit_sources += tests/unit/forms.c tests/unit/number.c tests/unit/sweep.c tests/unit/table.c
shell_tests += tests/cli/compressed.test tests/cli/exports.test tests/cli/formats.test \
	tests/cli/interop.test tests/cli/messages.test tests/cli/naming.test tests/cli/reading.test
test_data += tests/data/proteins.tsv tests/data/traces.tsv
