"""Writes the gl* symbols of a library that programs link to directly."""

from pathlib import Path

from command_table import CommandTable
from registry import Registry
from text import block, includes, rows
from variants import entry_name


def write_exports(registry: Registry, table: CommandTable, path: Path) -> list[str]:
    names = set(table.entry_points)
    for words in rows(path):
        for word in words:
            names.update(registry.features.get(word, [word]))

    # Assembler names keep these apart from the system headers' declarations of the same symbols.
    lines = includes("gl/dispatch.h", "gl/state/types.h")
    lines += block("static intptr_t refuse(void)", ["return gl_unsupported_entry_point();"])
    for name in sorted(names):
        symbol = f'__asm__("{registry.commands[name].name}")'
        target = table.entry_points.get(name)
        if not target:
            alias = '__attribute__((alias("refuse")))'
            lines.append(f"UTIL_EXPORT intptr_t export_{name}(void) {symbol} {alias};")
            continue
        signature = target.declare(f"export_{name}")
        call = f"{'return ' * (target.result != 'void')}{target.call(entry_name(target))};"
        lines += [f"{target.declare(entry_name(target))};", f"UTIL_EXPORT {signature} {symbol};"]
        lines += block(signature, [call])
    return lines
