lib_libinternal_la_SOURCES += \
	lib/table/cells.c lib/table/columns.c lib/table/columns.h lib/table/decode.c \
	lib/table/decode.h lib/table/fault.c lib/table/fault.h lib/table/header.c lib/table/header.h \
	lib/table/heading.c lib/table/heading.h lib/table/lines.c lib/table/lines.h \
	lib/table/number.h lib/table/number_parse.c lib/table/number_print.c lib/table/numeral.c \
	lib/table/numeral.h lib/table/reader.c lib/table/reader.h lib/table/record.c \
	lib/table/record.h lib/table/sweep.c lib/table/sweep.h lib/table/units.c lib/table/units.h \
	lib/table/gzip.c lib/table/gzip.h lib/table/writer.c lib/table/writer.h
dist_man_MANS += man/fd-table.5
unit_sources += tests/unit/number.c tests/unit/sweep.c tests/unit/table.c
shell_tests += tests/cli/compressed.test tests/cli/formats.test tests/cli/interop.test tests/cli/reading.test
test_data += tests/data/proteins.tsv tests/data/traces.tsv
