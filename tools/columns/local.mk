tools_libcommon_a_SOURCES += \
	tools/columns/catalogue.c tools/columns/catalogue.h \
	tools/columns/description.c tools/columns/description.h \
	tools/columns/header.c tools/columns/header.h \
	tools/columns/statistic.c tools/columns/statistic.h \
	tools/columns/unused.c tools/columns/unused.h
shell_tests += tests/cli/change-columns.test tests/cli/labels.test tests/cli/nothing-ignored.test
unit_sources += tests/unit/columns.c tools/cli/message.c tools/columns/catalogue.c \
	tools/columns/description.c tools/columns/header.c tools/columns/statistic.c
