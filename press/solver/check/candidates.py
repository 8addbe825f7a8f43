"""Check candidates in the problem as it was typed, domain included. No rule is used here."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from random import Random

from press.algebra.arithmetic import add, mul
from press.algebra.domain import domain, is_satisfied, is_true, seems_satisfied, seems_true, undefined_part
from press.algebra.facts import Facts
from press.algebra.neat import neat
from press.algebra.polynomial import linear
from press.algebra.tidy import tidy
from press.solver.cases.conditions import Simplifier, Way, residues
from press.solver.working.goal import Promise
from press.solver.working.hand import Hand
from press.solver.working.written import finished
from press.terms import (
    FALSE,
    MINUS_ONE,
    TRIGONOMETRIC,
    Case,
    Phrase,
    Step,
    Term,
    Undecided,
    Undefined,
    all_of,
    app,
    equation,
    integers_in,
    letters_in,
    num,
)

from .promises import is_broken, lacks_a_value
from .samples import sample_points
from .showing import both_sides, kept_in_domain, why_undefined
from .valuations import power_without_value

Values = Mapping[Term, Term]

_SAMPLES = 2
_UNEXPLAINED = "it fails, though no step said that it might add false roots"


def as_case(values: Values, when: tuple[Term, ...] = ()) -> Case:
    return Case({x.name: value for x, value in values.items()}, when)


@dataclass(eq=False)
class Checker:
    """Gathers the cases that solve `formula`, a conjunction, and what was said about the others."""

    formula: Term
    simplifier: Simplifier
    hand: Hand
    assuming: tuple[Term, ...] = ()
    cases: list[Case] = field(default_factory=list)
    rejected: list[Case] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    doubts: list[Phrase] = field(default_factory=list)
    promises: Sequence[Promise] = ()  # what the working says of the candidate in hand

    def admit(
        self, values: Values, conditions: tuple[Term, ...], given: tuple[Term, ...], promises: Sequence[Promise] = ()
    ) -> None:
        """Keep what is true of a candidate. It solves the problem where its `conditions`, the `given` relations
        and the problem's domain all hold, and this is then put to the test."""
        self.promises = promises
        try:
            remaining = letters_in(self.formula.replace(values))
            if not remaining and not any(value.letters for value in values.values()):
                self._point(values)
            elif len(remaining) == 1 and remaining[0].op == "integer":
                self._family(values, conditions, given, remaining[0])
            else:
                self._general(values, conditions, given)
        except Undecided as error:
            if power := power_without_value(self.formula, values):
                self._reject(values, Phrase("{} then has a negative base and an irrational exponent", power))
                return
            self.doubts.append(Phrase(f"{{}} could not be checked: {error}", as_case(values).formula))

    def _fault(self, at: Values, relations: tuple[Term, ...]) -> Phrase | None:
        """Why the relations fail at a point. Raises `Undecided` if no step allowed for that."""
        fault = self._failure(dict(at), relations)
        if fault and any(is_broken(promise, at) for promise in self.promises):
            raise Undecided(_UNEXPLAINED)
        return fault

    def _failure(self, at: dict[Term, Term], relations: tuple[Term, ...]) -> Phrase | None:
        for value in at.values():
            if undefined_part(value, {}):
                return Phrase("it is not a real number")
        for relation in sorted(relations, key=lambda relation: relation.op == "="):
            if part := undefined_part(relation, at):
                return why_undefined(relation, part, at, self.hand)
            placed = relation.replace(at)
            if not (seems_true(placed) if self._follows(relation, at) else is_true(placed)):
                if relation.op != "=":
                    return Phrase("it does not meet {}", relation)
                return both_sides(relation, at, self.hand, False) or Phrase("the sides of {} differ there", relation)
        return None

    def _follows(self, relation: Term, at: dict[Term, Term]) -> bool:
        """Whether the steps prove the equation here, so that substituting only tests them."""
        for promise in self.promises:
            conditions = all_of(promise.conditions)
            if promise.equation is relation and not conditions.replace(at).letters:
                with suppress(Undecided):
                    return is_satisfied(conditions, at)
        return False

    def _reject(self, values: Values, why: Phrase) -> None:
        case = as_case(values)
        if case not in self.rejected:
            self.rejected.append(case)
            self.steps.append(
                Step(
                    "reject",
                    case.formula,
                    FALSE,
                    Phrase("{} is rejected: " + why.template, case.map(self.hand.recall).formula, *why.terms),
                    "note",
                )
            )

    def _accept(self, case: Case, how: str) -> None:
        self.cases.append(case)
        self.steps.append(Step("accept", case.formula, case.formula, Phrase("{} " + how, case.formula), "note", 3))

    def _point(self, values: Values) -> None:
        if fault := self._fault(values, self.formula.parts("and")):
            self._reject(values, fault)
        else:
            self._accept(as_case(values), "satisfies the problem")

    def _family(self, values: Values, conditions: tuple[Term, ...], given: tuple[Term, ...], n: Term) -> None:
        """Test one member of each residue class, over a common period of the periodic relations."""
        periodic: tuple[Term, ...] = ()
        if all(not value.has(n) or linear(value, n) for value in values.values()):
            periodic = tuple(part for part in self.formula.parts("and") if residues(part.replace(values), n))
        modulus = residues(all_of(periodic).replace(values), n) if periodic else None
        if modulus is None:
            self._general(values, conditions, given)
            return
        faults = [
            self._fault({x: value.replace({n: num(k)}) for x, value in values.items()}, periodic)
            for k in range(modulus)
        ]
        others = tuple(part for part in self.formula.parts("and") if part not in periodic)
        # The conditions of the branch add nothing once every equation has been tested directly.
        needed = conditions if any(part not in given for part in others) else ()
        for k, fault in enumerate(faults if len(set(map(bool, faults))) > 1 else faults[:1]):
            at = {n: add(mul(num(modulus), n), num(k))} if len(set(map(bool, faults))) > 1 else {}
            members = {x: neat(tidy(value.replace(at))) for x, value in values.items()}
            if fault:
                self._reject(members, fault)
            elif not others:
                self._accept(as_case(members), "satisfies the problem over a whole period")
            else:
                self._general(
                    members,
                    tuple(c.replace(at) for c in needed),
                    tuple(part for part in given if part in others),
                    all_of(others),
                )

    def _general(
        self, values: Values, conditions: tuple[Term, ...], given: tuple[Term, ...], formula: Term | None = None
    ) -> None:
        """Work out the conditions on the letters that remain, and test the result at sample points."""
        for n in integers_in(*values.values()):
            terms = [*values.values(), *(c.replace(values) for c in conditions if c.op == "=")]
            waves = [part for term in terms for part in term.walk() if part.op in TRIGONOMETRIC and part.has(n)]
            if waves and (modulus := residues(all_of(waves), n)) in (2, 3, 4):  # sin(π/2 + πn) is 1, and then −1
                for at in ({n: add(mul(num(modulus), n), num(k))} for k in range(modulus)):
                    with suppress(Undefined):
                        members = {x: neat(tidy(value.replace(at))) for x, value in values.items()}
                        self._general(members, tuple(c.replace(at) for c in conditions), given, formula)
                return
        if self.promises and lacks_a_value(values, [*self.assuming, *domain(self.formula), *given, *conditions]):
            raise Undecided("it has no value for some of the cases that the working gives it for")
        needed = [*self.assuming, *(c for value in values.values() for c in domain(value))]
        needed += [c.replace(values) for c in (*domain(formula or self.formula), *given, *conditions)]
        before = len(self.cases)
        for way in self.simplifier.ways(needed):
            try:
                settled, when = self._settled(values, way)
            except Undefined:
                continue
            if not self.formula.replace(settled).letters:
                self._point(settled)
            elif unsolved := [c for c in when if c.op == "=" and all(name.op == "integer" for name in letters_in(c))]:
                self.doubts.append(Phrase("no method finds the integers for which {}", unsolved[0]))
            elif all(seems_satisfied(self.formula, at) for at in self._samples(settled, when)):
                self._accept(
                    as_case(settled, tuple(c for c in when if c not in self.assuming)),
                    "satisfies the problem at sample points",
                )
            else:
                self.doubts.append(
                    Phrase("{} failed its check", as_case(settled, when).formula if settled or when else self.formula)
                )
        if before == 0 < len(self.cases) and not any(c.op == "=" for c in conditions):
            self.steps += kept_in_domain(self.formula, values, (*conditions, *given), self.hand)
        is_limited = any(part.has(x) for part in given for x in values)
        if len(self.cases) == before and values and not is_limited and not self.doubts:
            self._drop(values, conditions)

    def _drop(self, values: Values, conditions: tuple[Term, ...]) -> None:
        """A candidate that only misses the conditions of its own case may still be a root in another."""
        inside = [c.replace(values) for c in (*(c for v in values.values() for c in domain(v)), *domain(self.formula))]
        if not conditions or next(self.simplifier.ways(inside), None) is None:
            self._reject(values, Phrase("it never lies in the domain"))
            return
        formula = as_case(values).formula
        why = Phrase("{} does not arise from the case {}", formula, all_of(conditions))
        self.steps.append(Step("reject", all_of([formula, *conditions]), FALSE, why, "note"))

    def _settled(self, values: Values, way: Way) -> tuple[Values, tuple[Term, ...]]:
        """The values and conditions of a case, once the letters that have been pinned down are put in."""
        facts, unknowns = Facts(way.conditions), self.simplifier.unknowns
        values = {**{x: value.replace(way.values) for x, value in values.items()}, **way.values}
        settled = {
            x: (neat if way.values else finished)(facts.without_abs(tidy(values[x]))) for x in unknowns if x in values
        }
        pins = [
            equation(name, value) for name, value in way.values.items() if name.op == "letter" and name not in unknowns
        ]
        used = set(integers_in(*settled.values(), *(c for c in way.conditions if len(c.letters) > 1), *pins))
        # Bounds on an integer that nothing depends on can be met, and say nothing.
        when = [
            c
            for c in way.conditions
            if not (c.op != "=" and c.args[0].op == "integer" and c.args[0] not in used and c.args[1].op == "num")
        ]
        return settled, (*pins, *_with_powers_of_minus_one(when))

    def _samples(self, values: Values, when: tuple[Term, ...]) -> Iterator[dict[Term, Term]]:
        free = [name for name in letters_in(self.formula, *values.values()) if name not in values]
        for at in sample_points(free, [*self.assuming, *when], _SAMPLES, Random(1)):
            yield at | {x: value.replace(at) for x, value in values.items()}


def _with_powers_of_minus_one(conditions: list[Term]) -> Iterator[Term]:
    """Plain notation says that negative numbers have a b-th power as |(−1)^b| = 1, which is false where undefined."""
    for condition in conditions:
        if not condition.contains("odd_ratio"):
            yield condition
            continue
        test = next(part for part in condition.walk() if part.op == "odd_ratio")
        if condition is not equation(test, 1):
            raise Undecided("a negative number is raised to a power that may or may not be real")
        elif not any(part is MINUS_ONE ** test.args[0] for other in conditions for part in other.walk()):
            yield equation(app("abs", MINUS_ONE ** test.args[0]), 1)
