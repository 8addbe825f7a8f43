"""The parts that relations are made of: 4^x is the square of 2^x, and log₄(8x) is made of log₂ x."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

from press.algebra.arithmetic import add, mul, negative, power
from press.algebra.facts import Facts
from press.algebra.functions import apply
from press.algebra.order import base_and_exponent, split
from press.algebra.polynomial import expand, factors, kernels, linear
from press.algebra.rationals import common_measure, perfect_power
from press.algebra.tidy import tidy
from press.solver.working.goal import fresh
from press.terms import ONE, E, Fraction, Term, app, num

_PARTNERS = {"sec": "cos", "csc": "sin", "cot": "tan", "sech": "cosh", "csch": "sinh", "coth": "tanh"}


class Renaming(NamedTuple):
    meanings: dict[Term, Term]  # each new unknown, with the part that it stands for
    relations: tuple[Term, ...]


def holds_any(term: Term, unknowns: Sequence[Term]) -> bool:
    return any(map(term.has, unknowns))


def with_reciprocals(term: Term) -> Term:
    """sec x as 1/cos x."""
    term = term.map(with_reciprocals)
    return app(_PARTNERS[term.op], *term.args) ** -1 if term.op in _PARTNERS else term


def as_power(number: Term) -> tuple[Term, Fraction]:
    """A positive constant as a power of the simplest base: 1/8 is 2 to the power −3."""
    base, exponent = base_and_exponent(number)
    if exponent.op != "num":
        return number, Fraction(1)
    if base.op != "num" or base.value <= 0 or base is ONE:
        return (base, exponent.value) if base is E else (number, Fraction(1))
    root, count = perfect_power(base.value)
    return num(root), count * exponent.value


def logarithms_in(term: Term, unknowns: Sequence[Term]) -> list[Term]:
    return list(dict.fromkeys(part for part in term.walk() if part.op == "log" and holds_any(part, unknowns)))


def common_base(term: Term, unknowns: Sequence[Term]) -> Term | None:
    """The base that every logarithm can be given with rational multipliers, if there is one."""
    logs = logarithms_in(term, unknowns)
    numbers = [
        side for log in logs for side in (log.args[0] if log.args[1].letters else log.args[1],) if not side.letters
    ]
    if len(set(numbers)) == 1:
        return numbers[0] if numbers[0] is not ONE else None
    roots = {as_power(number)[0] for number in numbers}
    return roots.pop() if len(roots) == 1 and ONE not in roots else None


def in_base(term: Term, base: Term, unknowns: Sequence[Term]) -> Term:
    term = term.map(lambda arg: in_base(arg, base, unknowns))
    if term.op == "log" and term.args[1] is not base and holds_any(term, unknowns):
        return app("log", term.args[0], base) / app("log", term.args[1], base)
    return term


def logarithms_apart(term: Term, unknowns: Sequence[Term], facts: Facts) -> Term:
    """Each logarithm as a sum of those of its factors, which keep modulus signs where their own signs are open."""
    table = {log: _apart(log, facts) for log in logarithms_in(term, unknowns) if not log.args[1].letters}
    return tidy(term.replace(table))


def _apart(log: Term, facts: Facts) -> Term:
    argument, base = log.args
    content, found = factors(argument)
    if not content:
        return log
    signs = {
        factor: 1 if facts.proves(">=", factor) else -1 if facts.proves("<=", factor) else 0 for factor, _ in found
    }
    odd = [factor for factor, n in found if n % 2]
    if len(unsigned := [factor for factor in odd if not signs[factor]]) == 1:  # the whole is positive
        signs[unsigned[0]] = (-1) ** (sum(signs[factor] < 0 for factor in odd) + (content < 0))
    elif not unsigned and (sum(signs[factor] < 0 for factor in odd) + (content < 0)) % 2:
        return log  # it has no value here
    terms = [apply("log", num(abs(content)), base)]
    for factor, n in found:
        size = factor if signs[factor] > 0 else negative(factor) if signs[factor] else apply("abs", factor)
        inner, exponent = base_and_exponent(size)
        if exponent is not ONE and (exponent.value.denominator % 2 == 0 or facts.proves(">", inner)):
            terms.append(mul(num(n), exponent, apply("log", inner, base)))
        else:
            terms.append(mul(num(n), apply("log", size, base)))
    return add(*terms)


def _rebuilt(term: Term, unknowns: Sequence[Term], raised: Callable[[Term, Fraction], Term]) -> Term:
    """The term, with `raised(base, exponent)` for each power of a part."""
    if not holds_any(term, unknowns):
        return term
    if term.op in ("add", "mul") or (term.args and term.op[0] in "=<>!"):
        return term.map(lambda arg: _rebuilt(arg, unknowns, raised))
    base, exponent = base_and_exponent(term)
    if exponent.op == "num":
        is_polynomial = all(kernel.op == "letter" for kernel in kernels(base) if holds_any(kernel, unknowns))
        if base.op == "add" and exponent.is_whole and (exponent.value > 0 or not is_polynomial):
            return _rebuilt(base, unknowns, raised) ** exponent
        return raised(base, exponent.value)
    if base.letters or Facts().signs(base) != {1}:
        return raised(term, Fraction(1))
    root, count = as_power(base)
    return app(
        "mul",
        ONE,
        *(
            raised(app("pow", root, rest), count * k) if holds_any(rest, unknowns) else power(base, mul(num(k), rest))
            for k, rest in map(split, expand(exponent).parts("add"))
        ),
    )


def renamed(relations: Sequence[Term], unknowns: Sequence[Term], taken: frozenset[str], most: int) -> Renaming | None:
    """Tidy relations as rational ones in at most so many parts. An unknown that is a part itself keeps its name."""
    exponents: dict[Term, list[Fraction]] = defaultdict(list)

    def note(base: Term, exponent: Fraction) -> Term:
        exponents[base].append(exponent)
        return ONE

    for relation in relations:
        _rebuilt(relation, unknowns, note)
    # Beside √(x − 1), x is the square of that root, and 1 more.
    within = {
        x: (base, line)
        for base, found in exponents.items()
        for x in unknowns
        if base.op == "add" and base.letters == {x.name} and x in exponents and common_measure(found).denominator > 1
        if (line := linear(base, x)) and all(n.denominator == 1 for n in exponents[x])
    }
    for x, (base, _) in within.items():
        del exponents[x]
        exponents[base].append(Fraction(1))
    if len(exponents) > most:
        return None
    units = {base: common_measure(found) * (1 if max(found) > 0 else -1) for base, found in exponents.items()}
    names: dict[Term, Term] = {}
    for base, unit in sorted(
        units.items(), key=lambda pair: (pair[0] in unknowns and pair[1] > 1, sorted(pair[0].letters))
    ):
        is_itself = base in unknowns and unit == 1
        names[base] = base if is_itself else fresh("letter", taken | {name.name for name in names.values()})

    def raised(base: Term, exponent: Fraction) -> Term:
        if base in within:
            whole, (slope, intercept) = within[base]
            return ((raised(whole, Fraction(1)) - intercept) / slope) ** exponent
        return names[base] ** (exponent / units[base])

    meanings = {name: power(base, num(units[base])) for base, name in names.items() if name is not base}
    return Renaming(meanings, tuple(tidy(_rebuilt(relation, unknowns, raised)) for relation in relations))
