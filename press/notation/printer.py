"""Print terms in plain notation. The layout lives here; other notations override the spelling."""

from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from press.terms import CONVERSE, FALSE, HALF, ONE, SIGNS, TRUE, ZERO, E, Fraction, Term, app, bag, num

from .vocabulary import spelling

# How tightly a piece of text holds together.
OR, AND, RELATION, SUM, NEGATIVE, QUOTIENT, PRODUCT, FUNCTION, POWER, ATOM = range(10)


class Piece(NamedTuple):
    text: str
    binding: int


def digits(n: int) -> str:
    # Python refuses to turn very long integers into text; Decimal does not.
    return str(n) if n.bit_length() < 10_000 else format(Decimal(n), "f")


def without_minus(term: Term) -> Term | None:
    """What follows the minus sign, if the term is written with one in front."""
    if term.op == "num":
        return -term if term.value < 0 else None
    if term.op == "mul" and (first := without_minus(term.args[0])):
        rest = term.args[1:]
        return bag("mul", rest if term.args[0].value == -1 and term.args[0].op == "num" else (first, *rest))
    return None


def over_and_under(product: Term) -> tuple[list[Term], list[Term]]:
    """The factors above and below the line."""
    over: list[Term] = []
    under: list[Term] = []
    factors = product.parts("mul")
    is_stacked = (
        len(factors) == 2 and factors[1].op == "pow" and factors[1].args[0].is_whole and factors[1].args[1].value == -1
    )
    for factor in factors:  # 11/2 over 3 is not written 11/(2·3)
        if factor.op == "num" and factor.value.denominator > 1 and not (over or under or is_stacked):
            over += [num(factor.value.numerator)] * (factor.value.numerator != 1)
            under.append(num(factor.value.denominator))
        elif factor.op == "pow" and factor.args[1].op == "num" and factor.args[1].value < 0:
            base, exponent = factor.args
            under.append(base if exponent.value == -1 else app("pow", base, -exponent))
        else:
            over.append(factor)
    return over or [ONE], under


def congruence(links: list[Term]) -> tuple[Term, Term, Term] | None:
    """a, b and m, if the relation says that a and b leave the same remainder on division by m."""
    left, right = links[0].args
    if len(links) == 1 and links[0].op == "=" and left.op == "mod" == right.op and left.args[1] is right.args[1]:
        return left.args[0], right.args[0], left.args[1]
    return None


def chains(relations: tuple[Term, ...]) -> list[list[Term]]:
    """Group `a < x` and `x <= b` into one chain."""
    groups: list[list[Term]] = []
    for link in relations:
        last = groups[-1][-1] if groups else TRUE
        if last.op in SIGNS and last.op[0] in "<>" and link.op[0] == last.op[0] and link.args[0] is last.args[1]:
            groups[-1].append(link)
        else:
            groups.append([link])
    return groups


class Plain:
    """Explicit `*` and `^`: text that the reader, and other programs, can read back."""

    plus, minus = "+", "-"

    def __init__(self) -> None:
        # A trace prints the same parts again and again.
        self.__dict__["piece"] = lru_cache(maxsize=512)(self.piece)

    def __call__(self, term: Term) -> str:
        return self.piece(term).text

    def piece(self, term: Term) -> Piece:
        op = term.op
        if op in SIGNS:
            return self.chain([term])
        if op in ("and", "or"):
            return self.formula(term)
        if op == "add":
            return self.sum(term.args)
        if positive := without_minus(term):
            return Piece(self.minus + self.within(positive, QUOTIENT), NEGATIVE)
        if term.is_whole:
            return self.number(digits(term.value.numerator))
        if op == "decimal":
            return self.number(term.name)
        if term.name:
            return Piece(self.name(term.name), ATOM)
        if op == "pow" and term.args[0] is E and term.args[1].value < -1:  # e⁻⁸, as a logarithm is undone
            return self.power(*term.args)
        if op in ("mul", "pow", "num"):
            over, under = over_and_under(term)
            if under:
                return self.fraction(over, under)
            return self.product(over) if op == "mul" else self.power(*term.args)
        return self.function(term)

    def bracket(self, text: str) -> str:
        return f"({text})"

    def held(self, piece: Piece, binding: int) -> str:
        return piece.text if piece.binding >= binding else self.bracket(piece.text)

    def within(self, term: Term, binding: int) -> str:
        return self.held(self.piece(term), binding)

    def number(self, text: str) -> Piece:
        return Piece(text, ATOM)

    def name(self, name: str) -> str:
        return name

    def infix(self, sign: str) -> str:
        return f" {sign} "

    def sign(self, op: str) -> str:
        return op

    def words(self, text: str) -> str:
        return text

    def formula(self, term: Term) -> Piece:
        if term in (TRUE, FALSE):
            return Piece(self.words("true" if term is TRUE else "false"), ATOM)
        if term.op == "or":
            return Piece(self.words(" or ").join(self.within(part, AND) for part in term.args), OR)
        parts = [self.chain(links) if links[0].op in CONVERSE else self.piece(links[0]) for links in chains(term.args)]
        return Piece(self.words(" and ").join(self.held(part, AND) for part in parts), AND)

    def chain(self, links: list[Term]) -> Piece:
        rest = "".join(self.infix(self.sign(link.op)) + self(link.args[1]) for link in links)
        return Piece(self(links[0].args[0]) + rest, RELATION)

    def sum(self, parts: tuple[Term, ...]) -> Piece:
        text = [self.within(parts[0], NEGATIVE)]
        for part in parts[1:]:
            positive = without_minus(part)
            text.append(self.infix(self.minus if positive else self.plus) + self.within(positive or part, QUOTIENT))
        return Piece("".join(text), SUM)

    def product(self, factors: list[Term]) -> Piece:
        if len(factors) == 1:
            return self.piece(factors[0])
        return Piece("*".join(self.within(factor, PRODUCT) for factor in factors), PRODUCT)

    def fraction(self, over: list[Term], under: list[Term]) -> Piece:
        return Piece(f"{self.held(self.product(over), PRODUCT)}/{self.held(self.product(under), FUNCTION)}", QUOTIENT)

    def power(self, base: Term, exponent: Term) -> Piece:
        if exponent is HALF:
            return self.call("sqrt", base)
        if base is E:
            return self.call("exp", exponent)
        return Piece(f"{self.within(base, ATOM)}^{self.within(exponent, ATOM)}", POWER)

    def function(self, term: Term) -> Piece:
        if term.op == "log" and term.args[1] is E:
            return self.call("ln", term.args[0])
        if term.op == "lambertw" and term.args[1] is ZERO:
            return self.call("lambertw", term.args[0])
        return self.call(spelling(term.op), *term.args)

    def call(self, name: str, *arguments: Term) -> Piece:
        return Piece(name + self.bracket(", ".join(map(self, arguments))), ATOM)


def root_index(exponent: Term) -> int | None:
    """n, if the exponent is 1/n."""
    value = exponent.value if exponent.op == "num" else Fraction(0)
    return value.denominator if value.numerator == 1 and value.denominator > 1 else None


plain = Plain()
Term.show = plain
