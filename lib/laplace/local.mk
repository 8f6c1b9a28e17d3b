lib_libinternal_la_SOURCES += \
	lib/laplace/continued_fraction.h lib/laplace/contour.c lib/laplace/contour.h lib/laplace/transform.h
