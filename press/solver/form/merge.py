"""The final form of an answer: families merged, no case inside another, and everything in order."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from functools import cmp_to_key
from itertools import product
from math import lcm, prod

from press.algebra.arithmetic import add, minus, mul, negative, over
from press.algebra.domain import domain
from press.algebra.exact import as_rational, ball, compare, floor_of, is_zero
from press.algebra.facts import Facts
from press.algebra.mode import MODE, memo
from press.algebra.neat import neat
from press.algebra.order import leading_coefficient
from press.algebra.polynomial import expand, linear, together
from press.algebra.tidy import tidy
from press.solver.cases.conditions import MOST_RESIDUES
from press.solver.cases.pruning import is_proved
from press.solver.working.goal import fresh
from press.terms import (
    HALF,
    RELATION_OF,
    SIGNS,
    ZERO,
    Case,
    Fraction,
    Term,
    Undecided,
    Undefined,
    app,
    bag,
    equation,
    integers_in,
    letter,
    negation,
    num,
    relation,
)

_MOST_TO_COMPARE = 60  # cases, pair by pair
_FEW_FAMILIES = 4


def merged(cases: Sequence[Case], unknowns: tuple[Term, ...], taken: frozenset[str]) -> list[Case]:
    cases = [_with_standard_integers(case, taken) for case in cases]
    if len(unknowns) == 1:
        cases = _merged_families(cases, unknowns[0])
    if len(cases) < 2:
        return cases
    cases = _joined_conditions(list({case.formula: case for case in cases}.values()))
    for i in range(len(cases)) if len(cases) <= _MOST_TO_COMPARE else ():
        cases[i] = _widened(cases[i], cases, unknowns)
    for case in sorted(cases, key=lambda case: -case.formula.size):
        rivals = [other for other in cases if other is not case and _may_hold(other, case)]
        if any(_lies_within(case, other) for other in rivals):
            cases = [other for other in cases if other is not case]
    return _ordered(cases, unknowns)


def as_worked(case: Case, found: Sequence[Case]) -> Case:
    """A family as the working left it, if merging only started it from another member."""
    if len(case.values) != 1 or len(case.integers) != 1 or case.when:
        return case
    if any(other.formula is case.formula for other in found):
        return case
    ((name, value),), (n,) = case.values.items(), integers_in(case.formula)
    line = linear(value, n)
    for other in found if line else ():
        own = linear(other.values[name], n) if name in other.values and not other.when else None
        turns = _ratio(minus(own[1], line[1]), line[0]) if line and own and own[0] is line[0] else None
        if turns is not None and turns.denominator == 1:
            return other
    return case


def _may_hold(other: Case, case: Case) -> bool:
    """A quick test: a number holds only a number that is near it, and merged families do not hold one another."""
    if len(case.values) == 1 and case.integers and not case.when and not other.when and other.values:
        return False
    pairs = [(value, other.values.get(name)) for name, value in case.values.items()]
    return all(
        b is None or b.letters or (bool(case.when) if a.letters else ball(a).overlaps(ball(b))) for a, b in pairs
    )


def _with_standard_integers(case: Case, taken: frozenset[str]) -> Case:
    """Call the integers n, m, k in turn, and let each count upwards."""
    if not case.formula.contains("integer"):
        return case
    table: dict[Term, Term] = {}
    for n in dict.fromkeys(part for part in case.formula.walk() if part.op == "integer"):
        new = fresh("integer", taken.union(*(term.letters for term in table.values())))
        lines = (linear(value, n) for value in case.values.values() if value.has(n))
        line = next(lines, None)
        table[n] = (
            -new if line and leading_coefficient(expand(line[0])) < 0 and not any(c.has(n) for c in case.when) else new
        )
    if all(old is new for old, new in table.items()):
        return case
    values = {name: neat(tidy(value.replace(table))) for name, value in case.values.items()}
    return Case(values, tuple(condition.replace(table) for condition in case.when))


@memo
def _ratio(top: Term, bottom: Term) -> Fraction | None:
    if (quotient := over(top, bottom)).op != "num":
        quotient = expand(quotient)
    return None if quotient.letters else as_rational(quotient, MOST_RESIDUES * 10)


def _merged_families(cases: list[Case], x: Term) -> list[Case]:
    """Families a + d·n whose offsets and steps are commensurable become as few as possible."""
    groups: dict[tuple[tuple[Term, ...], Term, Term, Term], list[tuple[Fraction, Fraction]]] = defaultdict(list)
    rest = []
    for case in cases:
        value = case.values.get(x.name)
        integers = integers_in(case.formula)
        line = (
            linear(value, integers[0])
            if value and len(integers) == 1 and not any(c.has(integers[0]) for c in case.when)
            else None
        )
        if line is None:
            rest.append(case)
            continue
        step, start = line
        for (when, _, origin, unit), members in groups.items():
            if (
                when == case.when
                and (d := _ratio(step, unit))
                and (a := _ratio(minus(start, origin), unit)) is not None
            ):
                members.append((a, abs(d)))
                break
        else:
            groups[case.when, integers[0], start, step].append((Fraction(0), Fraction(1)))
    families = [
        Case({x.name: _progression(add(origin, mul(num(a), unit)), mul(num(d), unit), n)}, when)
        for (when, n, origin, unit), members in groups.items()
        for a, d in _fewest(members)
    ]
    return families + rest


def _fewest(members: list[tuple[Fraction, Fraction]]) -> list[tuple[Fraction, Fraction]]:
    """Cover the same points with the largest progressions that fit. They overlap only if that makes them fewer."""
    scale = lcm(*(number.denominator for member in members for number in member))
    modulus = lcm(*(int(d * scale) for _, d in members))
    if len(members) == 1 or sum(modulus // int(d * scale) for _, d in members) > 20 * MOST_RESIDUES:
        return members
    points = {k for a, d in members for k in range(int(a * scale) % int(d * scale), modulus, int(d * scale))}

    def cover(may_overlap: bool) -> list[range]:
        chosen, uncovered = [], set(points)
        for step in (modulus // count for count in range(len(points), 0, -1) if modulus % count == 0):
            for progression in (range(start, modulus, step) for start in sorted({k % step for k in uncovered})):
                if (points if may_overlap else uncovered).issuperset(progression):
                    chosen.append(progression)
                    uncovered.difference_update(progression)
        for candidate in chosen[::-1] if may_overlap else ():
            if set().union(*(other for other in chosen if other is not candidate)).issuperset(candidate):
                chosen.remove(candidate)
        return chosen

    return [
        (Fraction(found.start, scale), Fraction(found.step, scale)) for found in min(cover(False), cover(True), key=len)
    ]


def _progression(start: Term, step: Term, n: Term) -> Term:
    """start + step·n, starting from the member nearest to 0, if that is no uglier."""
    start, step = neat(start), neat(step)
    if MODE.real and not start.letters and not step.letters:
        nearest = neat(add(start, mul(num(floor_of(minus(HALF, over(start, step)))), step)))
        start = nearest if nearest.size <= start.size + 2 else start
    return add(start, mul(step, n))


def _joined_conditions(cases: list[Case]) -> list[Case]:
    """Cases that differ only in the sign that they ask of one expression become one."""
    if len(cases) > _MOST_TO_COMPARE or not any(case.when for case in cases):
        return cases
    for i, first in enumerate(cases):
        for second in cases[i + 1 :] + cases[:i]:
            own, other = ([c for c in a.when if c not in b.when] for a, b in ((first, second), (second, first)))
            if len(own) != 1 or len(other) != 1 or own[0].args != other[0].args or first.integers != second.integers:
                continue
            signs = SIGNS[own[0].op] | SIGNS[other[0].op]
            joint = [relation(RELATION_OF[signs], *own[0].args)] if signs in RELATION_OF else []
            widened = Case(
                first.values,
                tuple(c for condition in first.when for c in (joint if condition is own[0] else [condition])),
            )
            if (
                (joint or not any(part.op == "pow" or len(part.args) == 1 for part in own[0].walk()))
                and _agree(second, widened)
                and _agree(widened, widened, second)
            ):
                return _joined_conditions([widened if case is first else case for case in cases if case is not second])
    return cases


def _widened(case: Case, cases: list[Case], unknowns: tuple[Term, ...]) -> Case:
    """Drop a ≠ 0 where the same formula serves for a = 0, as another case shows. Only the working divided by a."""
    for hole in case.when:
        if hole.op != "!=" or hole.args[0].op != "letter" or hole.args[1].letters or any(map(hole.has, unknowns)):
            continue
        at, rest = {hole.args[0]: hole.args[1]}, tuple(c for c in case.when if c is not hole)
        rivals = [other for other in cases if equation(*hole.args) in other.when]
        if not rivals:
            continue
        with suppress(Undefined, Undecided):
            special = Case(case.values, (equation(*hole.args), *(tidy(c.replace(at)) for c in rest)))
            needs = [need.replace(at) for part in (*rest, *case.values.values()) for need in domain(part)]
            wider = Case(case.values, rest)
            if any(_lies_within(special, other) and _lies_within(other, wider) for other in rivals) and all(
                is_proved(need, Facts(special.when)) for need in needs
            ):
                case = wider
    return case


def _pins(case: Case) -> dict[Term, Term]:
    pins = {c.args[0]: c.args[1] for c in case.when if c.op == "=" and c.args[0].op == "letter"}
    return pins | {letter(name): value for name, value in case.values.items()}


def _is_nought(term: Term) -> bool:
    return together(term)[0] is ZERO if term.letters else is_zero(term)


def _agree(case: Case, other: Case, where: Case | None = None) -> bool:
    """Whether `other` gives the values of `case`, and is defined, on the conditions of `where` or else of `case`."""
    at = _pins(where or case)
    facts = Facts((where or case).when)
    try:
        return case.values.keys() == other.values.keys() and all(
            all(is_proved(condition.replace(at), facts) for condition in domain(other.values[name]))
            and _is_nought(tidy((value - other.values[name]).replace(at)))
            for name, value in case.values.items()
        )
    except (Undecided, Undefined):
        return False


def _lies_within(case: Case, other: Case) -> bool:
    if not other.values.keys() <= case.values.keys():
        return False
    at, facts = _pins(case), Facts(case.when)
    try:
        gaps = [tidy((value - case.values[name]).replace(at)) for name, value in other.values.items()]
        integers = integers_in(other.formula)
        if len(integers) == 1 and not case.integers and gaps and (line := linear(gaps[0], integers[0])):
            index = _ratio(negative(line[1]), line[0])
            if index is None or index.denominator > 1:
                return False
            at |= {integers[0]: num(index)}
        return all(is_proved(condition.replace(at), facts) for condition in other.when) and all(
            _is_nought(tidy(gap.replace(at))) for gap in gaps
        )
    except (Undecided, Undefined):
        return False


def _position(case: Case, x: Term) -> Term | None:
    """Where a case starts on the line, if that is a number."""
    value = case.values.get(x.name)
    if value is None:
        ends = (side for c in case.when if x in c.args and c.op != "!=" for side in c.args if side is not x)
        value = next(ends, None)
    if value is None:
        return None
    value = value.replace(dict.fromkeys(integers_in(value), ZERO))
    return None if value.letters else value


def _ordered(cases: list[Case], unknowns: tuple[Term, ...]) -> list[Case]:
    """The typical values of the parameters first. Then real numbers ascending, before complex ones and families."""
    names = {x.name for x in unknowns}

    def setting(case: Case) -> tuple[Term, ...]:
        return tuple(c for c in case.when if c.letters - names - set(case.integers) and not c.letters & names)

    def order(a: Case, b: Case) -> int:
        if bool(a.integers) != bool(b.integers):
            return 1 if a.integers else -1
        for x in unknowns:
            first, second = _position(a, x), _position(b, x)
            if first is None or second is None:
                return 0
            try:
                if result := compare(first, second) if MODE.real else _complex_order(first, second):
                    return result
            except (Undecided, Undefined):
                return 0
        return len(a.when) - len(b.when)

    groups: dict[tuple[Term, ...], list[Case]] = defaultdict(list)
    for case in cases:
        groups[setting(case)].append(case)
    keys = sorted(groups, key=lambda when: sum(c.op == "=" for c in when))
    return [case for key in keys for case in sorted(groups[key], key=cmp_to_key(order))]


def _complex_order(first: Term, second: Term) -> int:
    """For showing only, so overlapping balls count as equal."""
    a, b = ball(first), ball(second)
    if a.imag.contains(0) != b.imag.contains(0):
        return -1 if a.imag.contains(0) else 1
    return next((1 if p > q else -1 for p, q in ((a.real, b.real), (a.imag, b.imag)) if not p.overlaps(q)), 0)


def covers_all_parameters(cases: Sequence[Case], unknowns: tuple[Term, ...]) -> bool:
    """Whether it is plain that some case applies, whatever the parameters are."""
    names = {x.name for x in unknowns}
    settings = list(
        dict.fromkeys(tuple(c for c in case.when if not c.letters & (names | set(case.integers))) for case in cases)
    )
    if len(settings) < 2 or prod(map(len, settings)) > 64:
        return False
    for escape in product(*settings):
        opposite = list(dict.fromkeys(map(negation, escape)))
        if all(Facts(opposite[:i]).decide(condition) is not False for i, condition in enumerate(opposite)):
            return False
    return True


def is_as_short(found: Sequence[Case], cases: Sequence[Case]) -> bool:
    """Whether merging only renamed integers, regrouped a few families, or saved no more than writing ± does."""
    integers = {n for case in cases for n in case.integers}
    if not integers or integers != {n for case in found for n in case.integers}:
        return False
    if len(integers) > 1:
        return len(found) == len(cases)
    values = {value for case in found for value in case.values.values() if len(case.values) == 1 and not case.when}
    if len(cases) < len(values) == len(found) <= _FEW_FAMILIES and _density(found) is _density(cases):
        return True  # they do not overlap
    mirrored = (value for value in values if (image := _mirrored(value)) is not value and image in values)
    return len(values) == len(found) > len(cases) == len(found) - sum(1 for _ in mirrored) // 2


def _density(families: Sequence[Case]) -> Term:
    """How many of their members a stretch of length 1 holds."""
    values = [value for case in families for value in case.values.values()]
    lines = [linear(value, n) for value in values for n in integers_in(value)]
    return tidy(bag("add", [1 / app("abs", line[0]) if line else values[0] for line in lines]))


def _mirrored(value: Term) -> Term:
    return tidy(-value.replace({n: -n for n in integers_in(value)}))
