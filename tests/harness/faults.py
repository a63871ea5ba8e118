"""A daemon under caps on memory and processor time, and bystanders whom it must go on serving."""

import json
import os
import resource
import select
import socket
from contextlib import ExitStack, closing
from pathlib import Path
from typing import Any, Optional

from .common import BUILD, PATIENCE, wait_equal
from .daemon import Daemon, free_port
from .sim import Simulator
from .talker import Talker

MIB = 1 << 20
CPU_SECONDS = 60
MOST_LOG_LINES = 60
PROTOCOLS = ["json", "lcdproc"]


def line(method: str, /, **params: Any) -> bytes:
    request = {"jsonrpc": "2.0", "id": 0, "method": method, "params": params}
    return json.dumps(request, separators=(",", ":")).encode() + b"\n"


def has_asan() -> bool:
    return b"__asan_init" in (BUILD / "paneld").read_bytes()


class Site:
    """It can grow by `memory` MiB. With fake_disk, see hold_disk."""

    def __init__(self, stack: ExitStack, directory: Path, memory: int = 64,
                 fake_disk: bool = False, model: str = "LK204-24-USB") -> None:
        self.stack, self.directory, self.memory = stack, directory, memory
        self.state = directory / "state/state.json"
        self.port = free_port()
        self.sim = stack.enter_context(closing(Simulator(directory, model)))
        # ASan reserves terabytes of addresses, so there the cap is its own, with room for itself.
        env = {"ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0"
               f":quarantine_size_mb=16:hard_rss_limit_mb={256 + 3 * memory}"}
        if fake_disk:
            env |= {"LD_PRELOAD": str(BUILD / "tests/shim/.libs/disk.so"),
                    "FAKE_DISK": str(directory / "disk")}
        self.daemon = Daemon(
            directory, f'state_file = "{self.state}"\n'
            f'display {{ device = "{self.sim.device}" model = "{model}" }}\n'
            f'listen {{ lcdproc = "127.0.0.1:{self.port}" }}\n', simulated_clock=True, env=env)
        stack.callback(self.daemon.stop)
        self.visits = 0
        self.settle_in()

    def settle_in(self) -> None:
        """After each start of the daemon."""
        self.limit(resource.RLIMIT_CPU, CPU_SECONDS)
        if not has_asan():
            pages = int(Path(f"/proc/{self.daemon.process.pid}/statm").read_text().split()[0])
            self.limit(resource.RLIMIT_AS, pages * resource.getpagesize() + self.memory * MIB)
        self.daemon.wait_online()
        self.client = self.daemon.connect()
        self.client.call("subscribe", topics=["key"])
        self.talker = self.talk()

    def limit(self, what: int, soft: Optional[int]) -> None:
        """None lifts it."""
        hard = resource.prlimit(self.daemon.process.pid, what)[1]
        resource.prlimit(self.daemon.process.pid, what, (hard if soft is None else soft, hard))

    def talk(self) -> Talker:
        return self.stack.enter_context(closing(Talker(self.port)))

    def dial(self, protocol: str) -> socket.socket:
        """A bare connection, which has said nothing yet."""
        is_json = protocol == "json"
        family = socket.AF_UNIX if is_json else socket.AF_INET
        bare = self.stack.enter_context(socket.socket(family))
        # Small, so that the daemon meets a client that does not read soon.
        bare.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
        if not is_json:
            bare.setsockopt(socket.IPPROTO_TCP, socket.TCP_MAXSEG, 536)
        bare.connect(str(self.daemon.socket) if is_json else ("127.0.0.1", self.port))
        bare.settimeout(PATIENCE)
        return bare

    def hold_disk(self) -> socket.socket:
        """Until it is closed, each fsync connects to this socket and waits for its errno."""
        disk = self.stack.enter_context(socket.socket(socket.AF_UNIX))
        disk.bind(str(self.directory / "disk"))
        disk.listen()
        disk.settimeout(PATIENCE)
        return disk

    def counter(self, name: str) -> int:
        return int(self.daemon.call("status")["counters"][name])

    def wait_alone(self) -> None:
        """Until only the administrator and the two bystanders are connected."""
        wait_equal(lambda: self.counter("connections"), 3)

    def alerts(self) -> set[str]:
        return {alert["id"] for alert in self.daemon.call("alert.list")["alerts"]}

    def expect_answers(self) -> None:
        """Both protocols and the keypad work, and the log is short."""
        assert self.talker.ask("info")
        self.sim.press("F")
        assert self.client.event("key")["code"] == ord("F")
        assert len(self.daemon.log().splitlines()) < MOST_LOG_LINES

    def expect_service(self) -> None:
        """And so does the display: a menu comes above screens and alerts alike."""
        self.visits += 1
        label = f"served {self.visits}"
        self.client.call("menu.set", id="m", items=[{"id": "a", "type": "action", "label": label}])
        self.client.call("menu.open", id="m")
        self.sim.wait_text(label)
        self.expect_answers()
        self.client.call("menu.remove", id="m")


def has_input(connection: socket.socket) -> bool:
    return bool(select.select([connection], [], [], 0)[0])


def pour(connection: socket.socket, data: bytes) -> None:
    """Send as much as fits now."""
    connection.setblocking(False)
    try:
        connection.send(data)
    except BlockingIOError:
        pass
    connection.settimeout(PATIENCE)
