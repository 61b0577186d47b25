"""Presses a game's keys. It counts frames, not time, so a busy machine plays the same way."""

import select
import subprocess
import time
from typing import Any, Sequence

from Xlib import X, XK, display
from Xlib.ext import damage

PATIENCE = 120


class Player:
    def __init__(self, process: subprocess.Popen[bytes]) -> None:
        self.process = process
        self.display = display.Display()
        self.display.damage_query_version()
        self.root = self.display.screen().root
        self.root.damage_create(damage.DamageReportRawRectangles)
        self.frames = 0

    def wait(self, frames: int) -> None:
        last, deadline = self.frames + frames, time.monotonic() + PATIENCE
        while self.frames < last:
            if self.display.pending_events():
                self.frames += hasattr(self.display.next_event(), "damage")
                deadline = time.monotonic() + PATIENCE
            elif self.process.poll() is None and time.monotonic() < deadline:
                select.select([self.display], [], [], 0.5)
            else:
                raise RuntimeError("the program has stopped drawing")

    def window(self) -> Any:
        children = self.root.query_tree().children
        return [each for each in children if each.get_attributes().map_state == X.IsViewable][-1]

    def key(self, action: str) -> None:
        # With no window manager, nothing else would give the window the keyboard.
        self.window().set_input_focus(X.RevertToParent, X.CurrentTime)
        self.display.sync()
        self.wait(1)
        code = self.display.keysym_to_keycode(XK.string_to_keysym(action[1:]))
        self.display.xtest_fake_input(X.KeyPress if action[0] == "+" else X.KeyRelease, code)
        self.display.sync()


def play(process: subprocess.Popen[bytes], steps: Sequence[int | str]) -> None:
    """Each step is a number of frames to wait, +KEY to press a key, or -KEY to let it go."""
    player = Player(process)
    for step in steps:
        if isinstance(step, str):
            player.key(step)
        else:
            player.wait(step)
    for step in set(steps):
        if isinstance(step, str) and step[0] == "+":
            player.key(f"-{step[1:]}")
    player.display.close()
