panel-agent(8) "paneld @VERSION@"

# NAME

panel-agent - show the host's health on the front panel

# SYNOPSIS

*panel-agent* [*--config* _file_] [_option_...]

# DESCRIPTION

*panel-agent* is a client of *paneld*(8). It shows the host's name, addresses, load, memory, disks,
network rates and temperatures. It raises alerts, which clear themselves, for a filling disk, heat, a
degraded md array and failed systemd units. Its menu can restart units and run commands, but nothing
that changes the machine is on by default.

It stays in the foreground, and reconnects when the daemon restarts. *panel-agent.service* runs it as
root; restart that after changing the configuration.

# OPTIONS

*-c*, *--config* _file_
	Read this *panel-agent.conf*(5). Without one, the defaults apply.

*--check*
	Only check the configuration.

*-s*, *--socket* _path_|_host_:_port_
	Where the daemon listens. This or *$PANELD_SOCKET* overrides the file.

*--token-file* _file_
	The token for TCP. This or *$PANELD_TOKEN_FILE* overrides the file.

*--root* _folder_
	Read _proc_ and _sys_ under this folder.

*-h*, *--help*, *--version*
	Describe the program.

# FILES

_@pkgconfdir@/panel-agent.conf_

# EXIT STATUS

0 when stopped by a signal, and 78 for a bad configuration.

# SEE ALSO

*panel-agent.conf*(5), *paneld*(8), _@docdir@/agent.md_
