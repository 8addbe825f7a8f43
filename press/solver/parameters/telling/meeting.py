"""Where the two sides meet: each piece of the problem is cleared of fractions and radicals, down to a polynomial."""

from collections.abc import Iterator, Sequence

from press.algebra.arithmetic import power
from press.algebra.order import split
from press.algebra.polynomial import factorised
from press.solver.working.written import is_divisor, shape
from press.terms import ONE, Phrase, Step, Term, all_of, any_of, app, bag, equation, num, relation

from ..exact.boundaries import Boundary
from ..exact.formulas import closed_forms, in_powers, is_plain, upright
from ..exact.polynomials import Poly, constant
from ..exact.values import PIECEWISE, as_term
from .words import note, section

_MOST_PIECES = 8
_PIECES = {
    "abs": "remove the modulus signs",
    "sign": "put in the sign",
    "min": "take the smaller",
    "max": "take the larger",
}


def meeting(boundaries: Sequence[Boundary], letters: Sequence[Term], names_roots: bool = True) -> list[Step]:
    """If roots are only to be counted, nothing is said of how those of a cubic are written."""
    x, sections = letters[-1], []
    sides = [b for b in boundaries if b.kind == "sides" and b.source.has(x)]
    for source in dict.fromkeys(b.source for b in [b for b in sides if b.part.op == "="] or sides):
        pieces = [b for b in boundaries if b.source is source]
        if x in source.args and len(pieces) == 1 and all(factor.degree == 1 for factor in pieces[0].factors):
            continue  # a bound such as x > 0
        lines = [line for piece in pieces for line in _piece(piece, letters, len(pieces) <= _MOST_PIECES)]
        hard = {f.degree for b in pieces for f in b.factors if f.level == len(letters) - 1 and not is_plain(f, letters)}
        if 3 in hard and names_roots:
            lines.append(note(Phrase("a cubic has three real roots by Viète's formula, or else one by Cardan's")))
        if hard - {3} and names_roots:
            lines.append(
                note(Phrase("this does not factorise further: rootof numbers its real roots from 0, ascending"))
            )
        if any(len(piece.stages) > 1 for piece in pieces):
            lines.append(note(Phrase("removing a root sign can add false roots, so each is tested below")))
        elif len(pieces) > 1 and lines:
            lines.append(note(Phrase("a root counts only where its own case holds, so each is tested below")))
        heading = Phrase("Find the candidates") if pieces[0].part.op == "=" else Phrase("Find where {}", source)
        ends = [line.after for line in lines if line.kind == "case"] or [s.after for s in lines if s.kind == "rule"][
            -1:
        ]
        sections += [section("critical_points", heading, source, any_of(ends or [source]), lines)] if lines else []
    return sections


def _piece(boundary: Boundary, letters: Sequence[Term], is_shown: bool) -> list[Step]:
    lines = list(_lines(boundary, letters))
    if not boundary.conditions:
        return lines
    kinds = dict.fromkeys(part.op for part in boundary.source.walk() if part.op in PIECEWISE)
    first = Step("take_piece", boundary.source, boundary.piece, Phrase(", and ".join(_PIECES[op] for op in kinds)))
    why, after = Phrase("If {}", all_of(boundary.conditions)), (lines or [first])[-1].after
    level = 2 if is_shown else 3
    return [Step("case", boundary.source, after, why, "case", level, False, boundary.conditions, (first, *lines))]


def _lines(boundary: Boundary, letters: Sequence[Term]) -> Iterator[Step]:
    x, line = letters[-1], boundary.piece
    for name, after, why, conditions in _rewritings(boundary, letters):
        if shape(after) is not shape(line):
            yield Step(name, line, after, why, equivalent=False, conditions=conditions)
            line = after
    holding = [upright(factor) for factor in boundary.factors if factor.level == len(letters) - 1]
    if not boundary.stages[-1]:
        yield note(Phrase("this holds for every {}", x), line)
    elif not holding:
        yield note(Phrase("{} has gone, so this gives no critical point", x), line)
    for poly in holding if boundary.stages[-1] else ():
        if is_plain(poly, letters) and not closed_forms(poly, letters):
            yield note(Phrase("{} is never 0", in_powers(poly, letters)), line)


def _rewritings(boundary: Boundary, letters: Sequence[Term]) -> Iterator[tuple[str, Term, Phrase, tuple[Term, ...]]]:
    x, meanings = letters[-1], boundary.meanings
    has_fractions = any(is_divisor(part) and part.letters for part in boundary.piece.walk())
    cleared = "clear the fractions, and " * has_fractions
    for stage in boundary.stages[:-1]:
        radical, (rest, *multiples) = meanings[stage.level], stage.coefficients
        index = radical.args[1].value.denominator
        if len(multiples) == 1:
            factor = multiples[0]
            rest = -rest if upright(factor) == factor else rest
            outside, other = factorised(as_term(upright(factor), meanings)), _positive_first(as_term(rest, meanings))
            alone = equation(bag("mul", [*[outside] * (outside is not ONE), radical]), other)
            yield "root_alone", alone, Phrase(cleared + "get the term with {} alone", radical), ()
            raised = [*[power(outside, num(index))] * (outside is not ONE), radical.args[0]]
            why = Phrase({2: "square both sides", 3: "cube both sides"}.get(index, f"raise to the power {index}"))
            both = equation(bag("mul", raised), other ** num(index) if other.args else power(other, num(index)))
            yield "raise_both_sides", both, why, ()
            cleared = "clear the fractions, and " * any(map(is_divisor, radical.args[0].walk()))
        else:
            cleared = "multiply by the conjugates, to remove the root signs, and "
    last = boundary.stages[-1]
    if not last:
        return
    content, found = last.factorised
    whole = upright(last / constant(content)) if found else last
    why = (
        Phrase(cleared + "collect the powers of {}", x)
        if whole.level == len(letters) - 1
        else Phrase(cleared + "simplify")
    )
    yield "collect_powers", equation(in_powers(whole, letters)), why, ()
    holding = [upright(factor) for factor, _ in found if factor.level == len(letters) - 1]
    if holding and (len(found) > 1 or found[0][1] > 1):
        parts = [(in_powers(upright(factor), letters), n) for factor, n in found]
        product = bag("mul", [app("pow", part, num(n)) if n > 1 else part for part, n in parts])
        yield "factorise", equation(product), Phrase("factorise"), ()
    if holding and all(is_plain(poly, letters) for poly in holding):
        roots = [equation(x, root) for poly in holding for root in closed_forms(poly, letters)]
        leading = [as_term(upright(factor), letters) for factor in last.coefficients[-1].factors]
        needs = tuple(relation("!=", factor) for factor in leading)
        if roots:
            yield "solve_factors", any_of(roots), _how_solved(holding, x), needs


def _how_solved(polys: Sequence[Poly], x: Term) -> Phrase:
    if any(poly.degree == 2 and poly.coefficients[1] for poly in polys):
        return Phrase("the quadratic formula" + ", and the other factors" * (len(polys) > 1))
    return Phrase("solve each factor for {}" if len(polys) > 1 else "solve for {}", x)


def _positive_first(term: Term) -> Term:
    return bag("add", sorted(term.parts("add"), key=lambda part: split(part)[0] < 0))
