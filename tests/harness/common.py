"""Where the built programs are, and how to wait for a condition."""

import os
import time
from pathlib import Path
from typing import Callable, Optional, TypeVar

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("PANELD_BUILD_DIR", SOURCE / "build")).resolve()
PATIENCE = 15.0

T = TypeVar("T")


def wait_for(probe: Callable[[], Optional[T]], what: str = "the condition") -> T:
    """Return the first true value of probe."""
    deadline = time.monotonic() + PATIENCE
    while not (value := probe()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.005)
    return value


def wait_equal(probe: Callable[[], object], expected: object) -> None:
    """Wait until probe gives expected; the failure shows both."""
    deadline = time.monotonic() + PATIENCE
    while (value := probe()) != expected:
        assert time.monotonic() < deadline, f"expected {expected!r}, last saw {value!r}"
        time.sleep(0.005)
