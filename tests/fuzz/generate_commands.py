"""Writes a caller for each command of the driver: generate_commands.py GL_XML GL_SOURCES OUTPUT."""

import re
import sys
from pathlib import Path
from xml.etree import ElementTree

xml, sources, output = map(Path, sys.argv[1:])
sys.path.append(str(sources / "generator"))

from command_table import read_command_table  # noqa: E402
from registry import Registry  # noqa: E402

registry = Registry(xml)
root = ElementTree.parse(xml).getroot()
texts = [path.read_text() for path in sorted(sources.rglob("*.c"))]
state = re.findall(r"^[A-Z_0-9]+", (sources / "tables/state.txt").read_text(), re.MULTILINE)


def enums_in(text):
    names = set(re.findall(r"\bGL_\w+", text)) & registry.values.keys()
    return {int(registry.values[name].rstrip("ul"), 0) & 0xFFFFFFFF for name in names}


known = enums_in(" ".join(texts + [f"GL_{name}" for name in state]))
known |= enums_in(" ".join(f"GL_{kind}{n}" for n in range(8) for kind in
                           ("LIGHT", "TEXTURE", "CLIP_PLANE", "COLOR_ATTACHMENT")))
groups = {}
for enum in root.findall("enums/enum"):
    for group in enum.get("group", "").split(","):
        groups.setdefault(group, set()).update(enums_in(enum.get("name")) & known)
group_of = {
    (command.findtext("proto/name"), parameter.findtext("name")): parameter.get("group")
    for command in root.findall("commands/command")
    for parameter in command.findall("param")
}
sets = {}


def enum_set(values):
    return "&set%d" % sets.setdefault(tuple(sorted(values or known)), len(sets))


def pointer(command, parameter, nearby):
    name, element = parameter.name, parameter.element
    if parameter.is_output:
        is_image = element == "void" and not re.search("Buffer|Pointer", command.name)
        is_packed = is_image or re.search("PixelMap|Stipple", command.name)
        return "fuzz_packed(call)" if is_packed else "fuzz_output(call)"
    if name == "pointer":
        return "fuzz_array(call)"
    if name == "indices":
        return f"fuzz_element{'_list' * (parameter.type.count('*') - 1)}s(call)"
    if name in ("ptr", "userParam"):
        return "fuzz_sync(call)"
    if element == "GLchar":
        return "fuzz_text(call)"
    if element == "void" and (name == "lists" or "Buffer" in command.name):
        return "fuzz_bytes(call)"
    if element == "void" or name in ("bitmap", "mask") or "PixelMap" in command.name:
        return "fuzz_unpacked(call)"
    count = parameter.length if parameter.length.isdigit() else 4
    value = scalar(command, parameter, nearby)
    return f"FUZZ_VALUES({element}, {count}, {int(not parameter.length.isdigit())}, {value})"


def scalar(command, parameter, nearby):
    kind, group = parameter.element, groups.get(group_of[command.name, parameter.name] or "-")
    is_real = re.search("float|double|clamp", kind)
    if kind == "GLenum" or (group and kind == "GLint"):
        return f"fuzz_enum(call, {enum_set(group or nearby)}, {enum_set(nearby)})"
    if kind == "GLbitfield":
        return f"fuzz_bits(call, {enum_set(group)})"
    if kind == "GLsync":
        return "fuzz_sync(call)"
    if kind == "GLDEBUGPROC":
        return "fuzz_callback(call)"
    if parameter.name in ("param", "params"):
        return f"({kind})fuzz_{'real_' if is_real else ''}setting(call, {enum_set(nearby)})"
    if is_real:
        return f"({kind})fuzz_real(call)"
    if kind == "GLuint" and parameter.name not in ("mask", "start", "end"):
        return "fuzz_name(call)"
    return f"({kind})fuzz_{'size' if kind.endswith('ptr') else 'integer'}(call)"


def caller(command, nearby):
    lines = [f"static void call_{command.name}(struct fuzz_call *call)", "{"]
    for p in command.parameters:
        lines.append(f"    {p} = {(pointer if p.is_pointer else scalar)(command, p, nearby)};")
    if re.search("Draw(Arrays|.*Elements)", command.name):
        lines.append("    fuzz_will_draw(call);")
    is_endless = any(p.name in ("n", "drawcount") for p in command.parameters)
    call = command.call(command.name)
    if command.result == "GLsync":
        call = f"fuzz_keep_sync({call})"
    guard = "fuzz_is_fair(call)" + (" && !call->is_huge" if is_endless else "")
    return lines + [f"    if ({guard})", f"        {call};", "}"]


functions, rows = [], []
for row in read_command_table(registry, sources / "tables/commands.txt").rows:
    definition = re.compile(rf"^\w.*\b{row.function}\(", re.MULTILINE)
    nearby = enums_in(" ".join(filter(definition.search, texts)))
    for form in row.forms:
        functions += caller(form, nearby)
    forms = ", ".join(f"call_{form.name}" for form in row.forms)
    rows.append(f'    {{"{row.command.name}", {len(row.forms)}, (fuzz_step *const[]){{{forms}}}}},')

everything = enum_set(known)
output.write_text("\n".join([
    '#include "fuzz/arguments.h"',
    *(f"static const struct fuzz_enums set{n} = {{{len(values)}, (const GLenum[]){{"
      f"{', '.join(map(hex, values))}}}}};" for values, n in sets.items()),
    f"const struct fuzz_enums *const fuzz_all_enums = {everything};",
    *functions,
    "const struct fuzz_command fuzz_commands[] = {", *rows, "};",
    f"const unsigned fuzz_command_count = {len(rows)};",
    "",
]))
