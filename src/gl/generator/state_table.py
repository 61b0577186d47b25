"""Turns tables/state.txt, whose opening comment gives the format, into C."""

import re
from collections.abc import Iterator
from pathlib import Path

from registry import Registry
from text import TableError, block, includes, rows

# These agree with gl_find_variable().
HASH_BITS = 11
HASH_FACTOR = 2654435769

KINDS = {"value", "color", "enable", "flag", "name", "pointer"}
SELECTOR = re.compile(r"\b(unit|client_unit|face|light)(?=\])")


def _expanded_rows(path: Path) -> Iterator[list[str]]:
    for words in rows(path):
        match = re.search(r"\{(\d+)\}", words[0])
        for i in range(int(match[1]) if match else 1):
            yield [re.sub(r"\{\d*\}", str(i), word) for word in words]


def _location(place: str) -> str:
    if place.startswith("="):
        return ".storage = GL_STORED_NOWHERE"
    if place.endswith("()"):
        return f".storage = GL_STORED_NOWHERE, .compute = {place[:-2]}"
    selector = SELECTOR.search(place)
    if selector:
        first, second = (SELECTOR.sub(i, place) for i in "01")
        return f"GL_FIELDS({first}, {second}), .selector = GL_BY_{selector[0].upper()}"
    return f"GL_FIELD({place})"


def _groups(groups: str) -> tuple[str, str]:
    bits = [] if groups == "-" else [f"GL_{group}_BIT" for group in groups.split(",")]
    server = [bit for bit in bits if "CLIENT" not in bit]
    client = [bit for bit in bits if "CLIENT" in bit]
    return " | ".join(server) or "0", " | ".join(client) or "0"


def _variable(words: list[str], numbers: list[str]) -> str:
    """The initialiser of a row. Its initial values go on the end of `numbers`."""
    name, kind, place, groups, dirty, *initial = words + ["-"] * (5 - len(words))
    if kind not in KINDS:
        raise TableError(f"{name}: unknown kind {kind}")
    if place.startswith("="):
        initial = [place[1:]]
    server, client = _groups(groups)
    dirty_bits = " | ".join(f"GL_DIRTY_{bit}" for bit in dirty.replace("-", "NONE").split(","))
    members = [
        f".name = {'0' if name.startswith('-') else 'GL_' + name}",
        f".kind = GL_KIND_{kind.upper()}",
        _location(place),
        f".groups = {{{server}, {client}}}",
        f".dirty = {dirty_bits}",
        f".initial = {len(numbers)}",
        f".initial_count = {len(initial)}",
    ]
    numbers += initial
    return f"{{{', '.join(members)}}},"


def _hash_table(registry: Registry, names: list[str]) -> list[int]:
    slots = [0] * (1 << HASH_BITS)
    seen: dict[int, str] = {}
    for index, name in enumerate(names):
        if name.startswith("-"):
            continue
        value = int(registry.values[f"GL_{name}"], 0)
        if value in seen:
            raise TableError(f"{name} and {seen[value]} are one enumerant")
        seen[value] = name
        at = value * HASH_FACTOR % 2**32 >> (32 - HASH_BITS)
        while slots[at]:
            at = (at + 1) % len(slots)
        slots[at] = index + 1
    return slots


def write_computed_prototypes(path: Path) -> list[str]:
    functions = {words[2][:-2] for words in rows(path) if words[2].endswith("()")}
    return [
        f"unsigned {function}(struct gl_context *context, GLenum name, double *values);"
        for function in sorted(functions)
    ]


def write_state_table(registry: Registry, path: Path) -> list[str]:
    # Rows that an attribute stack saves come first, so that it need look no further.
    table = list(_expanded_rows(path))
    saved = [words for words in table if words[3:4] not in ([], ["-"])]
    table = saved + [words for words in table if words not in saved]

    numbers: list[str] = []
    variables = [_variable(words, numbers) for words in table]
    slots = _hash_table(registry, [words[0] for words in table])
    return [
        *includes("gl/commands.h", "gl/variables/table.h"),
        f"const unsigned gl_variable_count = {len(table)};",
        f"const unsigned gl_saved_variable_count = {len(saved)};",
        *block("const struct gl_variable gl_variables[] =", variables, ";"),
        *block("const double gl_initial_values[] =", (f"{n}," for n in numbers), ";"),
        f"const uint16_t gl_variable_slots[] = {{{', '.join(map(str, slots))}}};",
    ]
