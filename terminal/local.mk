noinst_LIBRARIES += terminal/libterminal.a
terminal_libterminal_a_SOURCES = \
	terminal/keyboard.c terminal/keyboard.h \
	terminal/terminal.c terminal/terminal.h \
	terminal/tty.c terminal/tty.h \
	terminal/view.c terminal/view.h
# Follow it with $(WIDGETS_LIBS) $(COMMON_LIBS).
TERMINAL_LIBS = terminal/libterminal.a $(EVENT_LIBS)
