"""A place among the tokens of a text, with the notes and faults that are met on the way."""

from collections.abc import Collection
from dataclasses import replace
from decimal import Decimal

from press.terms import Fraction, InputError, Phrase, Term, leaf, num

from .reading import Reading, is_matlab, is_spreadsheet, settled, typed
from .tokens import Lexer, Token
from .vocabulary import MAX_DIGITS, MAX_NESTING, TOO_DEEP

CLOSER = {"(": ")", "[": "]", "{": "}", "⟦": "⟧", "⌊": "⌋", "⌈": "⌉"}
_MOST_NOTES = 8


def _tokens(text: str, reading: Reading) -> list[Token]:
    plain, places = typed(text, reading.real)
    if places is None:
        return Lexer(plain, reading).tokens()
    try:
        tokens = Lexer(plain, reading).tokens()
    except InputError as error:
        raise InputError(error.message, text, places[error.position or 0]) from None
    placed = [replace(token, position=places[token.position]) for token in tokens]
    # A message names the bracket that was written, and not the one that stands for it.
    return [replace(t, text=text[t.position]) if t.kind in CLOSER.values() else t for t in placed]


class Cursor:
    def __init__(self, text: str, reading: Reading) -> None:
        self.text, (self.reading, notes) = text, settled([text], reading)
        self.tokens = _tokens(text, self.reading)
        self.is_sheet = is_spreadsheet(text)
        self.has_powers_from_left = self.is_sheet or is_matlab(text)
        self.at = self.depth = self.open_bars = 0
        self.grouping: Collection[int] = ()  # the brackets that hold a relation, and so are no factor
        self.open_end = -1  # where the last exponent, radicand or argument with no brackets round it ended
        self.notes = list(notes)

    @property
    def next(self) -> Token:
        return self.tokens[self.at]

    def take(self, *kinds: str) -> Token | None:
        token = self.tokens[self.at]
        if token.kind not in kinds:
            return None
        self.at += 1
        return token

    def fault(self, message: str, token: Token | None = None) -> InputError:
        return InputError(message, self.text, (token or self.next).position)

    def note(self, template: str, *terms: Term) -> None:
        """Say how something ambiguous was read."""
        if len(self.notes) < _MOST_NOTES and all((template, terms) != (n.template, n.terms) for n in self.notes):
            self.notes.append(Phrase(template, *terms))

    def descend(self) -> None:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise self.fault(TOO_DEEP)

    def finish(self) -> None:
        if self.next.kind in CLOSER.values():
            raise self.fault(f"this {self.next.text!r} closes no bracket")
        if self.next.kind != "end":
            raise self.fault(f"{self.next.text!r} was not expected here")

    def number(self, token: Token) -> Term:
        digits, _, exponent = token.text.lower().partition("e")
        if len(exponent) > 9 or len(digits) + abs(int(exponent or 0)) > MAX_DIGITS:
            raise self.fault(f"this number is too long: the limit is {MAX_DIGITS:,} digits", token)
        value = (
            Fraction(int(digits)) if len(token.text) < 20 and token.text.isdigit() else Fraction(Decimal(token.text))
        )
        if token.text.isdigit() and self.tokens[self.at - 2].kind not in ("^", "_") and (part := self.take("fraction")):
            mixed = num(value + Fraction(part.text))
            if self.text[part.position] == "\\":
                self.note("{} and {} were read as the mixed number {}", num(value), num(Fraction(part.text)), mixed)
            return mixed
        return num(value) if token.text.isdigit() else leaf("decimal", token.text.rstrip("."), value)
