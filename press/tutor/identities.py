"""Prove that an expression is 0 wherever it has a value, by writing it as a fraction in independent parts."""

from collections.abc import Callable
from contextlib import suppress

from press.algebra.exact import nearby_rational
from press.algebra.mode import MODE, memo
from press.algebra.order import split
from press.algebra.polynomial import expand, factors, together
from press.algebra.rationals import common_measure, prime_powers
from press.algebra.tidy import tidy
from press.terms import (
    HYPERBOLIC,
    ONE,
    RATIO,
    TRIGONOMETRIC,
    ZERO,
    E,
    Fraction,
    Term,
    Undecided,
    Undefined,
    app,
    bag,
    letter,
    letters_in,
    ln,
    num,
)

_LARGEST = 300
_MOST_TURNS = 12  # multiples of one angle


def _rewritten(term: Term, change: Callable[[Term], Term]) -> Term:
    return change(term.map(lambda part: _rewritten(part, change))) if term.args else term


def _addends(term: Term) -> list[tuple[Fraction, Term]]:
    return [split(part) for part in expand(tidy(term)).parts("add")]


def _without_waves(term: Term) -> Term:
    """Each sine and cosine in terms of t = tan(θ/2), where every angle is a sum of multiples of such θ."""
    waves = {part for part in term.walk() if part.op in TRIGONOMETRIC and part.letters}
    multiples: dict[Term, list[Fraction]] = {}
    for wave in waves:
        for number, angle in _addends(wave.args[0]):
            multiples.setdefault(angle, []).append(number)
    names = {angle: letter(f" t{at}") for at, angle in enumerate(multiples)}

    def sine_and_cosine(total: Term) -> tuple[Term, Term, Term]:
        """Both over the third."""
        sine, cosine, below = ZERO, ONE, ONE
        for number, angle in _addends(total):
            t, count = names[angle], number / common_measure(multiples[angle]) if angle.letters else Fraction(1)
            if abs(count) > _MOST_TURNS:
                raise Undecided("the angles are too far apart")
            s, c, under = 2 * t * (1 if count > 0 else -1), 1 - t**2, 1 + t**2
            if not angle.letters:
                s, c, under = tidy(app("sin", number * angle)), tidy(app("cos", number * angle)), ONE
            for _ in range(abs(int(count))):
                sine, cosine = expand(tidy(sine * c + cosine * s)), expand(tidy(cosine * c - sine * s))
                below = below * under
        return sine, cosine, below

    ratios = {wave: sine_and_cosine(wave.args[0]) for wave in waves}
    return term.replace({wave: parts[RATIO[wave.op][0]] / parts[RATIO[wave.op][1]] for wave, parts in ratios.items()})


def _log_of_size(term: Term) -> Term:
    """ln|u| as a sum over the factors of u. This holds wherever the logarithm of u is real."""
    if term.op == "num":
        return bag("add", [count * ln(num(prime)) for prime, count in prime_powers(abs(term.value)).items()])
    if term is E:
        return ONE
    if term.op == "abs":
        return _log_of_size(term.args[0])
    if term.op == "pow":
        return term.args[1] * _log_of_size(term.args[0])
    if term.op == "mul":
        return bag("add", [*map(_log_of_size, term.args)])
    content, found = factors(term) if term.op == "add" else (Fraction(1), ((term, 1),))
    return bag("add", [_log_of_size(num(content)), *(count * ln(app("abs", part)) for part, count in found)])


def _in_exponentials(term: Term) -> Term:
    if term.op in HYPERBOLIC:
        up, down = E ** term.args[0], E ** -term.args[0]
        parts = (up - down) / 2, (up + down) / 2, ONE
        return parts[RATIO[term.op[:-1]][0]] / parts[RATIO[term.op[:-1]][1]]
    if term.op == "log" and MODE.real:
        return _log_of_size(tidy(term.args[0])) / _log_of_size(tidy(term.args[1]))
    return term


def _without_powers(term: Term) -> Term:
    """Each power of a positive number as a product of powers of letters, one for each prime and part of an index."""
    powers = {p for p in term.walk() if p.op == "pow" and p.args[1].letters and (p.args[0] is E or p.args[0].value > 0)}
    pieces: dict[Term, list[tuple[Term, Fraction, Term]]] = {}
    multiples: dict[tuple[Term, Term], list[Fraction]] = {}
    for power in powers:
        base = power.args[0]
        primes = {E: 1} if base is E else {num(prime): count for prime, count in prime_powers(base.value).items()}
        pieces[power] = [(p, count * k, part) for p, count in primes.items() for k, part in _addends(power.args[1])]
        for prime, number, part in pieces[power]:
            multiples.setdefault((prime, part), []).append(number)
    names = {key: letter(f" p{at}") for at, key in enumerate(multiples)}

    def piece(prime: Term, number: Fraction, part: Term) -> Term:
        if not part.letters:
            return prime ** (number * part)
        return names[prime, part] ** (number / common_measure(multiples[prime, part]))

    return term.replace({power: bag("mul", [piece(*each) for each in found]) for power, found in pieces.items()})


def _is_nought(term: Term) -> bool:
    return together(tidy(term))[0] is ZERO


@memo
def is_identically_zero(term: Term) -> bool:
    """True is a proof, and False is none."""
    with suppress(Undecided, Undefined):
        term = tidy(term)
        if _is_nought(term):
            return True
        if term.size <= _LARGEST:
            plain = _without_waves(_without_powers(tidy(_rewritten(term, _in_exponentials))))
            return plain is not term and _is_nought(plain)
    return False


def is_same_monomial(first: Term, second: Term) -> bool:
    """Whether two products of powers have the same size, as √(xy) and √x·√y have. Their signs may differ."""
    with suppress(Undecided, Undefined):
        return MODE.real and _is_nought(_log_of_size(tidy(first)) - _log_of_size(tidy(second)))
    return False


def constant_ratio(first: Term, second: Term) -> Fraction | None:
    """The number k, if the first is proved to be k times the second. One point suggests it."""
    point = {x: num(Fraction(7 + 4 * at, 17)) for at, x in enumerate(letters_in(first, second))}
    with suppress(Undecided, Undefined):
        ratio = nearby_rational((first / second).replace(point))
        if ratio and is_identically_zero(first - ratio * second):
            return ratio
    return None
