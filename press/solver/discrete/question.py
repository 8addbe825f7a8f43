"""Relations that must all hold, in unknowns some of which are integers, and the ways to pass to an easier question.

The domain of the problem is among the relations, so tidying one of them loses nothing.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from press.algebra.domain import is_satisfied
from press.algebra.neat import neat
from press.algebra.order import split
from press.algebra.polynomial import expand, kernels
from press.algebra.tidy import tidy
from press.solver.single import Findings, Solver
from press.solver.working.goal import Toolkit, fresh
from press.terms import (
    FALSE,
    SIGNS,
    TRUE,
    Case,
    Phrase,
    Step,
    Term,
    Undefined,
    all_of,
    alternatives,
    bag,
    integers_in,
    leaf,
    letter,
    num,
)

from .lines import Range, always_said, branch, either, joined, line, method, stated, summing_up, within
from .values import without_idle_jumps

Values = dict[Term, Term]
RealSolver = Callable[[Solver, tuple[Term, ...]], Findings]

_MOST_LISTED = 12  # consecutive integers; more are given as a range
_MOST_MEMBERS = 40  # of a family
_MOST_BRANCHES = 12  # whose working is shown at the usual level


@dataclass(eq=False)
class Desk:
    """What stays the same throughout one problem."""

    toolkit: Toolkit
    real: RealSolver
    route: Callable[[Question], Findings]
    budget: int


@dataclass(frozen=True)
class Question:
    desk: Desk
    relations: tuple[Term, ...]
    unknowns: tuple[Term, ...]
    whole: frozenset[Term]
    taken: frozenset[str]
    silent: frozenset[Term] = frozenset()  # the relations that come from the domain, and get no lines
    history: tuple[frozenset[Term], ...] = ()
    is_unseen: bool = False  # nobody will read the working

    @cached_property
    def formula(self) -> Term:
        return all_of(self.relations)

    @cached_property
    def shown(self) -> Term:
        return all_of([part for part in self.relations if part not in self.silent] or self.relations)

    @cached_property
    def present(self) -> tuple[Term, ...]:
        return self.unknowns_in(self.formula)

    @cached_property
    def reals(self) -> tuple[Term, ...]:
        return tuple(x for x in self.present if x not in self.whole)

    @property
    def has_parameters(self) -> bool:
        return len(self.formula.letters) > len(self.present)

    @property
    def equations(self) -> list[Term]:
        return sorted((part for part in self.relations if part.op == "="), key=lambda part: part.size)

    def unknowns_in(self, term: Term) -> tuple[Term, ...]:
        return tuple(x for x in self.unknowns if term.has(x))

    def fresh(self, count: int = 1, preferred: str = "nmkjpqrst") -> list[Term]:
        found: list[Term] = []
        for _ in range(count):
            found.append(fresh("letter", self.taken | {x.name for x in found}, preferred))
        return found

    def without(self, spent: Collection[Term]) -> tuple[Term, ...]:
        return tuple(part for part in self.relations if part not in spent)

    def about(self, relations: Iterable[Term], new: Sequence[Term] = (), gone: Collection[Term] = ()) -> Question:
        """A later question. The `new` unknowns are integers."""
        return replace(
            self,
            relations=tuple(dict.fromkeys(part for relation in relations for part in relation.parts("and"))),
            unknowns=(*(x for x in self.unknowns if x not in gone), *new),
            whole=self.whole.union(new),
            taken=self.taken.union(x.name for x in new),
            history=(*self.history, frozenset(self.relations) | self.whole),
        )

    def solve(self) -> Findings:
        return self.desk.route(self)

    def solve_unseen(self) -> Findings:
        return replace(self, is_unseen=True).solve()

    def instead(self, spent: Collection[Term], formula: Term, *steps: Step, new: Sequence[Term] = ()) -> Findings:
        """Carry on with a formula in the place of some relations. It may hold `new` integers, for some value of which
        it is equivalent to them."""
        ways, rest = alternatives(formula), self.without(spent)
        is_silent = bool(spent) and self.silent.issuperset(spent)
        later = replace(self, silent=self.silent.union(*ways)) if is_silent else self
        parts = [self._back({}, new, later.about([*way, *rest], new).solve()) for way in ways]
        headings = [(Phrase("For {}", all_of(way)), all_of(way)) for way in ways]
        return after(steps, side_by_side(headings, parts))

    def put(
        self, values: Values, spent: Collection[Term], new: Sequence[Term] = (), more: Sequence[Term] = ()
    ) -> Findings:
        """Some unknowns have these values, which meet the `spent` relations. `more` must hold as well."""
        relations, silent, changed = [], set(self.silent), {}
        for old in (*self.without(spent), *more):
            used = {x: value for x, value in values.items() if old.has(x)}
            if (placed := put_into(old, used) if used else old) is FALSE:
                why = Phrase("{} is rejected: it does not meet {}", stated(used), old)
                return Findings(steps=[Step("reject", stated(used), FALSE, why, "note")])
            relations.append(placed)
            if old in self.silent:
                silent.add(placed)
            elif used and placed.letters:
                changed[old] = placed
        lines = []
        for group in [*([old] for old in changed if old.op == "="), [old for old in changed if old.op != "="]]:
            before, placed = all_of(group), all_of(changed[old] for old in group)
            used = {x: value for x, value in values.items() if before.has(x)}
            what = "these" if len(used) > 1 else "{}"
            terms = [stated(used)] * (len(used) == 1)
            lines += [line("put_in", before, placed, f"put {what} into {{}}", *terms, before)] * bool(group)
        later = replace(self.about(relations, new, values), silent=frozenset(silent))
        return self._back(values, new, after(lines, later.solve()))

    def _back(self, values: Values, new: Sequence[Term], found: Findings) -> Findings:
        """From the later unknowns to these. A new unknown that is still free becomes an arbitrary integer."""
        if not values and not new:
            return found
        cases, shown, is_worked = [], [], False
        for case in found.cases:
            at = _values(case)
            is_worked |= any(value.has(x) for value in values.values() for x in at)
            every = {x: value.replace(at) for x, value in values.items()} | at
            free = {x: leaf("integer", x.name) for x in new if x not in at}
            own = {x.name: plainest(every[x], free) for x in self.unknowns if x in every}
            cases.append(Case(own, tuple(condition.replace(free) for condition in case.when)))
            wanted = (x.name for x in self.unknowns if x in values or (x in at and not self.is_auxiliary(x)))
            shown.append(Case({name: own[name] for name in wanted}))
        if not is_worked:
            return replace(found, cases=cases)
        why = Phrase("put this into {}" if len(cases) == 1 else "put each into {}", stated(values))
        back = summing_up("substitute_back", either(found.cases), shown, why)
        return replace(found, cases=cases, steps=[*found.steps, *always_said(back)])

    def carry_on(self, found: Findings, spent: Collection[Term]) -> Findings:
        """`found` solves the `spent` relations. Keep what meets the others."""
        rest = self.without(spent)
        if not rest or not found.cases:
            return found
        if all(not case.when and not all_of(rest).replace(_values(case)).letters for case in found.cases):
            kept = [case for case in found.cases if is_satisfied(all_of(rest), _values(case))]
            failed = [c for c in rest if any(not is_satisfied(c, _values(case)) for case in found.cases)]
            why = Phrase("keep what meets {}" if kept else "none meets {}", all_of(failed))
            lines = always_said(summing_up("restrict", either(found.cases), kept, why)) * bool(failed)
            return replace(found, cases=kept, steps=[*found.steps, *lines])
        parts = [self.from_case(case, spent) for case in found.cases]
        result = side_by_side([(Phrase("For {}", case.formula), case.formula) for case in found.cases], parts)
        result.missing[:0], result.assuming[:0] = found.missing, found.assuming
        return after(found.steps, result)

    def from_case(self, case: Case, spent: Collection[Term]) -> Findings:
        letters = {n: letter(n.name) for n in integers_in(case.formula)}
        case = case.map(lambda term: term.replace(letters))
        return self.put(_values(case), spent, list(letters.values()), case.when)

    def is_auxiliary(self, x: Term) -> bool:
        return x not in self.desk.toolkit.unknowns

    def cases_of(self, x: Term, ranges: Iterable[Range]) -> list[Case]:
        most, cases = _MOST_MEMBERS if self.is_auxiliary(x) else _MOST_LISTED, []
        for low, high in joined(ranges):
            if low is not None and high is not None and high - low < most:
                cases += [Case({x.name: num(k)}) for k in range(low, high + 1)]
            else:
                cases.append(Case({}, within(x, (low, high)).parts("and")))
        return cases


def _values(case: Case) -> Values:
    return {letter(name): value for name, value in case.values.items()}


def plainest(value: Term, integers: Values | None = None) -> Term:
    """With arbitrary `integers` for some letters: 2 − z + 3n, but n² + 1."""
    integers = {letter(n.name): n for n in integers_in(value)} | (integers or {})
    value = tidy(value.replace({n: plain for plain, n in integers.items()}))
    value = tidy(without_idle_jumps(value, integers))
    is_polynomial = all(kernel.op == "letter" for kernel in kernels(value))
    value = expand(value) if is_polynomial else neat(value)
    if not is_polynomial or any(split(part)[1].args for part in value.parts("add")):
        return value.replace(integers)
    return _positive_first(tidy(value.replace(integers)))


def _positive_first(total: Term) -> Term:
    parts = total.parts("add")
    first = next((part for part in parts if split(part)[0] > 0 and not part.contains("integer")), parts[0])
    return bag("add", [first, *(part for part in parts if part is not first)])


def put_into(relation: Term, values: Values) -> Term:
    """The relation with the values in it. If no letter is left, it is `TRUE` or `FALSE`."""
    placed = relation.replace(values)
    if not placed.letters:
        return TRUE if is_satisfied(placed, {}) else FALSE
    try:
        placed = tidy(placed)
        return placed.map(_positive_first) if placed.op in SIGNS else placed
    except Undefined:
        return FALSE


def after(steps: Iterable[Step], found: Findings) -> Findings:
    return replace(found, steps=[*steps, *found.steps])


def side_by_side(headings: Sequence[tuple[Phrase, Term]], parts: Sequence[Findings]) -> Findings:
    """The union of some branches, each with its heading and its condition."""
    if len(parts) == 1:
        return parts[0]
    found = Findings()
    for (heading, condition), part in zip(headings, parts, strict=True):
        found.cases += part.cases
        found.rejected += part.rejected
        found.missing += part.missing
        found.assuming += part.assuming
        if len(part.steps) == 1 and part.steps[0].name == "reject":
            found.steps += part.steps
        elif part.steps:
            found.steps.append(branch(heading, condition, part.cases, part.steps))
    if len(found.steps) > _MOST_BRANCHES:
        detail = tuple(replace(step, level=3) for step in found.steps[2:])
        rest = Step("as_before", TRUE, either(found.cases), Phrase("in the same way"), substeps=detail)
        found.steps[2:] = [method("other_cases", f"Work the other {len(detail)} cases", rest)]
    return found
