tools_libcommon_a_SOURCES += \
	tools/groups/constants.c tools/groups/constants.h \
	tools/groups/groups.c tools/groups/groups.h \
	tools/groups/last_digit.c tools/groups/last_digit.h \
	tools/groups/runs.c tools/groups/runs.h
