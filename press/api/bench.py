"""Compare an answer with the one that a problem set expects."""

from collections.abc import Iterator
from itertools import product

from press.algebra.domain import is_satisfied
from press.algebra.exact import as_fraction, ball
from press.algebra.mode import working_in
from press.answer import Answer
from press.notation import Reading, read_formula
from press.terms import (
    FALSE,
    TRUE,
    Fraction,
    Outcome,
    OutOfTime,
    Term,
    Undecided,
    Undefined,
    all_of,
    alternatives,
    letters_in,
    num,
)

_PROBES = [num(Fraction(n, 4)) for n in range(-22, 23)]

Point = dict[Term, Term]


def disagreement(answer: Answer, expected: str) -> str:
    """How an answer differs from the expected one, or ""."""
    outcome = answer._outcome
    if outcome.status != "solved":
        return outcome.status
    problem = outcome.problem
    reading = Reading([x.name for x in problem.unknowns], problem.real, problem.degrees)
    with working_in(problem.real, problem.degrees, 30):
        for part in expected.split("|"):
            setting, _, text = part.rpartition(":")
            given = read_formula(setting.strip().removeprefix("at"), reading)[0].parts("and") if setting else ()
            formula = {"none": FALSE, "all": TRUE}.get(text.strip()) or read_formula(text, reading)[0]
            try:
                if fault := _compared(outcome, formula, {c.args[0]: c.args[1] for c in given}):
                    return f"{fault} {setting.strip()}".strip()
            except (Undecided, Undefined, OutOfTime):
                return "cannot be compared"
    return ""


def _compared(outcome: Outcome, expected: Term, at: Point) -> str:
    unknowns = outcome.problem.unknowns
    ours = [case.formula.replace(at).parts("and") for case in outcome.cases]
    theirs = [tuple(part.replace(at) for part in way) for way in alternatives(expected)]
    loose = {
        name
        for way in ours + theirs
        for name in letters_in(*way)
        if name not in unknowns and name.name in outcome.problem.formula.letters
    }
    if loose:  # parameters that the expected answer keeps as letters
        samples = (
            {name: num(Fraction(7 + 4 * i + 9 * k, 5)) for i, name in enumerate(sorted(loose, key=str))}
            for k in range(2)
        )
        return next(filter(None, (_compared(outcome, expected, at | sample) for sample in samples)), "")
    places = min((len(part.name.partition(".")[2]) for part in expected.walk() if part.op == "decimal"), default=12)
    for first, second, word in ((theirs, ours, "misses"), (ours, theirs, "has the extra solution")):
        for point in (point for way in first for point in _points(way, unknowns, {}, 2)):
            if not any(
                _is_close(point, other, places) for way in second for other in _points(way, unknowns, point, 24)
            ):
                return f"{word} " + ", ".join(f"{x} = {ball(point[x]).str(6, radius=False)}" for x in unknowns)
    return ""


def _points(way: tuple[Term, ...], unknowns: tuple[Term, ...], free: Point, reach: int) -> Iterator[Point]:
    """Points of one alternative. An unknown that it leaves free is taken from `free`, or else probed."""
    values = {part.args[0]: part.args[1] for part in way if part.op == "=" and part.args[0] in unknowns}
    conditions = all_of(part for part in way if not (part.op == "=" and part.args[0] in values))
    others = [name for name in letters_in(*way, *unknowns) if name not in values]
    ranges = [
        ([free[name]] if free else _PROBES) if name in unknowns else [num(k) for k in range(-reach, reach + 1)]
        for name in others
    ]
    for choice in product(*ranges):
        at = dict(zip(others, choice, strict=True))
        if is_satisfied(conditions, at):
            yield {x: values.get(x, x).replace(at) for x in unknowns}


def _is_close(first: Point, second: Point, places: int) -> bool:
    return all(as_fraction(ball(first[x] - second[x], 256).abs_upper()) <= Fraction(1, 10**places) for x in first)
