"""Read relations, and the words and signs that join them."""

import re
from dataclasses import replace
from itertools import pairwise

from press.terms import (
    INVERSE_TRIGONOMETRIC,
    SIGNS,
    TRIGONOMETRIC,
    E,
    InputError,
    Phrase,
    Term,
    all_of,
    any_of,
    app,
    equation,
    letter,
    relation,
)

from .building import choose_sign
from .cursor import CLOSER
from .discrete import CONGRUENCE, may_end_factorial, without_brackets
from .reader import Parser
from .reading import Reading
from .tokens import Token

_OPENERS, _CLOSERS = tuple(CLOSER), tuple(CLOSER.values())
_RELATIONS = (*SIGNS, "∈", "≡", "relation")
_TIMES_FUNCTION = re.compile(rf"\b[b-z]({'|'.join(TRIGONOMETRIC)})")
_INVERSE = re.compile(rf"\b({'|'.join(INVERSE_TRIGONOMETRIC)})")
_LABEL = re.compile(r"\s*(\((?:[0-9]{1,3}|[a-h]|[iv]{1,4})\))\s+[\w(\\]")
_DECIMAL_COMMA = "a comma inside a number: write a decimal point, and no separators"


def _relation_brackets(tokens: list[Token]) -> set[int]:
    """The opening brackets that have a relation inside them."""
    found: set[int] = set()
    opened: list[int] = []
    for at, token in enumerate(tokens):
        if token.kind in _OPENERS:
            opened.append(at)
        elif opened:
            closes_one = token.kind in _CLOSERS and opened.pop() in found
            if opened and (closes_one or token.kind in _RELATIONS):
                found.add(opened[-1])
    return found - set(opened)


def _is_division(term: Term) -> bool:
    return (term.op == "num" and not term.is_whole) or (term.op == "pow" and term.args[1].value < 0)


def _with_moduli(tokens: list[Token]) -> list[Token]:
    """The mod that ends a congruence becomes "modulo", which no product takes in. So does its opening bracket."""
    marked, sign = list(tokens), -1
    for at, token in enumerate(tokens):
        if token.kind in ("=", "≡", ";", "and", "or"):
            sign = at if token.kind in ("=", "≡") else -1
        elif token.kind == "mod" and token.text != "%" and sign >= 0:
            right = [part.kind for part in tokens[sign + 1 : at]]
            if tokens[at - 1].kind == "(":
                marked[at - 1] = replace(tokens[at - 1], kind="modulo")
            elif tokens[sign].kind == "≡" or (right in (["number"], ["-", "number"]) and not _is_sum(tokens, sign, at)):
                marked[at] = replace(token, kind="modulo")
    return marked


def _is_sum(tokens: list[Token], sign: int, at: int) -> bool:
    """`x = 17 mod 5` and `x = 9 mod n` are arithmetic, but `x = 2 mod 5` and `3x = 17 mod 5` are congruences."""
    residue, modulus = tokens[at - 1].text, tokens[at + 1].text
    if not (residue.isdigit() and modulus.isdigit()) or tokens[at + 2].kind not in (";", ",", "and", "or", "end"):
        return True
    is_subject = sign == 1 or tokens[sign - 2].kind in (";", ",", "and", "or")
    return is_subject and (len(residue), residue) >= (len(modulus), modulus)


class _FormulaParser(Parser):
    """`;` binds most loosely, then `or`, then `and` and the comma."""

    def __init__(self, text: str, reading: Reading) -> None:
        super().__init__(text, reading)
        if "mod" in text.lower():
            self.tokens = _with_moduli(self.tokens)
        self.grouping = _relation_brackets(self.tokens)
        self.has_two_signs = not {"±", "∓"}.isdisjoint([token.kind for token in self.tokens])
        if self.is_sheet:
            self.take("=")
        self.was_relation = self.was_value = False  # what the last statement turned out to be

    def formula(self) -> Term:
        parts = []
        while True:
            if self.next.kind not in (";", "end"):
                parts.append(self._disjunction())
            if not self.take(";"):
                break
        if not parts:
            raise InputError("there is no equation")
        return all_of(parts)

    def _disjunction(self) -> Term:
        parts = [self._conjunction(None, self.next)]
        while joint := self.take("or"):
            parts.append(self._conjunction(parts[-1], joint))
        return any_of(parts)

    def _conjunction(self, previous: Term | None, opening: Token) -> Term:
        parts = [self._statement(previous, opening)]
        while joint := self.next if self.at in self.grouping else self.take("and", ","):
            if joint.kind == "," and self.next.kind in ("or", ";", "end"):
                break
            in_number = re.fullmatch(r"\d\{?,\}?\d", self._around(joint))
            if in_number and not self.was_relation:
                raise self.fault(_DECIMAL_COMMA, joint)
            self.take("and")
            part = self._statement(parts[-1], joint)
            if in_number and not self.was_relation:
                raise self.fault(_DECIMAL_COMMA, joint)
            if in_number:
                self.note("the comma before {} was read as joining two relations, and not as a decimal point", part)
            if self.was_value:
                parts[-1] = any_of([parts[-1], part])
            else:
                parts.append(part)
        return all_of(parts)

    def _around(self, joint: Token) -> str:
        reach = 2 if self.text[joint.position - 1] == "{" else 1
        return self.text[joint.position - reach : joint.position + reach + 1]

    def _statement(self, previous: Term | None, joint: Token) -> Term:
        """A chain of relations. A bare expression is set equal to 0, or is one more value: `x = 2 or 3`."""
        if self.at in self.grouping:
            return self._group()
        if self.next.kind == "relation":
            return self._named_relation()
        start, left, last_sign = self.next, self.sum(), 0
        links: list[Term] = []
        if self.take("∈"):
            links.append(self._interval(left))
        while sign := self.take(*SIGNS, "≡"):
            if sign.text == "!=" and may_end_factorial(self.text, sign.position):
                self.note("!= was read as 'is not equal to'; for a factorial, put a space after the !")
            if sign.kind == "=" and self.next.kind == ">":
                raise self.fault("'=>' is not a relation: write >= for 'at least'", sign)
            if sign.kind == "=" and links and links[-1].op == "=" and self._has_gap(last_sign, self.at - 1):
                self.note("{} was read as one side of a chain; put ; between two equations", left)
            last_sign, right = self.at, self.sum()
            links.append(app(sign.kind, left, right))
            left = right
        if self.next.kind == "modulo" or any(link.op == "≡" for link in links):
            links = self._congruences(links)
        elif links and links[-1].op == "=" and left.op == "mod" and self.tokens[self.at - 2].text == "mod":
            self.note("{} was read as a remainder; a congruence is written with ≡, or with (mod …)", left)
        self.was_relation, self.was_value = bool(links), False
        if not links:
            last = previous.parts("or")[-1] if previous else left
            is_listed = joint.kind == "or" or (joint.kind == "," and not left.letters)
            if is_listed and last.op == "=" and last.args[0].op == "letter" and not left.has(last.args[0]):
                self.was_value = True
                links.append(equation(last.args[0], left))
            elif previous and left.op == "letter":
                raise self.fault("this letter is no relation: name the unknown with --for", start)
            elif not left.letters and (previous or self.next.kind in ("and", "or", ",")):
                culprit = joint if previous else self.next
                is_decimal = culprit.kind == ","
                raise self.fault(*((_DECIMAL_COMMA, culprit) if is_decimal else ("this is no relation", start)))
        return self._both_signs(all_of(links) if links else equation(left))

    def _congruences(self, links: list[Term]) -> list[Term]:
        """a ≡ b (mod m) says that a and b leave the same remainder."""
        opener = self.take("modulo")
        if not opener or not links or any(link.op not in ("=", "≡") for link in links):
            raise self.fault("a congruence is written as in 3x ≡ 2 (mod 7)", opener)
        is_bracketed = self.take("mod")
        modulus = self.sum()
        if is_bracketed and not self.take(")"):
            raise self.fault("this '(' is never closed", opener)
        if modulus.is_whole or modulus.letters:  # angles are congruent modulo 2π
            self.notes += [CONGRUENCE] * (CONGRUENCE not in self.notes)
            if any(_is_division(part) for link in links for part in link.walk()):
                self.note("the division was read as an ordinary one, and not as an inverse modulo {}", modulus)
        return [equation(*(app("mod", side, modulus) for side in link.args)) for link in links]

    def _named_relation(self) -> Term:
        """SymPy's `Eq(a, b)`."""
        head = self.next
        self.at += 1
        opener = self.take("(")
        sides = self.bracketed(opener) if opener else []
        if len(sides) != 2:
            raise self.fault("this relation takes its two sides, as in Eq(a, b)", head)
        self.was_relation, self.was_value = True, False
        return self._both_signs(app(head.text, *sides))

    def _both_signs(self, stated: Term) -> Term:
        return any_of(choose_sign(stated, sign) for sign in "-+") if self.has_two_signs else stated

    def _has_gap(self, start: int, end: int) -> bool:
        """Whether two operands among these tokens have only a space between them."""
        operands = ("number", "name")
        return any(
            a.kind in operands and b.kind in (*operands, "function") and self.text[b.position - 1].isspace()
            for a, b in pairwise(self.tokens[start:end])
        )

    def _group(self) -> Term:
        opener = self.next
        if opener.kind in "⌊⌈":
            raise self.fault(f"a relation cannot stand inside {opener.text!r}")
        self.at += 1
        self.descend()
        inside = self.formula()
        self.depth -= 1
        if not self.take(_CLOSERS[_OPENERS.index(opener.kind)]):
            raise self.fault(f"this {opener.text!r} is never closed", opener)
        self.was_relation, self.was_value = True, False
        return inside

    def _interval(self, x: Term) -> Term:
        """What follows ∈."""
        fault = self.fault("an interval should follow, such as [0, 2pi)")
        opener = self.take("(", "[", "]")
        if not opener:
            raise fault
        low = self._end("-")
        if not self.take(",", ";"):
            raise fault
        high = self._end("+")
        if not (closer := self.take(")", "]", "[")):
            raise fault
        ends = [relation("<=" if opener.kind == "[" else "<", low, x)] if low else []
        ends += [relation("<=" if closer.kind == "]" else "<", x, high)] if high else []
        return all_of(ends) if ends else equation(x, x)

    def _end(self, sign: str) -> Term | None:
        kinds = [token.kind for token in self.tokens[self.at : self.at + 2]]
        if kinds == [sign, "∞"] or (sign == "+" and kinds[0] == "∞"):
            self.at += kinds.index("∞") + 1
            return None
        return self.sum()

    def note_names(self, formula: Term) -> None:
        """Names that may have been meant as something else."""
        for name in sorted(formula.letters):
            if (
                len(name) == 2
                and re.fullmatch("[A-Za-z][2-9]", name)
                and name[0] in formula.letters
                and name[0] + "1" not in formula.letters
                and name not in self.reading.names
                and not self.reading.all_names
            ):
                meant = letter(name[0]) ** int(name[1])
                self.note("{} was read as a name of its own; write ^ for a power such as {}", letter(name), meant)
            elif name.endswith("_bar") and name[:-4] in formula.letters and "_bar" not in self.text:
                self.note(
                    "{} was read as a name of its own; a bar is a conjugate only in the complex domain", letter(name)
                )
        if label := _LABEL.match(self.text):
            self.note(f"{label[1]} was read as a factor; if it numbers the question, leave it out")
        number = next((t.text for t in self.tokens if "e" in t.text and re.fullmatch(r"[0-9]+e[-+][0-9]", t.text)), "")
        if number and ("+" in number or any(part is E for part in formula.walk())):
            self.note(f"{number} was read as one number; write * in it for a multiple of e")
        if _TIMES_FUNCTION.search(self.text) and (found := _INVERSE.search(self.text)):
            self.note(f"{found[0]} was read as the inverse of {found[0][1:]}; for a product, write a*{found[0][1:]}")


def read_formula(text: str, reading: Reading | None = None) -> tuple[Term, tuple[Phrase, ...]]:
    """The relations in `text`, and notes on what was ambiguous. A bare expression is set equal to 0."""
    parser = _FormulaParser(text, reading or Reading())
    formula = parser.formula()
    parser.finish()
    parser.note_names(formula)
    if (word := without_brackets(text)) and formula.letters >= set(word) - {"e"}:
        parser.note(f"{word} was read as a product of letters; as a function it needs brackets")
    return formula, tuple(parser.notes)
