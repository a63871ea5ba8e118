"""python3 -m bench.soak [ROUNDS]: years of use in minutes.

Each round is a thousand mixed operations over both protocols, some keys and a replug. It fails
unless memory and descriptors end flat and the last picture is right.
"""

import json
import random
import sys
import tempfile
import time
from contextlib import ExitStack, closing
from pathlib import Path
from statistics import median
from typing import Any

from harness.common import wait_equal
from harness.daemon import Client, Daemon, free_port
from harness.sim import Simulator
from harness.talker import Talker

from .process import anonymous_kib, cpu_seconds, descriptors

ROUNDS = 1000
BURSTS, BURST = 5, 100  # of each protocol, in a round
MOST_SECONDS = 1800
MOST_GROWTH_KIB = 64
IDS = [f"id{number}" for number in range(8)]
KEYS = ["up", "down", "left", "right", "enter", "back"]
# Refusals that the mix earns: a menu that is in use, and an id that is absent.
EXPECTED_ERRORS = {-32000, -32001}

Call = tuple[str, dict[str, Any]]


def some_text(rng: random.Random) -> str:
    return "".join(rng.choices("abc XYZ 0123 é°ßЖ", k=rng.randint(1, 40)))


def some_call(rng: random.Random) -> Call:
    name, text, value = rng.choice(IDS), some_text(rng), rng.randint(0, 100)
    widgets = [{"id": "t", "type": "text", "text": text, "overflow": "scroll"},
               {"id": "b", "type": "hbar", "y": 2, "value": value},
               {"type": "graph", "y": 3, "values": [value, 50, 100 - value]}]
    items = [{"id": "s", "type": "slider", "value": value}, {"id": "i", "type": "info"}]
    calls: list[tuple[float, str, dict[str, Any]]] = [
        (20, "screen.set", {"id": name, "widgets": widgets, "ttl": rng.choice([0, 0.05])}),
        (30, "screen.update", {"id": name, "widgets": {"b": {"value": value}}}),
        (2, "screen.set", {"id": f"kept-{name}", "lines": [text], "keep": True, "ttl": 0.5}),
        (4, "screen.remove", {"id": name}), (4, "screen.show", {"id": name}),
        (5, "menu.set", {"id": name, "items": items}),
        (5, "menu.update", {"id": name, "items": {"i": {"value": text}}}),
        (2, "menu.remove", {"id": name}), (1, "menu.open", {"id": name}), (1, "menu.close", {}),
        # These wait for the disk, so they are rare.
        (0.3, "alert.raise", {"id": name, "text": text, "gpo": 1}),
        (0.1, "alert.ack", {"id": name}), (0.3, "alert.clear", {"id": name}),
        (3, "gpo.set", {"gpo": 2, "pattern": rng.choice(["on", "off", "fast"]), "ttl": 0.1}),
        (2, "subscribe", {"topics": rng.sample(["frame", "key", "alert", "device"], 2)}),
        (3, "key.press", {"key": rng.choice(KEYS)}),
        (2, "status", {}), (2, "frame.get", {}), (1, "screen.list", {}), (1, "alert.list", {})]
    return rng.choices(calls, [call[0] for call in calls])[0][1:]


def some_order(rng: random.Random) -> str:
    name, value = rng.choice(IDS), rng.randint(0, 100)
    return rng.choice([
        f"screen_add {name}", f"screen_add {name}", f"screen_del {name}",
        f"widget_add {name} t string", f"widget_add {name} b hbar", f"widget_del {name} b",
        f"widget_set {name} t 1 1 {{{some_text(rng)}}}", f"widget_set {name} b 1 2 {value}",
        f"screen_set {name} -priority {rng.choice(['info', 'foreground', 'hidden'])}",
        f'menu_add_item "" {name} checkbox', f'menu_del_item "" {name}',
        "client_add_key Up", "client_del_key Up", "nonsense"])


def send_calls(client: Client, rng: random.Random) -> None:
    requests = [client.request(method, **params)
                for method, params in (some_call(rng) for _ in range(BURST))]
    if rng.random() < 0.5:
        client.send(requests)
        replies = client.reply()
    else:
        client.send("".join(json.dumps(request) + "\n" for request in requests).encode())
        replies = [client.reply() for _ in requests]
    for request, reply in zip(requests, replies, strict=True):
        assert reply["id"] == request["id"]
        assert "result" in reply or reply["error"]["code"] in EXPECTED_ERRORS, (request, reply)


def run_round(sim: Simulator, daemon: Daemon, port: int, rng: random.Random) -> None:
    with closing(Client(daemon.socket)) as client, closing(Talker(port)) as talker:
        for burst in range(BURSTS):
            send_calls(client, rng)
            assert talker.ask("\n".join(some_order(rng) for _ in range(BURST)))
            if burst == 0:
                sim.press(rng.choice("ABCDEH"))
            elif burst == 1:
                sim.unplug()
                daemon.wait_online(False)
                sim.plug()
    daemon.wait_online()
    sim.reset_counters()


def check_last_picture(sim: Simulator, daemon: Daemon) -> None:
    for name in IDS:
        daemon.call("alert.clear", id=name)
    while daemon.call("status")["shown"]["kind"] == "menu":
        daemon.call("key.press", key="back")
    picture = ["The soak is over", "21°C in Köln"]
    daemon.call("screen.set", id="last", lines=picture, priority="foreground")
    daemon.call("screen.show", id="last")
    sim.wait_lines(picture)
    wait_equal(lambda: any(sim.outputs()), False)


def soak(sim: Simulator, daemon: Daemon, port: int, rounds: int) -> None:
    pid, rng, began = daemon.process.pid, random.Random(1), time.monotonic()
    daemon.wait_online()
    descriptors_before = descriptors(pid)
    memory = []
    for number in range(1, rounds + 1):
        run_round(sim, daemon, port, rng)
        memory.append(anonymous_kib(pid))
        seconds = time.monotonic() - began
        assert seconds < MOST_SECONDS, f"only {number} rounds were done in time"
        if number % 50 == 0:
            print(f"round {number}: {seconds:.0f} s, {memory[-1]} KiB", flush=True)
    check_last_picture(sim, daemon)
    wait_equal(lambda: descriptors(pid), descriptors_before)

    # The first quarter is for the heap to reach its working size.
    quarter = rounds // 4
    early, late = median(memory[quarter:2 * quarter]), median(memory[-quarter:])
    print(f"{rounds * BURSTS * BURST * 2:,} operations and {rounds:,} replugs in {seconds:.0f} s, "
          f"{cpu_seconds(pid):.0f} s of them the daemon's\n"
          f"anonymous memory: {early:.0f} KiB in the second quarter, {late:.0f} KiB in the last\n"
          f"descriptors: {descriptors_before} before and after\n"
          f"log: {len(daemon.log().splitlines())} lines")
    assert late - early <= MOST_GROWTH_KIB, "memory grew"


def main(rounds: int) -> None:
    with ExitStack() as stack:
        directory = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="paneld-")))
        sim, port = stack.enter_context(closing(Simulator(directory))), free_port()
        daemon = Daemon(directory, f'state_file = "{directory}/state.json"\n'
                        f'display {{ device = "{sim.device}" model = "{sim.model}" }}\n'
                        f'listen {{ lcdproc = "127.0.0.1:{port}" }}\n')
        stack.callback(daemon.stop)
        soak(sim, daemon, port, rounds)


if __name__ == "__main__":
    main(max(int(sys.argv[1]), 4) if sys.argv[1:] else ROUNDS)
