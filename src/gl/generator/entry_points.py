"""Writes the implementations' prototypes, the code that guards them, and the table of names."""

from dataclasses import replace

from command_table import CommandTable, Row
from recording import recorder_name, write_recorder
from text import block, includes
from variants import entry_name, gate_name, write_entry_point, write_shape

CONTEXT = "struct gl_context *context"


def write_prototypes(table: CommandTable) -> list[str]:
    lines = ["#pragma once", *includes("gl/context.h", "gl/state/convert.h")]
    for row in table.rows:
        if "inline" not in row.flags:
            lines.append(f"{row.command.declare(row.function, CONTEXT)};")
        if "record" in row.flags:
            recorder = replace(row.command, result="bool")
            lines.append(f"{recorder.declare(recorder_name(row), CONTEXT)};")
    return lines


def _locked(row: Row, statement: str) -> list[str]:
    if row.flags & {"local", "inline"}:
        return [statement]
    return ["gl_lock(context);", statement, "gl_unlock(context);"]


def _unusual_phases(row: Row, refuse: str) -> list[str]:
    lines = []
    if row.flags & {"list", "record"}:
        record = f"bool compiled = {row.command.call(recorder_name(row), 'context')};"
        lines += block(
            "if (context->phase & GL_PHASE_COMPILING)",
            [*_locked(row, record), f"if (compiled && context->list.mode == GL_COMPILE) {refuse}"],
        )
    if "anywhere" not in row.flags:
        lines += block(
            "if (context->phase & GL_PHASE_PRIMITIVE)",
            ["gl_error(context, GL_INVALID_OPERATION);", refuse],
        )
    return block("if (UTIL_UNLIKELY(context->phase))", lines) if lines else []


def _write_gate(row: Row) -> list[str]:
    """What every form of a command does, once it has the implementation's types."""
    command = row.command
    returns = command.result != "void"
    refuse = f"return {row.options.get('refuse', 0)};" if returns else "return;"
    call = f"{command.call(row.function, 'context')};"

    body = [f"{CONTEXT} = gl_current_context;", f"if (UTIL_UNLIKELY(!context)) {refuse}"]
    if "inline" in row.flags:
        body.append("(void)command;")
    else:
        body += ["context->command = command;", *_unusual_phases(row, refuse)]
    if "flush" in row.flags:
        body.append("gl_flush_vertices(context);")
    if returns:
        body += [*_locked(row, f"{command.result} result = {call}"), "return result;"]
    else:
        body += _locked(row, call)
    storage = "UTIL_INLINE" if "inline" in row.flags else "static inline"
    return block(f"{storage} {command.declare(gate_name(row), 'const char *command')}", body)


def _write_names(table: CommandTable) -> list[str]:
    """One string and a switch, since tables of pointers would be relocated at every start."""
    names = sorted(table.entry_points)
    offsets = [0]
    for name in names[:-1]:
        offsets.append(offsets[-1] + len(name) + 1)
    cases = (
        f"case {index}: return (gl_function){entry_name(table.entry_points[name])};"
        for index, name in enumerate(names)
    )
    return [
        f"const unsigned gl_entry_point_count = {len(names)};",
        *block("static const char names[] =", (f'"{name}\\0"' for name in names), ";"),
        *block("static const uint16_t offsets[] =", (f"{offset}," for offset in offsets), ";"),
        *block(
            "const char *gl_entry_point_name(unsigned index)", ["return names + offsets[index];"]
        ),
        *block(
            "gl_function gl_entry_point_function(unsigned index)",
            [*block("switch (index)", cases), "return NULL;"],
        ),
    ]


def write_entry_points(table: CommandTable) -> list[str]:
    lines = includes("gl/commands.h", "gl/dispatch.h", "gl/record.h", "gl/state/convert.h")
    lines += includes("util/thread.h", *table.headers)
    for name, shape in table.shapes.items():
        lines += write_shape(name, shape)
    for row in table.rows:
        if "list" in row.flags:
            lines += write_recorder(row)
        lines += _write_gate(row)
        for form in row.forms:
            lines += write_entry_point(row, form)
    return lines + _write_names(table)
