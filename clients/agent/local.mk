sbin_PROGRAMS += panel-agent
panel_agent_SOURCES = \
	clients/agent/alarms.c clients/agent/alarms.h \
	clients/agent/bus.c clients/agent/bus.h \
	clients/agent/command.c clients/agent/command.h \
	clients/agent/disks.c clients/agent/disks.h \
	clients/agent/heat.c clients/agent/heat.h \
	clients/agent/host.c clients/agent/host.h \
	clients/agent/layout.c clients/agent/layout.h \
	clients/agent/loop.c clients/agent/loop.h \
	clients/agent/main.c \
	clients/agent/menu.c clients/agent/menu.h \
	clients/agent/raid.c clients/agent/raid.h \
	clients/agent/report.c clients/agent/report.h \
	clients/agent/screen_load.c \
	clients/agent/screen_network.c \
	clients/agent/screen_time.c \
	clients/agent/screens.c clients/agent/screens.h \
	clients/agent/session.c clients/agent/session.h \
	clients/agent/settings.c clients/agent/settings.h \
	clients/agent/settings_menu.c \
	clients/agent/units.c clients/agent/units.h
panel_agent_LDADD = $(CLIENT_LIBS) $(COMMON_LIBS) -lpthread

# For the agent's tests. It is preloaded, so it has no sanitizer.
noinst_LTLIBRARIES += tests/shim/statvfs.la
tests_shim_statvfs_la_SOURCES = tests/shim/statvfs.c
tests_shim_statvfs_la_CFLAGS = -std=c11 -Wall -Wextra $(WERROR)
tests_shim_statvfs_la_LDFLAGS = $(AM_LDFLAGS) -module -avoid-version -shared -rpath /nowhere
