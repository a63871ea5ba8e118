# One make for the whole tree; each folder lists its own files in a local.mk.
ACLOCAL_AMFLAGS = -I build-aux/m4

plugindir = $(pkglibdir)

AM_CPPFLAGS = -D_GNU_SOURCE -I$(top_srcdir) -I$(top_srcdir)/drivers \
	-DPLUGIN_DIR='"$(plugindir)"' -DSYSCONF_DIR='"$(sysconfdir)"' \
	$(EVENT_CFLAGS) $(CONFUSE_CFLAGS) $(JANSSON_CFLAGS) $(SYSTEMD_CFLAGS) \
	$(UTF8PROC_CFLAGS) $(CMOCKA_CFLAGS)
AM_CFLAGS = -std=c11 -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla \
	$(WERROR) $(SANITIZE)
AM_LDFLAGS = -Wl,--as-needed
PLUGIN_LDFLAGS = $(AM_LDFLAGS) -module -avoid-version -shared -export-symbols-regex '^paneld_driver$$'

bin_PROGRAMS =
sbin_PROGRAMS =
plugin_LTLIBRARIES =
noinst_LIBRARIES =
UNIT_TESTS =
EXTRA_DIST = README.md COPYING bootstrap scripts docs tests

include common/local.mk
include widgets/local.mk
include terminal/local.mk
include drivers/local.mk
include daemon/local.mk
include clients/local.mk
include tests/local.mk
