ACLOCAL_AMFLAGS = -I build-aux/m4
AM_CPPFLAGS = -D_XOPEN_SOURCE=700 -I$(srcdir)/lib -I$(srcdir)/tools $(GSL_CFLAGS)
AM_CFLAGS = -std=c11 -Wall -Wextra -fvisibility=hidden $(VECTOR_CFLAGS)
ARFLAGS = cr

EXTRA_DIST = README.md bootstrap
CLEANFILES =

# The local.mk of each folder adds its own pages of the manual, tests and benchmarks.
dist_man_MANS =
unit_sources =
shell_tests =
test_data =
benchmarks =

# configure takes these flags out, but it cannot see those that are given to make.
BUILT_SOURCES = safe-math
.PHONY: safe-math
safe-math:
	@if printf '%s\n' $(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) | grep -Ex -e '$(UNSAFE_MATH)' >&2; then \
	    echo 'make: these flags would give wrong results; leave them out' >&2; exit 1; fi

include lib/local.mk
include tools/local.mk
include man/local.mk
include examples/local.mk
include tests/local.mk
