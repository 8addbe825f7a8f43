"""The reader's own hand: decimals stay decimals, letters keep their order, and no term moves without cause."""

from collections.abc import Sequence
from decimal import Decimal
from math import gcd

from press.algebra.arithmetic import is_surd
from press.algebra.mode import memo
from press.algebra.rationals import perfect_power, prime_powers
from press.algebra.tidy import tidy
from press.terms import (
    BINDERS,
    INVERSE_TRIGONOMETRIC,
    MINUS_ONE,
    ONE,
    PI,
    SIGNS,
    TRIGONOMETRIC,
    Fraction,
    Term,
    app,
    bag,
    leaf,
    num,
    relations_in,
)

from .written import flat, is_divisor, shape

_MOST_PLACES = 10
_LONGEST_NUMBER = 10**20
_LARGEST = 300  # a longer line is left in its tidy order


class Hand:
    """Writes terms as the problem was written. It changes no value."""

    def __init__(self, problem: Term) -> None:
        self.problem = problem
        self.decimals = {part.value: part for part in problem.walk() if part.op == "decimal"}
        self.fractions: set[Fraction] = set()
        self.divisors: dict[Fraction, Term] = {}  # the decimals that were typed under a line, by their reciprocals
        self.exponents: set[Fraction] = set()  # those that were typed as decimals
        if self.decimals:
            indices = (part.args[1] for part in problem.walk() if part.op in ("pow", "root"))
            self.exponents = {n.value for index in indices for n in index.walk() if n.op == "decimal"}
            under = (part.args[0].parts("mul")[-1] for part in problem.walk() if is_divisor(part))
            self.divisors = {1 / n.value: n for n in under if n.op == "decimal" and n.value}
            numbers = {abs(part.value) for part in flat(problem).walk() if part.op == "num" and not part.is_whole}
            self.fractions = {n for n in numbers if n not in self.decimals and 1 / n not in self.decimals}
        self.products = (
            [letters for part in flat(problem).walk() if len(letters := _letters_of(part.parts("mul"))) > 1]
            if len(problem.letters) > 1
            else []
        )
        self.has_large = any(map(_is_large_power, problem.walk()))
        self.values: dict[Term, Term] = {}  # how each value of an unknown was last written
        self.spellings: dict[Term, Term] = {}
        # What stays as it was written: arcsin(2/√5) for arcsin(2√5/5), and p/(−5) for −p/5.
        self.forms = {flat(part): part for part in problem.walk() if _is_over_a_negative(part)}

    def write(self, term: Term, model: Term | None = None) -> Term:
        """The terms of each sum take the order that they have in `model`, which is the line before."""
        if term.size > _LARGEST:
            return term
        if model is not None and model.size <= _LARGEST:
            term = _in_order(term, flat(model))
        term = term.replace(self.forms)
        return self._spelt(term) if self.decimals or self.products or self.has_large else term

    def keep_ratio(self, tidied: Term, written: Term) -> None:
        """Write this sine, cosine or tangent so in the angles that come from it."""
        for pair in ((tidied, written), (-tidied, negated(written))):
            self.forms |= {app(op, tidy(pair[0])): app(op, pair[1]) for op in ("asin", "acos", "atan")}

    def keep_measured(self, tidied: Term, written: Term) -> None:
        """A value that is on its way to a decimal is not worth rearranging, unless it comes out rational."""
        if any(part.op == "constant" or (part.args and part.op not in ("add", "mul")) for part in tidied.walk()):
            self.forms[tidied] = written

    def recall(self, value: Term) -> Term:
        return self.values.get(value) or self.write(value)

    def shows_a_fraction(self, term: Term) -> bool:
        if term.op == "num" and abs(term.value) in self.divisors:
            return True
        factors = self.write(term).parts("mul")
        if any(is_surd(factor) for factor in factors):
            return False  # nobody multiplies by 2√3/3
        return any(is_divisor(factor) or (factor.op == "num" and not factor.is_whole) for factor in factors)

    def _spelt(self, term: Term) -> Term:
        if term not in self.spellings:
            self.spellings[term] = self._spell(term)
        return self.spellings[term]

    def _spell(self, term: Term) -> Term:
        if term.op == "num":
            return bag("mul", self._number(term, True))
        if not term.args or term.op in BINDERS or term.op == "named":
            return term
        if term.op in ("pow", "root") and term.args[1].op == "num" and abs(term.args[1].value) not in self.exponents:
            return app(term.op, self._spelt(term.args[0]), term.args[1])
        if term.op != "mul":
            return term.map(self._spelt)
        first, *rest = term.args
        rest = [self._under_the_line(factor) for factor in rest]
        if first.is_whole and rest[0].op == "add" and (divisor := self._as_divisor(first)):
            number = [*[MINUS_ONE] * (first.value < 0), divisor**MINUS_ONE]
        elif first.op == "num" and PI not in rest and not (_has_angle(term) and abs(first.value) not in self.decimals):
            number = self._number(first, False)
        else:
            number = [first if first.op == "num" else self._spelt(first)]
        factors = [*(n for n in number if not is_divisor(n)), *map(self._spelt, rest), *filter(is_divisor, number)]
        return bag("mul", self._in_letter_order(factors))

    def _under_the_line(self, factor: Term) -> Term:
        """The second number of 0.9/0.2, which the board holds as 5."""
        is_hidden = factor.op == "num" and factor.value in self.divisors and factor.value not in self.decimals
        return self.divisors[factor.value] ** MINUS_ONE if is_hidden else factor

    def _as_divisor(self, whole: Term) -> Term | None:
        """A bracket that was divided by 0.1 has not been multiplied by 10."""
        factors = (factor for part in self.problem.walk() if part.op == "mul" for factor in part.args)
        is_typed = any(factor.op == "num" and abs(factor.value) == abs(whole.value) for factor in factors)
        return None if is_typed or not whole.value else self.decimals.get(1 / abs(whole.value))

    def _number(self, number: Term, is_alone: bool) -> list[Term]:
        """The factors that spell it: perhaps a sign, and a decimal above or below the line."""
        size, sign = abs(number.value), [MINUS_ONE] * (number.value < 0)
        if self.has_large and number.is_whole and size > _LONGEST_NUMBER:
            return [*sign, *_in_powers(size.numerator)]
        if not self.decimals or number.is_whole or size in self.fractions:
            return [number]
        if size not in self.decimals and 1 / size in self.decimals and not is_alone:
            return [*sign, self.decimals[1 / size] ** MINUS_ONE]
        spelling = self.decimals.get(size) or _decimal(size)
        return [*sign, spelling] if spelling else [number]

    def _in_letter_order(self, factors: list[Term]) -> list[Term]:
        for is_below in (False, True):
            places = [i for i, factor in enumerate(factors) if _letters_of([factor]) and is_divisor(factor) == is_below]
            letters = _letters_of([factors[i] for i in places])
            model = next((known for known in self.products if len(letters) > 1 and set(letters) <= set(known)), None)
            if model:
                ordered = sorted(zip(map(model.index, letters), places, strict=True))
                moved = {place: factors[source] for place, (_, source) in zip(places, ordered, strict=True)}
                factors = [moved.get(i, factor) for i, factor in enumerate(factors)]
        return factors


def negated(product: Term) -> Term:
    first, *rest = factors = product.parts("mul")
    return bag("mul", [*[-first] * (first is not MINUS_ONE), *rest] if first.op == "num" else [MINUS_ONE, *factors])


def _is_large_power(term: Term) -> bool:
    return term.op == "pow" and term.args[0].is_whole and term.args[1].is_whole and term.args[1].value > 20


def _in_powers(whole: int) -> list[Term]:
    """15·10⁹⁴⁶ or 2¹⁰⁰, where the problem was written so."""
    tens = prime_powers(Fraction(gcd(whole, 10 ** whole.bit_length())))
    zeros = min(tens.get(2, 0), tens.get(5, 0))
    if (head := whole // 10**zeros) < 10**6:
        return [*[num(head)] * (head > 1), num(10) ** zeros]
    base, index = perfect_power(Fraction(whole))
    return [num(base) ** index if index > 1 else num(whole)]


def _has_angle(term: Term) -> bool:
    return any(part.op in INVERSE_TRIGONOMETRIC for part in term.walk())


def _is_over_a_negative(term: Term) -> bool:
    if term.op != "mul" or len(term.args) != 2 or term.args[0].op != "letter" or not is_divisor(term.args[1]):
        return False
    under = flat(term.args[1].args[0])
    return term.args[1].args[1] is MINUS_ONE and under.is_whole and under.value < -1


def _letters_of(factors: Sequence[Term]) -> list[Term]:
    bases = (f.args[0] if f.op == "pow" and f.args[1].is_whole else f for f in factors)
    return [base for base in bases if base.op == "letter"]


def _decimal(size: Fraction) -> Term | None:
    for places in range(1, _MOST_PLACES + 1):
        if (scaled := size * 10**places).denominator == 1 and scaled < 10**20:
            return leaf("decimal", format(Decimal(f"{scaled.numerator}e-{places}"), "f"), size)
    return None


@memo
def _kind(term: Term) -> Term:
    """What like terms have in common."""
    factors = [factor for factor in flat(term).parts("mul") if factor.op != "num"]
    waves = [factor for factor in factors if factor.letters and factor.op in TRIGONOMETRIC]
    is_scaled = waves and not any(factor.letters for factor in factors if factor not in waves)  # sin(π/6) cos x
    return shape(bag("mul", waves if is_scaled else factors))


@memo
def _sums_in(model: Term) -> dict[Term, Term]:
    return {shape(part): part for part in model.walk() if part.op == "add"}


@memo
def _in_order(term: Term, model: Term) -> Term:
    if term.op in ("and", "or"):
        return term.map(lambda part: _in_order(part, model))
    last = next((part for part in relations_in(model) if part.op in SIGNS), None)
    if term.op not in SIGNS or last is None:
        return _side(term, model.parts("add"), (), _sums_in(model))
    sides = [side.parts("add") for side in last.args]
    return app(term.op, *(_side(side, sides[i], sides[1 - i], _sums_in(model)) for i, side in enumerate(term.args)))


def _side(term: Term, own: Sequence[Term], other: Sequence[Term], sums: dict[Term, Term]) -> Term:
    """What was on this side stays in its place, and what has come from the other side follows it."""
    if not term.args or term.op in BINDERS or term.op == "named" or not (term.letters or _has_logarithm(term)):
        return term
    if term.op == "add" and (known := sums.get(shape(term))):
        return known
    term = term.map(lambda arg: _side(arg, (), (), sums))
    if term.op == "mul" and all(factor.op == "add" and shape(factor) in sums for factor in term.args):
        return app("mul", *sorted(term.args, key=lambda factor: list(sums).index(shape(factor))))
    if term.op == "add" and term.contains("integer") and len(term.args) > 2 and _is_negative(term.args[0]):
        first, second, *rest = term.args
        return term if _is_negative(second) or second.contains("integer") else app("add", second, first, *rest)
    if term.op != "add" or not own or term.contains("integer"):
        return term
    if len(term.args) == 2 and not term.letters and term.args[0].op == "num" and term.args[0].value > 0:
        return term  # ln 15 + 4 would be misread
    kinds = [_kind(part) for part in term.args]
    places: dict[Term, float] = {_kind(part): len(own) + i for i, part in reversed(list(enumerate(other)))}
    places |= {_kind(part): i for i, part in reversed(list(enumerate(own)))}
    if not any(kind in places and kind is not ONE for kind in kinds):
        return term
    vacant = next((i for i, part in enumerate(own) if _kind(part) not in kinds), len(own) - 0.5)
    ordered = sorted(term.args, key=lambda part: places.get(_kind(part), vacant))
    if _is_negative(ordered[0]) and (len(own) == 1 or not _is_negative(own[0])):
        first = next((part for part in ordered if not _is_negative(part)), ordered[0])
        ordered.insert(0, ordered.pop(ordered.index(first)))
    return app("add", *ordered)


def _is_negative(term: Term) -> bool:
    return term.parts("mul")[0].value < 0


def _has_logarithm(term: Term) -> bool:
    return any(part.op == "log" for part in term.walk())
