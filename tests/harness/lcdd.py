"""Debian's LCDd, unpacked but not installed, driving a Simulator with its MtxOrb driver."""

import os
import socket
import subprocess
from pathlib import Path

import pytest

from .common import BUILD, PATIENCE, wait_for
from .sim import Simulator

LCDPROC = Path(os.environ.get("PANELD_LCDPROC_DIR", BUILD / "lcdproc")).resolve()
PROGRAM = LCDPROC / "usr/sbin/LCDd"
TYPES = {"VK": "vkd", "VF": "vfd", "LK": "lkd"}

needs_lcdproc = pytest.mark.skipif(
    not PROGRAM.exists(),
    reason=f"lcdproc is not unpacked in {LCDPROC}: run ./bootstrap or set PANELD_LCDPROC_DIR")

CONFIGURATION = """\
[server]
DriverPath={drivers}/
Driver=MtxOrb
Bind=127.0.0.1
Port={port}
ReportToSyslog=no
ServerScreen=no
Heartbeat=off
[MtxOrb]
Device={sim.device}
Size={sim.cols}x{sim.rows}
Type={type}
Speed={sim.baud}
KeyMap_B=Up
KeyMap_H=Down
KeyMap_D=Left
KeyMap_C=Right
KeyMap_E=Enter
KeyMap_A=Escape
"""


class LCDd:
    """The server, with one client connection that has said hello."""

    def __init__(self, directory: Path, sim: Simulator) -> None:
        self._socket = socket.socket()
        self._socket.settimeout(PATIENCE)
        # Bound but not listening, this keeps others from the port while LCDd starts.
        with socket.socket() as reservation:
            reservation.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            reservation.bind(("127.0.0.1", 0))
            self.port: int = reservation.getsockname()[1]
            configuration = directory / f"LCDd-{self.port}.conf"
            configuration.write_text(CONFIGURATION.format(
                drivers=next(LCDPROC.glob("usr/lib/**/MtxOrb.so")).parent,
                port=self.port, sim=sim, type=TYPES[sim.model[:2]]))
            self.process = subprocess.Popen([PROGRAM, "-f", "-c", configuration],
                                            stdout=subprocess.DEVNULL)
            wait_for(self._connect, "LCDd to listen")
        self._lines = self._socket.makefile("r", encoding="latin-1")
        self.greeting = self.send("hello")

    def _connect(self) -> bool:
        assert self.process.poll() is None, "LCDd ended at start"
        return self._socket.connect_ex(("127.0.0.1", self.port)) == 0

    def __enter__(self) -> "LCDd":
        return self

    def __exit__(self, *reason: object) -> None:
        self.close()

    def close(self) -> None:
        self.process.terminate()
        self.process.wait(PATIENCE)
        self._lines.close()
        self._socket.close()

    def read(self, *prefixes: str) -> str:
        """The next line that starts with one of these; other lines are dropped."""
        while not (line := self._lines.readline()).startswith(prefixes):
            assert line, "LCDd hung up"
        return line.rstrip("\n")

    def send(self, command: str) -> str:
        self._socket.sendall(command.encode("latin-1") + b"\n")
        return self.read("connect", "success", "huh?")

    def run(self, *commands: str) -> None:
        for command in commands:
            assert self.send(command) == "success", command
