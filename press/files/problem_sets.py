"""Problems with their expected answers. docs/problem-sets.md has the format."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from press.terms import InputError

from .text import read_text

_PACKAGE = Path(__file__).resolve().parent.parent
SETS = _PACKAGE / "problems" if (_PACKAGE / "problems").is_dir() else _PACKAGE.parent / "problems"

_LINE = re.compile(r"(?:\[((?:for |complex|integer|degrees)[^\]]*)\])?(.*?)=>(.*)")
_SWITCHES: dict[str, dict[str, Any]] = {
    "complex": {"domain": "complex"},
    "integer": {"domain": "integer"},
    "degrees": {"degrees": True},
}


@dataclass(frozen=True, slots=True)
class Exercise:
    line: int
    text: str
    options: dict[str, Any]
    expected: str


def set_names() -> list[str]:
    return sorted(path.stem for path in SETS.glob("*.txt"))


def exercises(name: str) -> list[Exercise]:
    """The problems of a set that ships, or of a file."""
    if name not in set_names() and name != "-" and not Path(name).exists():
        raise InputError(f"{name} is not a file, nor one of the sets {', '.join(set_names())}")
    found = []
    for number, line in enumerate(read_text(SETS / f"{name}.txt" if name in set_names() else name).split("\n"), 1):
        if not (content := line.partition("#")[0].strip()):
            continue
        parts = _LINE.fullmatch(content)
        if parts is None:
            raise InputError(f"{name}, line {number}: expected PROBLEM => ANSWER")
        options: dict[str, Any] = {}
        for directive in filter(None, map(str.strip, (parts[1] or "").split(";"))):
            known = _SWITCHES.get(directive)
            if known is None and not directive.startswith("for "):
                raise InputError(
                    f"{name}, line {number}: {directive!r} is not `for`, `complex`, `integer` or `degrees`"
                )
            options |= known or {"unknowns": directive[4:]}
        found.append(Exercise(number, parts[2].strip(), options, parts[3].strip()))
    if not found:
        raise InputError(f"{name} holds no problems: write one a line, as PROBLEM => ANSWER")
    return found
