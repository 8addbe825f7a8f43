"""Run `press` as a user does, in a process of its own."""

import subprocess
import sys

PRESS = [sys.executable, "-m", "press"]


def press(*arguments, given=None):
    command = [*PRESS, *map(str, arguments)]
    return subprocess.run(command, input=given, capture_output=True, encoding="utf-8", timeout=120, check=False)
