"""How to start each game, and what to press to get it into play."""

from dataclasses import dataclass, field
from typing import Sequence


@dataclass(frozen=True)
class Game:
    """`steps` are for player.play(). `files` go in a new home folder."""

    command: str
    steps: Sequence[int | str]
    files: dict[str, str] = field(default_factory=dict)


def press(key: str, frames_after: int = 20) -> list[int | str]:
    return [f"+{key}", 2, f"-{key}", frames_after]


OPENARENA = {
    "cl_renderer": "opengl1", "r_mode": -1, "r_customwidth": 1280, "r_customheight": 720,
    "r_fullscreen": 0, "s_initsound": 0, "net_enabled": 0, "com_introplayed": 1, "timedemo": 1,
}

GAMES = {
    "glxgears": Game("glxgears -geometry 1280x720", [500]),
    "openarena": Game(
        "openarena " + " ".join(f"+set {name} {value}" for name, value in OPENARENA.items())
        + " +demo demo088-test1",
        [400],
    ),
    "neverball": Game(
        "neverball --level map-easy/easy.sol",
        [20, *press("Return", 20), *press("Return", 20), "+Up", 140],
        {".neverball/neverballrc": "width 800\nheight 600\nfullscreen 0\nplayer Indium\n"},
    ),
    "extremetuxracer": Game(
        "etr",
        [30, *press("Return"), *press("Down", 5), *press("Return"), *press("Return", 60),
         *press("Return"), "+Up", 120],
    ),
    "chromium-bsu": Game(
        "chromium-bsu --window --vidmode 2 --noaudio", [20, *press("Return"), "+space", 400]
    ),
    "gltron": Game(
        "gltron -4 -s",
        [10, *press("Return", 5), *press("Return"), *press("space", 100), *press("a", 100)],
    ),
}
