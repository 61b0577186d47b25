"""The launcher, the example, the libraries' exports and an installed prefix, as a user meets them.

Usage: programs.py BUILD, with a display.
"""

import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from PIL import Image, ImageGrab

BUILD = Path(sys.argv.pop(1))
FRONTS = BUILD / "src/frontends"
RUN = BUILD / "indium-run"


def run(*command, **variables):
    return subprocess.run(command, env={**os.environ, **variables}, capture_output=True, text=True)


class Launcher(unittest.TestCase):
    def test_exit_status_and_signals_pass_through(self):
        self.assertEqual(run(RUN, "sh", "-c", "exit 7").returncode, 7)
        self.assertEqual(run(RUN, "sh", "-c", "kill -TERM $$").returncode, -signal.SIGTERM)
        self.assertEqual(run(RUN, "no-such-program").returncode, 127)
        self.assertEqual(run(RUN, "--backend=none", "true").returncode, 125)
        self.assertEqual(run(RUN).returncode, 125)

    def test_the_programs_options_are_its_own(self):
        self.assertEqual(run(RUN, "echo", "--check", "-b").stdout, "--check -b\n")

    def test_the_users_libraries_are_kept_and_nesting_adds_nothing(self):
        show = ["printenv", "LD_PRELOAD", "LD_LIBRARY_PATH"]
        own = {"LD_PRELOAD": "libm.so.6", "LD_LIBRARY_PATH": "/own"}
        once = run(RUN, *show, **own).stdout
        self.assertRegex(once, r"^libm.so.6:.*colormap.so\n.*osmesa.*:/own\n$")
        self.assertEqual(run(RUN, RUN, *show, **own).stdout, once)

    def test_a_shell_loads_no_x_library_and_hears_nothing(self):
        shell = run(RUN, "sh", "-c", "cat /proc/$$/maps")
        self.assertIn("libindium-colormap", shell.stdout)
        self.assertNotIn("libX11", shell.stdout)
        self.assertEqual(shell.stderr, "")

    def test_no_mesa_library_is_loaded(self):
        loaded = run(RUN, "env", "LD_DEBUG=files", "glxinfo", "-B")
        self.assertIn("OpenGL renderer string: Indium", loaded.stdout)
        self.assertNotRegex(loaded.stderr, "_mesa|glapi|_dri")

    def test_check_names_each_interface_or_the_reason(self):
        good = run(RUN, "--check")
        self.assertEqual(good.returncode, 0, good.stdout)
        self.assertEqual(len(re.findall(r"^(GLX|EGL|OSMesa) +Indium", good.stdout, re.M)), 3)
        self.assertIn("DISPLAY is not set", run(RUN, "--check", DISPLAY="").stdout)

    def test_a_missing_back_end_gives_one_line_and_no_context(self):
        with tempfile.TemporaryDirectory() as folder:
            info = run(RUN, f"--backend=vtest:{folder}/absent", "glxinfo", "-B")
        self.assertNotIn("OpenGL renderer", info.stdout)
        self.assertEqual(info.stderr.count("INDIUM_BACKEND"), 1)

    def test_an_installed_prefix_can_move(self):
        with tempfile.TemporaryDirectory() as folder:
            staged, moved = Path(folder, "staged"), Path(folder, "moved here")
            install = run("meson", "install", "--no-rebuild", "-C", BUILD, "--destdir", staged)
            self.assertEqual(install.returncode, 0, install.stdout)
            shutil.move(staged, moved)
            check = run(next(moved.rglob("indium-run")), "--check", LD_LIBRARY_PATH="")
        self.assertEqual((check.returncode, check.stderr), (0, ""), check.stdout)
        self.assertNotIn(str(BUILD), check.stdout)


class Libraries(unittest.TestCase):
    def test_only_public_symbols_are_exported(self):
        for library, pattern in {
            "osmesa/libOSMesa.so.8": "OSMesa|gl[A-Z]",
            "dri/swrast_dri.so": "__driDriverGetExtensions_swrast$",
            "glx/libGLX_indium.so.0": "__glx_Main$",
            "egl/libEGL_indium.so.0": "__egl_Main$",
            "colormap/libindium-colormap.so": "X[A-Z]|glXQuery(Extension|Version)$|indium_colormap",
        }.items():
            names = run("nm", "-Dj", "--defined-only", FRONTS / library).stdout.split()
            self.assertTrue(names)
            self.assertEqual([name for name in names if not re.match(pattern, name)], [])


class Example(unittest.TestCase):
    def test_it_draws_a_sunset_in_256_colours(self):
        with tempfile.NamedTemporaryFile(suffix=".png") as file:
            example = run(BUILD / "examples/palette-cycle", file.name,
                          LIBGL_DRIVERS_PATH=FRONTS / "dri")
            self.assertEqual(example.returncode, 0, example.stderr)
            picture = Image.open(file.name).convert("RGB")
        self.assertGreater(len(picture.getcolors(256)), 150)
        self.assertGreater(min(picture.getpixel((640, 345))), 200, "the sun is nearly white")
        red, green, blue = picture.getpixel((1270, 710))
        self.assertTrue(max(red, green) < blue < 128, "the near water is dark blue")

    def test_the_off_screen_one_prints_a_ramp(self):
        rows = run(BUILD / "examples/offscreen").stdout.split()
        self.assertEqual(len(rows), 8)
        # 1 + x / 4 at each pixel's centre, rounded.
        self.assertEqual(rows[-1], ".122223333444455556666777788889.")

    def test_the_manual_quotes_the_glut_one_as_it_is(self):
        source = Path(__file__).resolve().parents[2]
        self.assertIn((source / "examples/glut_index.c").read_text(),
                      (source / "docs/colour-index.md").read_text())

    def test_the_glut_one_cycles_its_palette(self):
        with subprocess.Popen([RUN, BUILD / "examples/glut-index"]) as example:
            colours = set()
            while len(colours) < 5 and example.poll() is None:
                colours.add(ImageGrab.grab().getpixel((150, 200)))
            example.terminate()
        self.assertEqual(len(colours), 5)


if __name__ == "__main__":
    unittest.main()
