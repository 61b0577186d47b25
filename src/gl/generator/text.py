"""Reads the rows of a table, and lays out C."""

from collections.abc import Iterable, Iterator
from pathlib import Path


class TableError(Exception):
    """A row that cannot be right."""


def rows(path: Path) -> Iterator[list[str]]:
    """The words of each line that has any before a '#'."""
    for line in path.read_text(encoding="utf-8").splitlines():
        words = line.partition("#")[0].split()
        if words:
            yield words


def block(head: str, body: Iterable[str], tail: str = "") -> list[str]:
    return [f"{head} {{", *(f"    {line}" for line in body), f"}}{tail}"]


def includes(*headers: str) -> list[str]:
    return [f'#include "{header}"' for header in headers]
