"""Cases on one parameter, of any kind of problem, cut where their conditions end so that no two ranges overlap."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from press.algebra.domain import is_satisfied, undefined_part
from press.algebra.exact import is_zero
from press.algebra.neat import length, neat
from press.algebra.tidy import tidy
from press.solver.cases.regions import Span, Zeros, joined, region
from press.terms import Case, Term, Undecided, Undefined, all_of, any_of, equation

Cell = tuple[Span, Term, tuple[int, ...]]  # with a point of it, and the numbers of the cases that hold there


def setting_of(case: Case, a: Term) -> tuple[Term, ...]:
    return tuple(condition for condition in case.when if condition.letters == {a.name})


def cells_of(cases: Sequence[Case], a: Term, zeros: Zeros, edges: Sequence[Term] = ()) -> list[Cell]:
    """The line of the parameter, which is also cut where any of the `edges` change. Raises `Undecided`."""
    settings = [all_of(setting_of(case, a)) for case in cases]
    marks = [equation(*part.args) for formula in (*settings, *edges) for part in formula.parts("and") if part.has(a)]
    if any(part.op in ("or", "odd_ratio") for formula in settings for part in formula.walk()):
        raise Undecided("the conditions on the parameter are not ranges")
    found = region(any_of(marks), a, zeros)
    if found.period:
        raise Undecided("the conditions on the parameter repeat without end")
    return [
        (span, point, tuple(at for at, setting in enumerate(settings) if is_satisfied(setting, {a: point})))
        for span, point, _ in found.cells
    ]


def distinct(cases: Sequence[Case], at: dict[Term, Term]) -> list[Case]:
    """Points, at a value of the parameter, each once and in its shortest form."""
    found: list[Case] = []
    for case in cases:
        if any(undefined_part(value, at) for value in case.values.values()):
            raise Undecided("a root has no value")
        put = Case({name: neat(tidy(value.replace(at))) for name, value in case.values.items()})
        same = next((place for place, other in enumerate(found) if _is_same(put, other)), None)
        if same is None:
            found.append(put)
        else:
            found[same] = min(found[same], put, key=lambda point: length(point.formula))
    return found


def _is_same(first: Case, second: Case) -> bool:
    return all(
        value is second.values[name] or is_zero(value - second.values[name]) for name, value in first.values.items()
    )


def is_point(case: Case, a: Term, unknowns: Sequence[Term]) -> bool:
    return len(case.values) == len(unknowns) and not case.integers and case.when == setting_of(case, a)


def in_ranges(cases: Sequence[Case], a: Term, unknowns: Sequence[Term], zeros: Zeros) -> list[Case]:
    """The same solutions, with the ranges in order. Raises `Undecided`."""
    cells = cells_of(cases, a, zeros)
    contents = [holding for _, _, holding in cells]
    special: dict[int, list[Case]] = {}
    for place, (_, point, holding) in list(enumerate(cells))[1::2]:
        beside = (contents[place - 1], contents[place + 1])
        if holding not in beside and all(is_point(cases[n], a, unknowns) for n in holding):
            with suppress(Undecided, Undefined):
                special[place] = own = distinct([cases[n] for n in holding], {a: point})
                contents[place] = next(
                    n for n in (*beside, holding) if n is holding or _serves(cases, n, own, a, point)
                )
                if contents[place] is not holding:
                    del special[place]
    rows = []
    for holding in filter(None, dict.fromkeys(contents)):
        marked = [
            (span, point, contents[at] == holding and at not in special) for at, (span, point, _) in enumerate(cells)
        ]
        own = [replace(cases[n], when=tuple(c for c in cases[n].when if c.letters != {a.name})) for n in holding]
        rows += [(span, own) for span in joined(marked)]
    rows += [(cells[place][0], own) for place, own in special.items()]
    starts = {(span.low, span.has_low): place for place, (span, _, _) in enumerate(cells)}
    rows.sort(key=lambda row: starts[row[0].low, row[0].has_low])
    return [replace(case, when=(*span.conditions(a), *case.when)) for span, own in rows for case in own]


def _serves(cases: Sequence[Case], holding: Sequence[int], wanted: list[Case], a: Term, point: Term) -> bool:
    """Whether the formulas of a neighbouring range give just these points at its end."""
    with suppress(Undecided, Undefined):
        if all(
            cases[n].values.keys() == p.values.keys()
            and cases[n].when == setting_of(cases[n], a)
            and not cases[n].integers
            for n in holding
            for p in wanted
        ):
            found = distinct([cases[n] for n in holding], {a: point})
            return len(found) == len(wanted) and all(any(_is_same(p, q) for q in found) for p in wanted)
    return False
