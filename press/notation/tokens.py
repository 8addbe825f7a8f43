"""Split typed mathematics into tokens."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from typing import NamedTuple

from press.terms import InputError

from .vocabulary import ALIASES, ARITY, GREEK, SUBSCRIPTS, SUPERSCRIPTS


class Token(NamedTuple):
    kind: str  # "number", "name", "function", "end", or the sign itself
    text: str
    position: int


_GREEK_NAME = {symbol: name for name, symbol in GREEK.items()} | {"ϕ": "phi", "ϑ": "theta", "µ": "mu"}
_RAISED = {raised: plain for plain, raised in SUPERSCRIPTS.items()}
_LOWERED = str.maketrans({lowered: plain for plain, lowered in SUBSCRIPTS.items()})
_SIGNS = {
    **{sign: sign for sign in ("<=", ">=", "!=", *"+-*/^=<>()[]{},;|°_")},
    **dict.fromkeys("−–—‐", "-"),
    **dict.fromkeys("×·⋅∙∗", "*"),
    **dict.fromkeys("÷⁄∕", "/"),
    **dict.fromkeys(("≤", "⩽", "=<"), "<="),
    **dict.fromkeys("≥⩾", ">="),
    **dict.fromkeys(("≠", "<>"), "!="),
    "**": "^",
    "==": "=",
    "√": "√",
    "∛": "∛",
    "∜": "∜",
}
_PATTERN = re.compile(
    r"(?P<space>[\s\u200b\ufeff]+)"
    r"|(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+(?![.0-9]))?)"
    rf"|(?P<word>[A-Za-z]+|[{''.join(_GREEK_NAME)}])"
    rf"|(?P<raised>[{''.join(_RAISED)}]+)"
    r"|(?P<fraction>[¼-¾⅐-⅞])"
    rf"|(?P<sign>{'|'.join(map(re.escape, sorted(_SIGNS, key=len, reverse=True)))})"
)
_SUBSCRIPT = re.compile(r"_\{([A-Za-z0-9]+)\}|_([0-9]+|[A-Za-z][A-Za-z0-9]*)|([₀-₉]+)|([0-9]+)(?![.0-9])")
_LOWERED_DIGITS = re.compile("[₀-₉]+")
_BASE_OF_LOG = re.compile(r"(2|10)(?=\()")
_OPENING = re.compile(r"\s*[(\[]")
# Short names such as `re` and `mu` would turn up inside ordinary products of letters.
_ONLY_ALONE = frozenset({"re", "im", "arg", "min", "max", "lg", "mu", "nu", "xi", "eta", "root", "sign"})


class Lexer:
    """`names` are read whole, however long. `functions` are known besides the built-in ones."""

    def __init__(self, text: str, names: Collection[str] = (), functions: Collection[str] = ()) -> None:
        self.text, self.names, self.functions = text, names, functions
        self.position = 0

    def tokens(self) -> Iterator[Token]:
        while self.position < len(self.text):
            start = self.position
            found = _PATTERN.match(self.text, start)
            if not found:
                raise InputError(f"{self.text[start]!r} has no meaning in an equation", self.text, start)
            self.position = found.end()
            match found.lastgroup:
                case "number":
                    yield Token("number", found[0], start)
                case "word":
                    yield from self._word(_GREEK_NAME.get(found[0], found[0]), start)
                case "raised":
                    yield Token("^", "^", start)
                    yield from self._bracketed("".join(_RAISED[c] for c in found[0]), start)
                case "fraction":
                    yield Token("fraction", unicodedata.normalize("NFKC", found[0]).replace("⁄", "/"), start)
                case "sign":
                    yield Token(_SIGNS[found[0]], found[0], start)
        yield Token("end", "", len(self.text))

    @staticmethod
    def _bracketed(text: str, position: int) -> Iterator[Token]:
        for token in Lexer(f"({text})").tokens():
            if token.kind != "end":
                yield token._replace(position=position)

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self.text, self.position):
            self.position = found.end()
        return found

    def _function(self, word: str) -> str | None:
        if word in self.functions:
            return word
        name = ALIASES.get(word.lower(), word.lower())
        return name if name in ARITY else None

    def _word(self, word: str, start: int) -> Iterator[Token]:
        if word in ("and", "or"):
            yield Token(word, word, start)
            return
        tail = re.match(r"\w*", self.text[self.position : self.position + 40], re.ASCII)
        if (
            tail
            and tail[0]
            and self._function(word + tail[0])
            and _OPENING.match(self.text, self.position + tail.end())
        ):
            word, self.position = word + tail[0], self.position + tail.end()
        *first, last = self._split(word, start)
        yield from first
        if last.kind == "name":
            if found := self._take(_SUBSCRIPT):
                joint = "" if found[4] else "_"
                last = last._replace(text=last.text + joint + found[found.lastindex or 0].translate(_LOWERED))
            yield last
            return
        yield last
        if last.text == "log" and (base := self._take(_LOWERED_DIGITS) or self._take(_BASE_OF_LOG)):
            yield Token("_", "_", base.start())
            yield Token("number", base[0].translate(_LOWERED), base.start())

    def _split(self, word: str, start: int) -> list[Token]:
        """A run of letters as names and functions: `xsinx` is x·sin x."""
        called = _OPENING.match(self.text, self.position) is not None
        if word in self.names or word in ("Pi", "PI"):
            return [Token("name", "pi" if word.lower() == "pi" else word, start)]
        if (name := self._function(word)) and (called or name not in _ONLY_ALONE or name == "lg"):
            return [Token("function", name, start)]
        if len(word) == 1 or (word in GREEK and not (called and word.lower() in ("gamma", "zeta"))):
            return [Token("name", word, start)]
        pieces = list(self._pieces(word, start))
        ends_in_function = pieces[-1].kind == "function" and len(pieces) <= 3
        has_function = any(piece.kind == "function" for piece in pieces)
        if len(word) > 2 and not ends_in_function:
            self._refuse_misspelling(word, start, called, has_function)
        if len(word) > 3 and len(pieces) == len(word) and re.search(r"[eiou]|(.)\1", word):
            return [Token("name", word, start)]  # reads as a word, such as `mass` or `speed`
        return pieces

    def _pieces(self, word: str, start: int) -> Iterator[Token]:
        at = 0
        while at < len(word):
            for end in range(min(len(word), at + 12), at, -1):
                piece = word[at:end]
                if piece in _ONLY_ALONE:
                    continue
                if piece.islower() and (name := self._function(piece)):
                    yield Token("function", name, start + at)
                    break
                if end == at + 1 or piece in GREEK or piece in self.names:
                    yield Token("name", piece, start + at)
                    break
            at = end

    def _refuse_misspelling(self, word: str, start: int, called: bool, has_function: bool) -> None:
        applied = re.match(r" +[A-Za-z0-9]", self.text[self.position : self.position + 9]) and not has_function
        if not called and not (applied and not re.match(r" +(and|or)\b", self.text[self.position :])):
            return
        from difflib import get_close_matches

        known = [*ARITY, *ALIASES, *self.functions]
        close = [name for name in known if sorted(name) == sorted(word.lower())]
        close += get_close_matches(word.lower(), known, 1, 0.65)
        if close:
            raise InputError(f"there is no function {word[:40]!r}: did you mean {close[0]!r}?", self.text, start)
        if called:
            raise InputError(f"there is no function {word[:40]!r}; for a product, write * in it", self.text, start)
