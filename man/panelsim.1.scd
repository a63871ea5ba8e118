panelsim(1) "paneld @VERSION@"

# NAME

panelsim - simulate a Matrix Orbital character display

# SYNOPSIS

*panelsim* *--link* _path_ [_option_...]

# DESCRIPTION

*panelsim* is a module on a pseudo-terminal, which any program can open as its serial port. It draws
the module in the terminal, which must use UTF-8. It follows the manuals, and has not been compared
with a real module.

# OPTIONS

*--link* _path_
	Make this symbolic link to the port. It is absent while the module is unplugged.

*--model* _model_
	*LK204-24-USB* by default. *--help* lists the others.

*--size* _COLSxROWS_
	The glass, in place of the model's own.

*--baud* _rate_
	The module's speed, 19200 by default.

*--rom* *japanese*|*european*|*vfd*
	The character set, in place of the model's own.

*--i2c*
	Put the module on an I2C bus, which the control socket reaches.

*--control* _socket_
	Take requests, as lines of JSON, on this Unix socket.

*--headless*
	Do not draw the module or read the keyboard.

*--help*, *--version*
	Describe the program.

# KEYS

The arrows, Enter and Esc are a six-key pad. A capital letter presses the key with that code. *r*
cycles the power, *u* unplugs or plugs in, and *q* quits.

# ENVIRONMENT

*NO_COLOR* turns the colours off.

# SEE ALSO

*paneld*(8), _@docdir@/simulator.md_
