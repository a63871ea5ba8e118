"""What Linux counts of a running process."""

import os
from pathlib import Path


def _status(pid: int, name: str) -> int:
    lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(name + ":"))


def anonymous_kib(pid: int) -> int:
    return _status(pid, "RssAnon")


def wake_ups(pid: int) -> int:
    return _status(pid, "voluntary_ctxt_switches")


def cpu_seconds(pid: int) -> float:
    return int(Path(f"/proc/{pid}/schedstat").read_text().split()[0]) / 1e9


def descriptors(pid: int) -> int:
    return len(os.listdir(f"/proc/{pid}/fd"))
