"""Whether a request costs more, or memory more than its share, with many clients and screens."""

import time
from contextlib import ExitStack, closing
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from harness.daemon import Client, Daemon
from harness.sim import Simulator

from . import process

SIZES = [(1, 1), (10, 10), (100, 100), (250, 250), (250, 1000)]
ROUNDS, REQUESTS = 7, 2000
LINES = ["A screen of four", "lines, such as a", "small client would", "put up"]


def cpu_microseconds(pid: int, client: Client, screen: str) -> float:
    costs = []
    for _ in range(ROUNDS):
        before = process.cpu_seconds(pid)
        for count in range(REQUESTS):
            client.call("screen.update", id=screen, widgets={"line1": {"text": str(count)}})
        costs.append((process.cpu_seconds(pid) - before) / REQUESTS * 1e6)
    return median(costs)


def flood_ms(sim: Simulator, client: Client) -> float:
    """From the reply to the last of 3,000 full-screen changes until it is on the glass."""
    delays = []
    for mark in "12345":
        for count in range(2999):
            client.call("screen.set", id="0", lines=[chr(65 + (count + row) % 26) * 20
                                                     for row in range(4)])
        client.call("screen.set", id="0", lines=[mark * 20] * 4)
        sent = time.monotonic()
        time.sleep(0.5)
        sim.wait_lines([mark * 20] * 4)
        delays.append(sim.state()["last_change_at"] - sent)
    return float(max(delays)) * 1000


def row(clients: int, screens: int) -> list[str]:
    with ExitStack() as cleanup:
        directory = Path(cleanup.enter_context(TemporaryDirectory(prefix="paneld-")))
        sim = cleanup.enter_context(closing(Simulator(directory)))
        daemon = Daemon(directory,
                        f'display {{ device = "{sim.device}" }} rotation {{ duration = 3600 }}')
        cleanup.callback(daemon.stop)
        daemon.wait_online()
        owners = [daemon.admin] + [daemon.connect() for _ in range(clients - 1)]
        for number in range(screens):
            owners[number % clients].call("screen.set", id=str(number), lines=LINES)
        pid = daemon.process.pid
        memory = process.anonymous_kib(pid)
        cost, flood = cpu_microseconds(pid, owners[0], "0"), flood_ms(sim, owners[0])
    return [str(clients), f"{screens:,}", f"{cost:.1f}", f"{memory:,}", f"{flood:.0f}"]


def table() -> list[list[str]]:
    heading = ["clients", "screens", "CPU a request, µs", "anonymous memory, KiB",
               "after a flood, ms"]
    return [heading, *(row(clients, screens) for clients, screens in SIZES)]
