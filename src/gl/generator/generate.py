"""Generates the repetitive parts of the GL layer: generate.py GL_XML TABLES OUTPUT."""

import sys
from pathlib import Path

from command_table import read_command_table
from entry_points import write_entry_points, write_prototypes
from exports import write_exports
from extensions import write_extensions
from registry import Registry
from state_table import write_computed_prototypes, write_state_table
from text import TableError


def generate(registry: Registry, tables: Path) -> dict[str, list[str]]:
    commands = read_command_table(registry, tables / "commands.txt")
    return {
        "commands.h": write_prototypes(commands) + write_computed_prototypes(tables / "state.txt"),
        "entry_points.c": write_entry_points(commands),
        "state_table.c": write_state_table(registry, tables / "state.txt"),
        "extension_table.c": write_extensions(registry, commands, tables / "extensions.txt"),
        "exports.c": write_exports(registry, commands, tables / "exports.txt"),
    }


def main() -> None:
    xml, tables, output = map(Path, sys.argv[1:])
    try:
        files = generate(Registry(xml), tables)
    except TableError as error:
        sys.exit(f"{tables}: {error}")
    except KeyError as error:
        sys.exit(f"{tables}: {error} is not in {xml}")

    for name, lines in files.items():
        path = output / name
        text = "\n".join(["/* Generated from gl.xml and src/gl/tables. */", *lines, ""])
        # A file that keeps its date is not compiled again.
        if not path.exists() or path.read_text(encoding="utf-8") != text:
            path.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
