"""Where `mod`, `!=` and braces belong to the notation of whole numbers, and where they mean what they do elsewhere."""

import re
from math import factorial

from press.terms import Phrase

CONGRUENCE = Phrase("a congruence is about whole numbers, so the unknowns are integers")

_JOINT = r"(?:and|or|where)\b"
_OPERAND_BEFORE = re.compile(r"(?:\w\s+|[)\]}⟧⌋⌉!|]\s*|[\w)\]}⟧⌋⌉!|]\s*\(\s*)\Z")
_JOINT_BEFORE = re.compile(rf"\b{_JOINT}[\s(]*\Z")
_OPERAND_AFTER = re.compile(rf"\s+(?!{_JOINT})[\w({{⟦⌊⌈√]")
_FACTORIAL = re.compile(r"(?<!\\)!(?!=)")
_TOUCHING = re.compile(r"(?<=[\w)}⌋⌉])!=")
_FACTORIALS = frozenset(str(factorial(n)) for n in range(3, 21))
_HAS_FLOOR = re.compile(r"[⌊⌈]|\\l(?:floor|ceil)|\b(?:floor|ceil)\(")
_UNBRACKETED = re.compile(r"(?<![\w\\])(erf|mod) +\w")


def is_infix_mod(text: str, start: int, end: int) -> bool:
    """`x mod 3` and `(mod 7)`, but not `2 mod + 1` or `2 mod (x, 3)`."""
    before = text[max(0, start - 40) : start]
    if text[start:end].lower() != "mod" or not _OPERAND_BEFORE.search(before) or _JOINT_BEFORE.search(before):
        return False
    after = _OPERAND_AFTER.match(text, end)
    return after is not None and not _holds_comma(text, after.end() - 1)


def _holds_comma(text: str, opener: int) -> bool:
    depth = 0
    for character in text[opener : opener + 2000]:
        depth += (character == "(") - (character == ")")
        if not depth or (depth == 1 and character == ","):
            return bool(depth)
    return False


def ends_factorial(text: str, at: int) -> bool:
    """In `(n + 1)!=6n!` the other factorial, and the want of another relation, show what `!=` is."""
    if not _TOUCHING.match(text, at) or not _FACTORIAL.search(text):
        return False
    statement = re.split(rf"[;\n]|\b{_JOINT}", text[:at])[-1] + re.split(rf"[;\n]|\b{_JOINT}", text[at + 2 :])[0]
    return bool(_FACTORIAL.search(statement)) and not re.search("[=<>≤≥≠]", statement)


def may_end_factorial(text: str, at: int) -> bool:
    """`n!=120` and `n!= 5`, but not `x!=2` or `n != 120`."""
    value = re.match(r"\s*([0-9]*)", text[at + 2 : at + 40])
    return bool(_TOUCHING.match(text, at) and value and (value[1] in _FACTORIALS or value[0][:1].isspace()))


def has_floor(text: str) -> bool:
    """Beside a floor, {x} is the fractional part of x."""
    return _HAS_FLOOR.search(text) is not None


def without_brackets(text: str) -> str:
    """The name in `erf x`, if there is one."""
    found = _UNBRACKETED.search(text)
    return found[1] if found else ""
