# The part that does no I/O, which the unit tests build too.
MATRIX_ORBITAL_CORE = \
	drivers/matrix-orbital/batch.c drivers/matrix-orbital/batch.h \
	drivers/matrix-orbital/encoder.c drivers/matrix-orbital/encoder.h \
	drivers/matrix-orbital/model.c drivers/matrix-orbital/model.h \
	drivers/matrix-orbital/painter.c drivers/matrix-orbital/painter.h \
	drivers/matrix-orbital/picture.c drivers/matrix-orbital/picture.h \
	drivers/matrix-orbital/replies.c drivers/matrix-orbital/replies.h \
	drivers/matrix-orbital/rom.c drivers/matrix-orbital/rom.h \
	drivers/matrix-orbital/settings.c drivers/matrix-orbital/settings.h \
	drivers/matrix-orbital/slots.c drivers/matrix-orbital/slots.h

plugin_LTLIBRARIES += drivers/matrix-orbital.la
drivers_matrix_orbital_la_LDFLAGS = $(PLUGIN_LDFLAGS)
drivers_matrix_orbital_la_SOURCES = $(MATRIX_ORBITAL_CORE) \
	drivers/matrix-orbital/driver.c \
	drivers/matrix-orbital/link.c drivers/matrix-orbital/link.h \
	drivers/matrix-orbital/serial.c drivers/matrix-orbital/serial.h \
	drivers/matrix-orbital/session.c drivers/matrix-orbital/session.h
