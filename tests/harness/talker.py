"""A client of LCDproc's protocol, for paneld and for LCDd alike."""

import socket

from .common import PATIENCE

EVENTS = ("listen ", "ignore ", "key ", "menuevent ")


class Talker:
    """Events that arrive meanwhile collect in `events`."""

    def __init__(self, port: int, hello: bool = True) -> None:
        self.socket = socket.create_connection(("127.0.0.1", port), PATIENCE)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.reader = self.socket.makefile("rb")
        self.events: list[str] = []
        if hello:
            self.write("hello")
            self.greeting = self.reply()

    def close(self) -> None:
        self.reader.close()
        self.socket.close()

    def write(self, line: str | bytes) -> None:
        self.socket.sendall((line.encode() if isinstance(line, str) else line) + b"\n")

    def read(self) -> str:
        line = self.reader.readline()
        if not line:
            raise ConnectionError("the server closed the connection")
        return line.decode(errors="replace").rstrip("\n")

    def reply(self) -> str:
        while (line := self.read()).startswith(EVENTS):
            self.events.append(line)
        return line

    def ask(self, line: str | bytes) -> list[str]:
        """Every reply to one line; a noop after it marks their end."""
        self.write(line)
        self.write("noop")
        return list(iter(self.reply, "noop complete"))

    def run(self, *lines: str | bytes) -> None:
        for line in lines:
            replies = self.ask(line)
            assert set(replies) == {"success"}, (line, replies)

    def event(self, start: str) -> str:
        """The next event that starts so; earlier events are passed over."""
        while not (line := self.events.pop(0) if self.events else self.read()).startswith(start):
            pass
        return line
