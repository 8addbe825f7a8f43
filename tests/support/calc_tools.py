"""What the scratchpad's tests share."""

from pathlib import Path

import press

PROBLEMS = Path(__file__).parents[2] / "problems"


def pad_after(script):
    pad = press.Scratchpad()
    pad.run(script)
    return pad


def lines(script):
    return press.Scratchpad().run(script).splitlines()


def script(name):
    return (PROBLEMS / f"{name}.calc").read_text(encoding="utf-8")


def assert_equal(pad, left, right):
    """By value: the difference prints as zeros."""
    assert set(pad.run(f"({left}) - ({right})")) <= set("[0], ")
