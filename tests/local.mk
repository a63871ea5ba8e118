if HAVE_CMOCKA
check_PROGRAMS = $(UNIT_TESTS)
endif

# pytest runs the cmocka programs too, so that there is one count of tests.
check-local: all $(check_PROGRAMS)
	PANELD_BUILD_DIR=$(abs_builddir) PYTHONDONTWRITEBYTECODE=1 \
	    $(PYTHON) -m pytest -n 4 $(PYTEST_FLAGS) $(srcdir)/tests
