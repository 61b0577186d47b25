"""Reads tables/commands.txt, whose opening comment gives the format."""

import re
from dataclasses import dataclass, field, replace
from pathlib import Path

from registry import Command, Parameter, Registry
from text import TableError, rows

FLAGS = {"list", "record", "flush", "anywhere", "local", "vector", "normalized", "inline"}
VECTOR = (Parameter("unsigned", "size"), Parameter("gl_vector", "value"))


@dataclass
class Row:
    """One implementation, and the entry points that lead to it."""

    command: Command  # the implementation's signature, after the context
    function: str
    forms: list[Command]
    flags: set[str]
    options: dict[str, str]

    def length(self, parameter: Parameter) -> str:
        """A C expression for how many elements an array argument has."""
        if "shape" in self.options:
            return f"{self.options['shape']}_count(pname)"
        length = self.options.get(parameter.name, parameter.length)
        if not length or "COMPSIZE" in length:
            raise TableError(f"{self.command.name}: the length of {parameter.name} is unknown")
        return length


@dataclass
class CommandTable:
    rows: list[Row] = field(default_factory=list)
    headers: list[str] = field(default_factory=list)
    shapes: dict[str, dict[str, str]] = field(default_factory=dict)
    entry_points: dict[str, Command] = field(default_factory=dict)  # by every name they have


def _function_name(command: str) -> str:
    """glTexImage2D is gl_tex_image_2d."""
    return re.sub(r"(?<=[a-z])(?=[A-Z0-9])", "_", command).lower()


def _options(words: list[str]) -> dict[str, str]:
    return {key: value for key, equals, value in (w.partition("=") for w in words) if equals}


def _vector_row(registry: Registry, pattern: str) -> tuple[Command, list[Command]]:
    forms = [c for name, c in registry.commands.items() if re.fullmatch(pattern, name)]
    if not forms:
        raise TableError(f"no command matches {pattern}")
    leading = tuple(p for p in forms[0].parameters if p.type == "GLenum")
    return Command(re.split(r"\W", pattern)[0], "void", leading + VECTOR), forms


def _plain_row(registry: Registry, name: str, variants: str) -> tuple[Command, list[Command]]:
    stem = re.sub(r"fv?$", "", name)
    names = [name, *(stem + suffix for suffix in variants.split(",") if suffix)]
    forms = [registry.commands[n] for n in names]
    if variants and any(p.is_output for p in forms[0].parameters):
        return replace(forms[0], result="bool"), forms
    return forms[0], forms


def _read_row(registry: Registry, name: str, words: list[str]) -> Row:
    flags = {word for word in words if "=" not in word}
    options = _options(words)
    if flags - FLAGS:
        raise TableError(f"{name}: unknown flags {flags - FLAGS}")
    if "vector" in flags:
        command, forms = _vector_row(registry, name)
    else:
        command, forms = _plain_row(registry, name, options.get("variants", ""))
    return Row(command, options.get("as", _function_name(command.name)), forms, flags, options)


def read_command_table(registry: Registry, path: Path) -> CommandTable:
    table = CommandTable()
    for first, *words in rows(path):
        if first == "include":
            table.headers += words
        elif first == "shape":
            shape = table.shapes.setdefault(words[0], {})
            shape.update(_options(words[1:]))
        else:
            table.rows.append(_read_row(registry, f"gl{first}", words))

    for row in table.rows:
        for form in row.forms:
            if form.name in table.entry_points:
                raise TableError(f"{form.name} has two rows")
            table.entry_points[form.name] = form
    for row in table.rows:
        if "alias" in row.options:
            table.entry_points[f"gl{row.options['alias']}"] = row.command
        for form in row.forms:
            for alias in registry.aliases.get(form.name, []):
                table.entry_points.setdefault(alias, form)
    return table
