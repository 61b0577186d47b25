"""Runs the GL suites, and passes on their TAP. A case in expected.txt must fail, not pass.

Usage: suites.py COMMAND...
"""

import fnmatch
import re
import subprocess
import sys
from pathlib import Path

lines = Path(__file__).with_name("expected.txt").read_text().splitlines()
causes = dict(line.split(" | ") for line in lines if not line.startswith("#"))
unused = set(causes)

run = subprocess.run(sys.argv[1:], stdout=subprocess.PIPE, text=True)
for line in run.stdout.splitlines():
    result = re.fullmatch(r"(not )?ok (\d+) - (\w+)", line)
    for pattern, cause in causes.items():
        if result and fnmatch.fnmatch(result[3], pattern):
            unused.discard(pattern)
            verdict = "ok" if result[1] else "not ok"
            line = f"{verdict} {result[2]} - {result[3]} is expected to fail: {cause}"
    print(line)
# Status 1 says only that some case failed, which the lines above show.
if unused or run.returncode not in (0, 1):
    sys.exit(f"status {run.returncode}; patterns that match no case: {sorted(unused)}")
