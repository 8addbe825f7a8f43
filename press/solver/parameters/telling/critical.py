"""The critical values of the parameters, each with the reason why something can change there."""

from collections.abc import Collection, Sequence

from press.algebra.neat import length
from press.algebra.polynomial import factorised
from press.terms import Phrase, Step, Term, any_of, equation, num

from ..exact.cells import Cell, Decomposition, Origin
from ..exact.formulas import closed_forms, in_powers, upright
from ..exact.polynomials import Poly
from ..exact.values import as_term
from ..study import Study
from .words import chain, note, section

_LONGEST = 34  # in ink: a polynomial that is quoted in a reason
_MOST_LINES = 24


def polys_at(cell: Cell, places: Collection[int]) -> list[Poly]:
    """For each of these roots over a cell, the simplest polynomial that has it."""
    found = ([cell.sources[poly] for poly, own in cell.places.items() if place in own] for place in sorted(places))
    return list(dict.fromkeys(min(polys, key=lambda poly: poly.degree) for polys in found if polys))


def critical_values(study: Study, chosen: Sequence[Poly]) -> list[Step]:
    """Those of the `chosen` polynomials, in the parameters, are the ones at which the answer is seen to change."""
    decomposition, parameters = study.decomposition, study.parameters
    others = [poly for poly in decomposition.origins if poly.level in study.levels and poly not in chosen]
    by_reason: dict[tuple[str, tuple[Term, ...]], list[Term]] = {}
    for poly in chosen[:_MOST_LINES]:
        why = _reason(decomposition, poly)
        by_reason.setdefault((why.template, why.terms), []).append(_values(study, poly))
    lines = [
        Step("critical_value", where, where, Phrase("at {}, " + words, where, *terms), "note")
        for (words, terms), found in by_reason.items()
        for where in [any_of(found)]
    ]
    if not lines:
        return []
    after = any_of(line.after for line in lines)
    if len(chosen) > _MOST_LINES:
        lines.append(note(Phrase(f"and {len(chosen) - _MOST_LINES} more, in the same way")))
    if idle := [_values(study, poly) for poly in others[:_MOST_LINES] if _has_roots(study, poly)]:
        level = 2 if len(parameters) == 1 and length(any_of(idle)) <= _LONGEST else 3
        lines.append(note(Phrase("the tests show no change at {}", any_of(idle)), level=level))
    heading = chain([Phrase("Find the critical values of"), chain(parameters, " and ")], " ")
    return [section("critical_values", heading, decomposition.formula, after, lines)]


def _has_roots(study: Study, poly: Poly) -> bool:
    return poly.level > study.levels.start or bool(study.top.places.get(poly))


def _values(study: Study, poly: Poly) -> Term:
    letters = study.decomposition.letters
    name, before = letters[poly.level], equation(in_powers(upright(poly), letters))
    if poly.level == study.levels.start:
        values = [study.name(study.top, place) for place in study.top.places[poly]]
    else:
        values = closed_forms(poly, letters) if poly.degree == 1 and poly.coefficients[1].level < 0 else []
    is_solved = bool(values) and all(value.op != "rootof" for value in values)
    return any_of(equation(name, value) for value in values) if is_solved else before


def _reason(decomposition: Decomposition, poly: Poly) -> Phrase:
    x = decomposition.letters[-1]
    for boundary in (b for b in decomposition.boundaries if poly in b.factors):
        if boundary.source.has(x):
            return Phrase("every {} is a candidate for {}", x, boundary.piece)
        if boundary.kind == "sides":
            return Phrase("the sides of {} are equal", boundary.part)
        return Phrase("the domain of {} ends" if boundary.kind == "domain" else "{} changes its form", boundary.part)
    reasons = [_origin(origin, decomposition.letters) for origin in decomposition.origins[poly]]
    return min(reasons, key=lambda why: sum(map(length, why.terms)) + 99 * (not why.terms))


def _origin(origin: Origin, letters: Sequence[Term]) -> Phrase:
    first, *rest = sorted(map(upright, origin.polys), key=lambda poly: poly.degree)
    x, written = letters[first.level], [in_powers(poly, letters) for poly in (first, *rest)]
    if origin.kind == "leading":
        value = as_term(first.coefficients[-1], letters)
        return Phrase("the coefficient of {}, {}, is 0", x ** num(first.degree) if first.degree > 1 else x, value)
    if origin.kind == "trailing":
        return Phrase("every coefficient of a polynomial in {} may be 0", x)
    quoted = [
        Phrase("{}", term) if length(term) <= _LONGEST else _kind(poly)
        for term, poly in zip(written, (first, *rest), strict=True)
    ]
    if origin.kind == "discriminant":
        value = factorised(as_term(origin.value, letters))
        size = [
            Phrase("its discriminant, {}, is 0", value)
            if length(value) <= _LONGEST
            else Phrase("its discriminant is 0")
        ]
        return chain([chain([quoted[0], Phrase("has a double root")], " "), *size], ": ")
    if first.degree > 1:
        return chain([chain(quoted, " and "), Phrase("have a common root")], " ")
    point = closed_forms(first, letters)[0]
    if rest[0].degree == 1:
        return Phrase("{} and {} coincide", equation(x, point), equation(x, closed_forms(rest[0], letters)[0]))
    return chain([Phrase("{} is a root of", equation(x, point)), quoted[1]], " ")


def _kind(poly: Poly) -> Phrase:
    kinds = {1: "the linear factor", 2: "the quadratic", 3: "the cubic", 4: "the quartic"}
    return Phrase(kinds.get(poly.degree, f"the polynomial of degree {poly.degree}"))
