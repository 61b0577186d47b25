"""A steady frame of glxgears sends no vertices: a longer run of it sends no more than a short one.

Usage: gears.py COMMAND..., with a display and the GPU back end.
"""

import os
import re
import subprocess
import sys
import time

from Xlib import X, XK, display
from Xlib.protocol import event

FRAME_BYTES = 4 * 300 * 300


def wait_for_frames(program, screen, count):
    """Returns the program's window, once it has shown that many pictures."""
    pictures = set()
    while len(pictures) < count:
        assert program.poll() is None, program.stderr.read()
        time.sleep(0.02)
        pictures.add(screen.root.get_image(0, 0, 300, 300, X.ZPixmap, 0xFFFFFF).data)
    return screen.root.query_tree().children[-1]


def run(frames):
    """glxgears destroys its context on Escape, and that prints the counts."""
    server = display.Display()
    gears = subprocess.Popen(sys.argv[1:], stderr=subprocess.PIPE, text=True,
                             env={**os.environ, "INDIUM_DEBUG": "stats"})
    window = wait_for_frames(gears, server.screen(), frames)
    window.send_event(event.KeyPress(
        detail=server.keysym_to_keycode(XK.XK_Escape), time=0, root=server.screen().root,
        window=window, child=0, root_x=0, root_y=0, event_x=0, event_y=0, state=0, same_screen=1))
    server.sync()  # The server drops what it has not yet read from a client that hangs up.
    server.close()
    report = gears.communicate()[1]
    counts = re.search(r"vertices (\d+), of indices (\d+), uploaded (\d+), \w+ (\d+)", report)
    assert counts and " 0 with software geometry" in report, report
    *sent, downloaded = map(int, counts.groups())
    print(f"{downloaded // FRAME_BYTES} frames sent bytes of vertices, indices, pixels: {sent}")
    return downloaded // FRAME_BYTES, sent


few, sent_by_few = run(4)
many, sent_by_many = run(few + 20)
assert 0 < few < many and sent_by_few[0] > 0 and sent_by_many == sent_by_few
