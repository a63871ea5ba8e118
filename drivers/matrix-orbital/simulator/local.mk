bin_PROGRAMS += panelsim
panelsim_SOURCES = \
	drivers/matrix-orbital/simulator/commands.c \
	drivers/matrix-orbital/simulator/console.c \
	drivers/matrix-orbital/simulator/console.h \
	drivers/matrix-orbital/simulator/control.c \
	drivers/matrix-orbital/simulator/control.h \
	drivers/matrix-orbital/simulator/firmware.h \
	drivers/matrix-orbital/simulator/graphics.c \
	drivers/matrix-orbital/simulator/history.c \
	drivers/matrix-orbital/simulator/history.h \
	drivers/matrix-orbital/simulator/i2c.c \
	drivers/matrix-orbital/simulator/i2c.h \
	drivers/matrix-orbital/simulator/keypad.c \
	drivers/matrix-orbital/simulator/light.c \
	drivers/matrix-orbital/simulator/main.c \
	drivers/matrix-orbital/simulator/model.c \
	drivers/matrix-orbital/simulator/model.h \
	drivers/matrix-orbital/simulator/module.c \
	drivers/matrix-orbital/simulator/module.h \
	drivers/matrix-orbital/simulator/onewire.c \
	drivers/matrix-orbital/simulator/onewire.h \
	drivers/matrix-orbital/simulator/peripherals.c \
	drivers/matrix-orbital/simulator/picture.c \
	drivers/matrix-orbital/simulator/picture.h \
	drivers/matrix-orbital/simulator/port.c \
	drivers/matrix-orbital/simulator/port.h \
	drivers/matrix-orbital/simulator/report.c \
	drivers/matrix-orbital/simulator/report.h \
	drivers/matrix-orbital/simulator/request.h \
	drivers/matrix-orbital/simulator/request_i2c.c \
	drivers/matrix-orbital/simulator/request_sensors.c \
	drivers/matrix-orbital/simulator/requests.c \
	drivers/matrix-orbital/simulator/requests.h \
	drivers/matrix-orbital/simulator/rig.c \
	drivers/matrix-orbital/simulator/rig.h \
	drivers/matrix-orbital/simulator/rom.c \
	drivers/matrix-orbital/simulator/rom.h \
	drivers/matrix-orbital/simulator/settings.c \
	drivers/matrix-orbital/simulator/text.c \
	drivers/matrix-orbital/simulator/wire.c \
	drivers/matrix-orbital/simulator/wire.h
panelsim_LDADD = $(TERMINAL_LIBS) $(WIDGETS_LIBS) $(COMMON_LIBS) $(EVENT_LIBS) $(JANSSON_LIBS)
