"""Reads what the generator needs from Khronos's gl.xml."""

import re
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree


@dataclass(frozen=True)
class Parameter:
    type: str
    name: str
    length: str = ""  # of the array that it points to, as the registry words it

    @property
    def is_pointer(self) -> bool:
        return "*" in self.type

    @property
    def is_output(self) -> bool:
        return self.is_pointer and not self.type.startswith("const")

    @property
    def element(self) -> str:
        """The type, or the type that it points to."""
        return re.sub(r"const|\*", "", self.type).strip()

    def __str__(self) -> str:
        return f"{self.type}{'' if self.is_pointer else ' '}{self.name}"


@dataclass(frozen=True)
class Command:
    name: str
    result: str
    parameters: tuple[Parameter, ...]

    def declare(self, name: str, *leading: str) -> str:
        """A C function with this command's parameters, after some others."""
        parameters = ", ".join([*leading, *map(str, self.parameters)])
        return f"{self.result} {name}({parameters or 'void'})"

    def call(self, name: str, *leading: str) -> str:
        return f"{name}({', '.join([*leading, *(p.name for p in self.parameters)])})"


def _split_declaration(element: ElementTree.Element) -> tuple[str, str]:
    name = element.findtext("name", "")
    return "".join(element.itertext()).rpartition(name)[0].strip(), name


def _read_command(element: ElementTree.Element) -> Command:
    result, name = _split_declaration(element[0])
    parameters = (
        Parameter(*_split_declaration(p), p.get("len", "")) for p in element.findall("param")
    )
    return Command(name, result, tuple(parameters))


def _desktop_commands(element: ElementTree.Element) -> list[str]:
    return [
        command.attrib["name"]
        for block in element.findall("require")
        if block.get("api", "gl") == "gl"
        for command in block.findall("command")
    ]


class Registry:
    def __init__(self, path: Path) -> None:
        root = ElementTree.parse(path).getroot()
        self.commands = {c.name: c for c in map(_read_command, root.findall("commands/command"))}
        self.values = {e.attrib["name"]: e.attrib["value"] for e in root.findall("enums/enum")}

        # The commands of each version, and of each extension of desktop OpenGL.
        self.features = {
            feature.attrib["name"]: _desktop_commands(feature)
            for feature in root.findall("feature") + root.findall("extensions/extension")
            if "gl" in feature.get("supported", "gl").split("|")
        }

        desktop = {name for names in self.features.values() for name in names}
        self.aliases: dict[str, list[str]] = {}
        for command in root.findall("commands/command"):
            name, alias = command.findtext("proto/name", ""), command.find("alias")
            if alias is not None and name in desktop:
                self.aliases.setdefault(alias.attrib["name"], []).append(name)
