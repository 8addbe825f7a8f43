"""How a text is to be read: what the user has said of it, and what the text shows itself."""

import re
import unicodedata
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache

from press.terms import E, InputError, Phrase, Term

from .foreign import MODULE
from .names import Source, find_names
from .vocabulary import MAX_LENGTH

_CELL = re.compile(r"(?<![\w$])(?:\$[A-Z]{1,3}\$?|[A-Z]{1,3}\$)[0-9]{1,7}(?!\w)")
_SHEET = re.compile(
    r"\A\s*=(?=[^=].{0,500}?\b[A-Z]+[0-9(]|[A-Z]+[0-9(])|\bPI\(\)|\bPOWER\(|\b(?:LOG|ATAN2)\([^()]*\b[A-Z][0-9]"
)
_MATLAB = re.compile(r"\.[*/^]|~=")


@dataclass(eq=False)
class Reading:
    """What the text leaves open."""

    names: Collection[str] = ()  # letters, however they are spelt: `e` is no constant when it is the unknown
    real: bool = True
    degrees: bool = False
    log_base: Term = E
    functions: Mapping[str, int] = field(default_factory=dict)  # users' functions, with their number of arguments
    all_names: bool | None = None  # whether every run of letters is a name, or none is; None lets the text decide
    words: Collection[str] | None = None  # the spellings that are one name each, once that has been decided
    is_mathematica: bool = False


def _ordinary(character: str) -> str:
    """Word processors and PDF files hold italic and full-width twins of letters, digits and signs."""
    if unicodedata.decomposition(character).startswith(("<font>", "<wide>", "<small>")) and character not in "ℝℤℕℚℂ":
        twin = unicodedata.normalize("NFKC", character)
        return twin if len(twin) == 1 else character
    return character


def ordinary(text: str) -> str:
    return text if text.isascii() else "".join(map(_ordinary, text))


def _has_fixed_cells(text: str) -> bool:
    return "$" in text and "\\" not in text and "$" not in _CELL.sub("", text)


def is_spreadsheet(text: str) -> bool:
    return _has_fixed_cells(text) or bool(_SHEET.search(text))


def is_matlab(text: str) -> bool:
    return bool(_MATLAB.search(text)) and "\\" not in text


@lru_cache(maxsize=16)
def typed(text: str, real: bool) -> tuple[str, Sequence[int] | None]:
    """The text in typed notation and, if that moved anything, the place that each character and the end came from."""
    if len(text) > MAX_LENGTH:
        raise InputError(f"the input is too long: the limit is {MAX_LENGTH:,} characters")
    if _has_fixed_cells(text):  # $A$1 is the cell A1
        places = [at for at, character in enumerate(text) if character != "$"]
        return ordinary(text.replace("$", "")), [*places, len(text)]
    if "\\" not in text and "$" not in text:
        return ordinary(text), None
    from .untex import untex

    plain, places = untex(text, real)
    return ordinary(plain), places


def _source(text: str, reading: Reading) -> Source:
    plain, places = typed(text, reading.real)
    is_sheet = is_spreadsheet(text)
    is_code = is_sheet or reading.is_mathematica or bool(MODULE.search(text))
    return Source(text, plain, places is not None and not is_sheet, is_code, reading.is_mathematica)


def settled(texts: Sequence[str], reading: Reading) -> tuple[Reading, tuple[Phrase, ...]]:
    """The reading with its names decided from all of these texts together, and notes on the doubtful ones."""
    if reading.words is not None:
        return reading, ()
    sources = [_source(text, reading) for text in texts]
    words, notes = find_names(sources, reading.names, reading.functions, reading.all_names)
    return replace(reading, words=words), notes
