lib_libinternal_la_SOURCES += \
	lib/laplace/contour.c lib/laplace/contour.h lib/laplace/transform.h
