lib_libinternal_la_SOURCES += \
	lib/base/array.c lib/base/array.h lib/base/dispatch.h \
	lib/base/index.c lib/base/index.h lib/base/logarithms.h \
	lib/base/tasks.h lib/base/text.h lib/base/vector_math.h
