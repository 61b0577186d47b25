"""Runs programs on a chosen driver, and times them."""

import json
import os
import re
import statistics
import subprocess
import sys
import sysconfig
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable, Sequence

from PIL import Image, ImageChops

SHORT_PROGRAM = f"/usr/lib/{sysconfig.get_config_var('MULTIARCH')}/piglit/bin/gl-1.0-ortho-pos"


@dataclass(frozen=True)
class Driver:
    """`renderer` is how GL_RENDERER must start; `prefix` goes before the program's command."""

    renderer: str
    prefix: tuple[str, ...]

    def with_variable(self, assignment: str) -> "Driver":
        return Driver(self.renderer, ("env", assignment, *self.prefix))


@dataclass(frozen=True)
class Job:
    driver: Driver
    program: Path
    workload: str
    size: tuple[int, int]
    count: float
    seconds: float
    states: Sequence[str]


@dataclass
class Timing:
    milliseconds: float
    picture: Image.Image = field(repr=False)


def run_once(job: Job) -> Timing:
    with tempfile.NamedTemporaryFile() as picture:
        arguments = [job.workload, *job.size, job.count, job.seconds, picture.name, *job.states]
        command = [*job.driver.prefix, str(job.program), *map(str, arguments)]
        process = subprocess.run(command, stdout=subprocess.PIPE)
        if process.returncode:
            sys.exit(f"Failed with status {process.returncode}: {' '.join(command)}")
        report = json.loads(process.stdout)
        if not report["renderer"].startswith(job.driver.renderer):
            sys.exit(f"Expected {job.driver.renderer}, but {report['renderer']} ran.")
        image = Image.frombytes("RGB", job.size, picture.read(), "raw", "BGRX")
    return Timing(report["milliseconds"], image)


def alternate(jobs: Sequence[Job], runs: int) -> list[Timing]:
    """Takes turns, so that a change in the machine's speed falls on all alike. Gives medians."""
    rounds = [[run_once(job) for job in jobs] for _ in range(runs)]
    return [
        Timing(statistics.median(timing.milliseconds for timing in timings), timings[-1].picture)
        for timings in zip(*rounds)
    ]


def difference(first: Image.Image, second: Image.Image) -> float:
    """The share of pixels that differ by over a tenth, after scaling both to a quarter."""
    red, green, blue = ImageChops.difference(first.reduce(4), second.reduce(4)).split()
    counts = ImageChops.lighter(ImageChops.lighter(red, green), blue).histogram()
    return float(sum(counts[26:]) / sum(counts))


def side_by_side(left: Image.Image, right: Image.Image) -> Image.Image:
    pair = Image.new("RGB", (left.width + right.width, left.height))
    pair.paste(left)
    pair.paste(right, (left.width, 0))
    return pair


def start_short_program(driver: Driver) -> tuple[float, float]:
    """Its milliseconds and peak megabytes. GNU time keeps this interpreter's own memory out."""
    command = [*driver.prefix, "/usr/bin/time", "--format=%M", SHORT_PROGRAM, "-auto"]
    start = time.perf_counter()
    process = subprocess.run(command, env={**os.environ, "PIGLIT_PLATFORM": "glx"}, check=True,
                             capture_output=True, text=True)
    return (time.perf_counter() - start) * 1000, int(process.stderr.split()[-1]) / 1024


def replay(driver: Driver, trace: Path) -> tuple[float]:
    """The milliseconds for each frame of an apitrace recording, played in a window."""
    command = [*driver.prefix, "glretrace", "--benchmark", str(trace)]
    process = subprocess.run(command, check=True, capture_output=True, text=True)
    found = re.search(r"Rendered (\d+) frames in ([\d.]+) secs", process.stdout + process.stderr)
    if not found:
        sys.exit(f"No frames from: {' '.join(command)}")
    return (1000 * float(found[2]) / int(found[1]),)


def check_renderer(driver: Driver) -> None:
    report = subprocess.check_output([*driver.prefix, "glxinfo", "-B"], text=True)
    if f"renderer string: {driver.renderer}" not in report:
        sys.exit(f"Expected {driver.renderer} in a window, but glxinfo says:\n{report}")


def medians(measures: Sequence[Callable[[], Sequence[float]]], runs: int) -> list[list[float]]:
    """Alternates any measurements, and gives the median of each figure of each."""
    rounds = [[measure() for measure in measures] for _ in range(runs)]
    return [[statistics.median(figure) for figure in zip(*results)] for results in zip(*rounds)]
