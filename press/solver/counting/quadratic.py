"""Count the roots of a quadratic by its discriminant, and those of a linear equation by its coefficient."""

from collections.abc import Iterator

from press.algebra.exact import sign
from press.algebra.facts import Facts
from press.algebra.neat import neat
from press.algebra.order import leading_coefficient
from press.algebra.polynomial import coefficients, expand, from_coefficients
from press.algebra.tidy import difference, tidy
from press.solver.parameters.telling.words import note, section
from press.solver.working.written import shape
from press.terms import ZERO, Phrase, Step, Term, Undefined, all_of, any_of, bag, equation, num, relation

from .question import Finding, Question

_SIGNS = {0: ("<", "no real root", "negative"), 1: ("=", "one root", "0"), 2: (">", "two distinct roots", "positive")}


def by_discriminant(question: Question) -> Finding | None:
    x, main = question.x, question.main
    found = coefficients(difference(main), x) if main and not question.limits else None
    if main is None or found is None or not found.keys() <= {0, 1, 2}:
        return None
    side = -1 if found and leading_coefficient(expand(found[max(found)])) < 0 else 1
    c, b, a = (expand(tidy(side * found.get(n, ZERO))) for n in range(3))
    standard = equation(_in_powers([c, b, a], x))
    lines = []
    if shape(standard) is not shape(main):
        lines.append(Step("collect_powers", main, standard, Phrase("bring everything to the left, in powers of {}", x)))
    if not a.letters and not sign(a):
        ways = _linear(b, c, question.wanted)
        why = Phrase("it has one root if {}; if not, it has none or else every {} is one", relation("!=", b), x)
        lines += [note(why), *(Step("count_roots", way, way, Phrase(f"for {question.roots}")) for way in ways)]
        return Finding(
            [section("discriminant", Phrase("Look at the coefficient of {}", x), main, any_of(ways), lines)], ways=ways
        )
    ways, steps = [], []
    may_vanish = not Facts(question.given).proves("!=", a)
    if may_vanish:
        special, ways = _degenerate(question, standard, a, b, c)
        heading = Phrase("See what happens if the coefficient of {} is 0", x**2)
        steps, lines = [section("degenerate", heading, main, any_of(ways), [*lines, *special])], []
    lines += _discriminant(a, b, c, question.wanted, standard)
    condition = lines[-1].after if question.wanted in _SIGNS else None
    ways = [all_of([condition, *[relation("!=", a)] * may_vanish]), *ways] if condition else ways
    heading = Phrase("Otherwise use the discriminant" if may_vanish else "Use the discriminant")
    return Finding([*steps, section("discriminant", heading, main, any_of(ways), lines)], ways=ways, worked=condition)


def _in_powers(by_power: list[Term], x: Term) -> Term:
    parts = [from_coefficients({n: c}, x) for n, c in enumerate(by_power) if c is not ZERO]
    return bag("add", [term for part in parts[::-1] for term in part.parts("add")])


def _linear(b: Term, c: Term, wanted: int) -> list[Term]:
    return {0: [all_of([equation(b), relation("!=", c)])], 1: [relation("!=", b)]}.get(wanted, [])


def _degenerate(question: Question, standard: Term, a: Term, b: Term, c: Term) -> tuple[list[Step], list[Term]]:
    """The working where a = 0, and the ways in which that gives the number of roots that is wanted."""
    x, ways = question.x, [all_of([equation(a), way]) for way in _linear(b, c, question.wanted)]
    name, *others = question.parameters
    found = None if others else question.solver(name).equation(equation(a), ())
    if (
        not found
        or found.missing
        or any(not case.values or case.formula.letters != {name.name} for case in found.cases)
    ):
        why = Phrase(
            "if {} the equation is {}, which has one root unless {}",
            equation(a),
            equation(_in_powers([c, b], x)),
            equation(b),
        )
        return [note(why)], ways
    lines, ways = [], []
    for case in found.cases:
        try:
            rest = [neat(tidy(part.replace({name: case.values[name.name]}))) for part in (c, b)]
        except Undefined:
            continue
        count = 1 if sign(rest[1]) else 0 if sign(rest[0]) else None
        words = {1: "it is linear, with one root", 0: "there is no root", None: "every number is a root"}[count]
        line = equation(_in_powers(rest, x))
        lines.append(note(Phrase("if {} the equation is {}: " + words, case.formula, line), standard))
        ways += [case.formula] * (count == question.wanted)
    return lines or [note(Phrase("{} is never 0", a))], ways


def _discriminant(a: Term, b: Term, c: Term, wanted: int, standard: Term) -> Iterator[Step]:
    if wanted not in _SIGNS:
        yield note(Phrase("a quadratic has at most two roots"), standard)
        return
    op, roots, word = _SIGNS[wanted]
    put = b**2 - bag("mul", [num(4), a, c])
    line = relation(op, put)
    yield Step("discriminant_sign", line, line, Phrase(f"a quadratic has {roots} when its discriminant is {word}"))
    plain = expand(tidy(put))
    if plain is not put:
        yield Step(
            "discriminant_value",
            line,
            relation(op, plain),
            Phrase("multiply out, and collect like terms" if plain.letters else "work it out"),
        )
