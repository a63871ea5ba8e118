panel-agent.conf(5) "paneld @VERSION@"

# NAME

panel-agent.conf - configuration of the front panel's host agent

# DESCRIPTION

The syntax is that of *paneld.conf*(5). Every part is optional, times are seconds, patterns are the
shell's, and defaults are in brackets. Outside any section:

*socket*, *token_file*
	The daemon's socket or HOST:PORT (_/run/paneld/paneld.sock_), and the token for TCP.

*mounts*
	Patterns of the mount points to show and watch (every disk and network file system).

# SECTIONS

## screens

*show*
	A list of host, summary, clock, cpu, memory, disks, network, temperatures and uptime; or none
	(all). One with nothing to show is left out.

*duration*
	Each screen's turn (the daemon's).

*interval*
	Time between samples of the screen that is shown (1).

*clock_format*
	For *strftime*(3) (%H:%M).

*interfaces*
	Patterns of the network interfaces to show.

## alerts

*interval*
	Time between checks (30).

Inside it are the sections *disk*, *heat*, *raid* and *units*, with:

*enabled*
	Whether this kind is watched (true).

*ignore*
	Patterns of names to pass over.

*warning*, *critical*, *hysteresis*
	For *disk*, percent of space or inodes (90, 97, 2). For *heat*, degrees Celsius (the sensors' own
	limits, and 5).

*severity*
	For *raid* (critical) and *units* (warning).

## menu

Whoever can reach the keypad can use all of this, as root.

*label*
	Its name in the root menu (Server).

*network*
	Whether it shows the network's details (true).

*restart*
	A list of units that can be restarted, after a confirmation.

*reboot*, *poweroff*
	Whether these are offered, after a confirmation (false).

## command "label"

Inside *menu*. The result and the output are shown on the panel.

*run*
	A list of the program's full path and its arguments. There is no shell.

*confirm*
	A question to ask first.

*timeout*
	After this long it is killed (30).

*quiet*
	Show the result only if it fails (false).

## value "VARIABLE"

Inside *command*. It is entered at the keypad, and reaches the command in its environment.

*type*
	toggle, choice, slider, number, text or ip.

*label*, *default*
	Its name in the menu (the variable's), and its first value.

*choices*
	The list, for a choice.

*min*, *max*, *step*, *unit*
	For a slider or number (0, 100, 1).

*characters*, *masked*
	For a text: those that the keys offer, and whether it is hidden.

# EXAMPLE

```
alerts { disk { warning = 80  ignore = {"/mnt/*"} } }
menu {
    restart = {"nginx.service"}
    command "Who is on" { run = {"/usr/bin/who"} }
}
```

# SEE ALSO

*panel-agent*(8), _@docdir@/agent.md_
