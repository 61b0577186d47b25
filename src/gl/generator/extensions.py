"""Writes the list of extensions, having checked that each one's commands exist."""

from pathlib import Path

from command_table import CommandTable
from registry import Registry
from text import TableError, block, includes, rows

STRING_LIMIT = 4096


def write_extensions(registry: Registry, table: CommandTable, path: Path) -> list[str]:
    extensions = sorted((int(year), name) for name, year in rows(path))
    for _, name in extensions:
        missing = [c for c in registry.features.get(name, []) if c not in table.entry_points]
        if missing:
            raise TableError(f"{name} lacks {', '.join(missing)}")
    if sum(len(name) + 1 for _, name in extensions) >= STRING_LIMIT:
        raise TableError("the extension string would overflow old programs' buffers")

    entries = [f'{{{year}, "{name}"}},' for year, name in extensions]
    return [
        *includes("gl/variables/extensions.h"),
        *block("const struct gl_extension gl_extensions[] =", [*entries, '{0, ""},'], ";"),
    ]
