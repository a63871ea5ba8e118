noinst_LIBRARIES += clients/shared/libclient.a
clients_shared_libclient_a_SOURCES = \
	clients/shared/dial.c clients/shared/dial.h \
	clients/shared/link.c clients/shared/link.h \
	clients/shared/member.h \
	clients/shared/plain.c clients/shared/plain.h
# Follow it with $(COMMON_LIBS).
CLIENT_LIBS = clients/shared/libclient.a $(JANSSON_LIBS) $(EVENT_LIBS)

noinst_LIBRARIES += clients/panelctl/lcdd/liblcdd.a
clients_panelctl_lcdd_liblcdd_a_SOURCES = \
	clients/panelctl/lcdd/ini.c clients/panelctl/lcdd/ini.h \
	clients/panelctl/lcdd/keymap.c \
	clients/panelctl/lcdd/module.c \
	clients/panelctl/lcdd/parts.h \
	clients/panelctl/lcdd/server.c \
	clients/panelctl/lcdd/translate.c clients/panelctl/lcdd/translate.h

bin_PROGRAMS += panelctl
panelctl_SOURCES = \
	clients/panelctl/ack.c \
	clients/panelctl/alert.c \
	clients/panelctl/arguments.c clients/panelctl/arguments.h \
	clients/panelctl/ask.c \
	clients/panelctl/backlight.c \
	clients/panelctl/bar.c \
	clients/panelctl/call.c \
	clients/panelctl/command.h \
	clients/panelctl/commands.c \
	clients/panelctl/frame.c clients/panelctl/frame.h \
	clients/panelctl/gpo.c \
	clients/panelctl/help.c clients/panelctl/help.h \
	clients/panelctl/import.c \
	clients/panelctl/keys.c \
	clients/panelctl/lines.c clients/panelctl/lines.h \
	clients/panelctl/device.c \
	clients/panelctl/list.c \
	clients/panelctl/reload.c \
	clients/panelctl/sensors.c \
	clients/panelctl/main.c \
	clients/panelctl/number.c \
	clients/panelctl/outcome.c clients/panelctl/outcome.h \
	clients/panelctl/output.c clients/panelctl/output.h \
	clients/panelctl/press.c \
	clients/panelctl/remove.c \
	clients/panelctl/screen.c clients/panelctl/screen.h \
	clients/panelctl/screenshot.c \
	clients/panelctl/session.c clients/panelctl/session.h \
	clients/panelctl/show.c \
	clients/panelctl/status.c clients/panelctl/status.h \
	clients/panelctl/svg.c clients/panelctl/svg.h \
	clients/panelctl/table.c clients/panelctl/table.h \
	clients/panelctl/watch.c
panelctl_LDADD = clients/panelctl/lcdd/liblcdd.a \
	$(CLIENT_LIBS) $(TERMINAL_LIBS) $(WIDGETS_LIBS) $(COMMON_LIBS)
include clients/agent/local.mk
