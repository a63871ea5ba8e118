"""The examples in docs/, so that tests run their very text."""

import re

from .common import SOURCE


def block(page: str, mark: str) -> str:
    """The one fenced block of the page that contains mark."""
    blocks = re.findall(r"^```\w*\n(.*?)^```", (SOURCE / "docs" / page).read_text(), re.M | re.S)
    [found] = [text for text in blocks if mark in text]
    return str(found)
