"""Every command of the advertised version and extensions is implemented, as gl.xml lists them.

Usage: entry_points.py LIBOSMESA GL_XML
"""

import ctypes
import sys
import unittest
from xml.etree import ElementTree

GL_VERSION, GL_EXTENSIONS = 0x1F02, 0x1F03
GL_RGBA, GL_UNSIGNED_BYTE, GL_DEBUG_OUTPUT = 0x1908, 0x1401, 0x92E0
REFUSAL = b"does not support"

library = ctypes.CDLL(sys.argv[1])
registry = ElementTree.parse(sys.argv[2]).getroot()
library.OSMesaCreateContext.restype = ctypes.c_void_p
library.OSMesaGetProcAddress.restype = ctypes.c_void_p
library.glGetString.restype = ctypes.c_char_p
definitions = {c.findtext("proto/name"): c for c in registry.findall("commands/command")}


class Context:
    def __enter__(self):
        self.handle = ctypes.c_void_p(library.OSMesaCreateContext(GL_RGBA, None))
        self.pixels = ctypes.create_string_buffer(8 * 8 * 4)
        assert library.OSMesaMakeCurrent(self.handle, self.pixels, GL_UNSIGNED_BYTE, 8, 8) & 1

    def __exit__(self, *error):
        library.OSMesaDestroyContext(self.handle)


def advertised_commands():
    with Context():
        version = float(library.glGetString(GL_VERSION)[:3])
        extensions = library.glGetString(GL_EXTENSIONS).decode().split()
    features = [
        feature
        for feature in registry.findall("feature[@api='gl']")
        if float(feature.get("number")) <= version
    ]
    features += [e for e in registry.findall("extensions/extension") if e.get("name") in extensions]
    return sorted(
        {
            command.get("name")
            for feature in features
            for block in feature.findall("require")
            if block.get("api", "gl") == "gl"
            for command in block.findall("command")
        }
    )


def call_with_zeros(name, address):
    """Each pointer is to a block of zeros."""
    memory = ctypes.create_string_buffer(4096)
    arguments = [
        memory if "*" in "".join(parameter.itertext()) else ctypes.c_void_p(0)
        for parameter in definitions[name].findall("param")
    ]
    ctypes.CFUNCTYPE(None, *[ctypes.c_void_p] * len(arguments))(address)(*arguments)


def exported(name):
    return ctypes.cast(library[name], ctypes.c_void_p).value


def is_refused(name, address):
    log = ctypes.create_string_buffer(4096)
    with Context():
        library.glEnable(GL_DEBUG_OUTPUT)
        call_with_zeros(name, address)
        library.glEnd()
        library.glGetDebugMessageLog(8, len(log), None, None, None, None, None, log)
    return REFUSAL in log.raw


class EntryPoints(unittest.TestCase):
    commands = advertised_commands()

    def test_a_missing_command_would_be_noticed(self):
        self.assertIn("glBeginQuery", self.commands)
        self.assertTrue(is_refused("glUseProgram", exported("glUseProgram")))

    def test_every_command_is_exported_and_implemented(self):
        self.assertEqual([name for name in self.commands if is_refused(name, exported(name))], [])

    def test_every_command_has_an_address_and_needs_no_context(self):
        for name in self.commands:
            address = library.OSMesaGetProcAddress(name.encode())
            self.assertTrue(address, name)
            call_with_zeros(name, address)
            self.assertFalse(is_refused(name, address), name)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
