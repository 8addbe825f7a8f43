"""One use of a method, written down as it is made."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from copy import copy

from press.algebra.arithmetic import minus, negative
from press.algebra.exact import as_rational
from press.algebra.facts import Facts
from press.algebra.mode import MODE, tick
from press.algebra.neat import formal_root, polish
from press.algebra.order import leading_coefficient
from press.algebra.polynomial import coefficients, expand, kernels_in, linear
from press.algebra.tidy import difference, tidy
from press.prolog import Use
from press.terms import (
    CONVERSE,
    HALF,
    SIGNS,
    ZERO,
    Deferred,
    Phrase,
    Step,
    Term,
    Undecided,
    Undefined,
    any_of,
    app,
    equation,
    letters_in,
)

from .goal import Goal

_ARRANGING = {
    "gathered": "bring the terms in {} to the left",
    "together": "bring the terms in {} to the left",
    "balanced": "put one term on each side",
}
_MOST_REWRITES = 80


def _matching(use: Use, before: Term, back: Mapping[Term, Term]) -> Phrase:
    bindings = [equation(v, value.replace(back)) for v, value in zip(use.rule.variables, use.bindings, strict=True)]
    template = "{} matches {}, with " + ", ".join("{}" for _ in bindings)
    return Phrase(template, use.rule.rewrites[0].left, before, *bindings)


class Move:
    """Steps from a goal's relation to `current`, and what they depend on."""

    def __init__(self, goal: Goal) -> None:
        self.goal, self.x, self.current = goal, goal.x, goal.relation
        self.steps: tuple[Step, ...] = ()
        self.needs: tuple[Term, ...] = ()  # open conditions: the search splits on them
        self.carried: tuple[Term, ...] = ()  # conditions that every solution of `current` must also meet
        self.stands_for: tuple[Term, Term] | None = None  # a new unknown, and its meaning
        self.is_final = False  # `current` is left for the sign table

    def fork(self) -> Move:
        return copy(self)

    def show(
        self, name: str, after: Term, why: str, *terms: Term, equivalent: bool = True, conditions: tuple[Term, ...] = ()
    ) -> Move:
        """Write `after` down just as it stands."""
        if after is not self.current:
            self.steps += (
                Step(name, self.current, after, Phrase(why, *terms), equivalent=equivalent, conditions=conditions),
            )
            self.current = after
        return self

    def step(
        self, name: str, after: Term, why: str, *terms: Term, equivalent: bool = True, conditions: tuple[Term, ...] = ()
    ) -> Move:
        return self.show(name, self._polished(after), why, *terms, equivalent=equivalent, conditions=conditions)

    def written(self, name: str, raw: Term, why: str, *terms: Term, equivalent: bool = True) -> Move:
        """Write `raw` down with its brackets, and tidy it without a line of its own."""
        after = self._polished(raw)
        if after is not self.current:
            self.show(name, raw, why, *terms, equivalent=equivalent)
            self.steps += (Step("tidy", raw, after, Phrase("tidy"), level=3),) * (after is not raw)
            self.current = after
        return self

    def _polished(self, term: Term) -> Term:
        toolkit = self.goal.toolkit
        return polish(toolkit.unfold_constants(term, self.x) if toolkit.functions else term, self.x)

    def expand(self, why: str = "multiply out") -> Move:
        return self.step("expand", tidy(self.current).map(expand), why)

    def to_zero(self) -> Move:
        left, right = tidy(self.current).args
        if left is ZERO and self.current.op == "=":
            return self.step("swap_sides", equation(right), "exchange the sides")
        return self.step("gather", app(self.current.op, minus(left, right), ZERO), "bring everything to the left")

    def require(self, condition: Term) -> bool:
        """Depend on a condition, unless it is refuted."""
        verdict = self.goal.facts.given(*self.needs).decide(condition)
        if verdict is None and condition not in self.needs:
            self.needs += (condition,)
        return verdict is not False

    def let(self, unknown: Term, meaning: Term, relation: Term, why: str = "let {} = {}", *terms: Term) -> Move:
        """Change the unknown. A polynomial in the new one is set equal to zero on the same line."""
        self.stands_for, self.x = (unknown, meaning), unknown
        relation = tidy(relation)
        gap = difference(relation)
        if relation.args[1] is not ZERO and gap is expand(gap) and kernels_in(gap, unknown) == [unknown]:
            powers = coefficients(gap, unknown) or {}
            if len(powers) > 2 and min(powers) >= 0:
                relation = equation(gap if leading_coefficient(powers[max(powers)]) > 0 else negative(gap))
                why += ", and bring everything to one side"
        return self.step(
            "change_unknown", relation, why, unknown, meaning, *terms, conditions=(equation(unknown, meaning),)
        )

    def use(self, use: Use, back: Mapping[Term, Term] | None = None) -> Term | None:
        """Apply a rule, unless one of its conditions is refuted, and give the result.

        The rule may have been matched against a stand-in for part of the relation, which `back` puts right.
        """
        back = back or {}
        try:
            verdict = self._weigh([question.replace(back) for question in use.questions] if back else use.questions)
            if verdict is None:
                return None
            raw = use.result
            shown = raw.replace(back)
            after = self._polished(tidy(shown) if self.goal.toolkit.keeps_signs else _either_sign(tidy(shown)))
            why = Phrase(use.rule.why, *[self._polished(term.replace(back)) for term in use.reason_terms])
        except (Undefined, Undecided):
            return None
        if after is self.current and not back:
            return None
        proved, needs, carried = verdict
        rule = use.rule
        if arranged := use.arranged:
            self.step("arrange", arranged.replace(back), _ARRANGING[use.form], *[self.x] * (use.form != "balanced"))
        if not (rule.equivalent or rule.declares & {"provided", "within_domain"}) and rule.rewrites[0].left.op in SIGNS:
            carried = [self.current]
        before = self.current
        if after is before and arranged:
            return raw  # tidying has done the rule's work
        details = [Step("match", before, before, Deferred(_matching, use, before, back), "note", 5)]
        for condition in proved:
            details.append(Step("condition", before, before, Phrase("{} holds", condition), "note", 3))
        if shown is not after:
            details += [
                Step(
                    rule.name,
                    before,
                    shown,
                    Phrase("by the rule " + rule.name),
                    level=3,
                    equivalent=rule.equivalent,
                    conditions=tuple(needs),
                ),
                Step("tidy", shown, after, Phrase("tidy"), level=3),
            ]
        self.steps += (
            Step(
                rule.name,
                before,
                after,
                why,
                equivalent=rule.equivalent,
                conditions=tuple(needs),
                substeps=tuple(details),
            ),
        )
        self.current, self.needs, self.carried = after, (*self.needs, *needs), (*self.carried, *carried)
        return raw

    def _weigh(self, questions: Sequence[Term]) -> tuple[list[Term], list[Term], list[Term]] | None:
        """The conditions that are proved, open and to be carried. None if the rule does not apply."""
        proved, needs, carried = [], [], []
        facts = self.goal.facts.given(*self.needs) if self.needs else self.goal.facts
        for question in questions:
            subject = question.args[0]
            if question.op == "proved":
                proved.append(subject)
            elif question.op == "always":
                if not Facts().decide(tidy(subject)):
                    return None
            elif question.op == "same":
                if expand(minus(tidy(subject), tidy(question.args[1]))) is not ZERO:
                    return None
            elif question.op == "is_rational":
                if subject.letters or as_rational(tidy(subject)) is None:
                    return None
            elif question.op == "provided":
                carried.append(tidy(subject))
            elif (verdict := facts.decide(condition := tidy(subject))) is None and question.op == "split":
                needs.append(_solved_if_linear(self._polished(condition)))
                facts = facts.given(condition)
            elif verdict:
                proved.append(condition)
            else:
                return None
        return proved, needs, carried

    def uses(
        self,
        rule_set: str,
        term: Term | None = None,
        x: Term | None = None,
        towards: str = "",
        base: Term | None = None,
    ) -> list[Use]:
        adviser = self.goal.toolkit.adviser
        return adviser.uses(rule_set, term or self.current, x or self.x, self.goal.fresh("integer"), towards, base)

    def apply(self, rule_set: str, towards: str = "", base: Term | None = None) -> bool:
        """Use the first rule of the set that applies."""
        return any(self.use(use) for use in self.uses(rule_set, towards=towards, base=base))

    def exhaust(
        self,
        rule_set: str,
        towards: str = "",
        base: Term | None = None,
        stand_in: tuple[Term, Term, Term] | None = None,
    ) -> bool:
        """Use the rules of the set until none applies, and say whether any did.

        With a `stand_in` (letter, meaning, relation) the rules see that relation, in that letter.
        """
        x, back, seen = self.x, None, self.current
        if stand_in:
            x, back, seen = stand_in[0], {stand_in[0]: stand_in[1]}, stand_in[2]
        start = self.current
        for _ in range(_MOST_REWRITES):
            tick()
            result = next(
                filter(None, (self.use(use, back) for use in self.uses(rule_set, seen, x, towards, base))), None
            )
            if result is None:
                return self.current is not start
            seen = tidy(result)
        raise Undecided("the rules rewrite for too long")

    def repeat(self, use: Use) -> None:
        """Use the same rule on each alternative that it gave, as part of the same step."""
        done, waiting = [], list(reversed(self.current.parts("or")))
        while waiting:
            part = waiting.pop()
            again = self.uses(f"only({use.rule.name})", part) if part.args[0].op == "mul" else []
            if again:
                waiting += reversed(tidy(again[0].result).parts("or"))
            else:
                done.append(part)
        last, self.current = self.steps[-1], any_of(done)
        if self.current is not last.after:
            self.steps = (
                *self.steps[:-1],
                Step(last.name, last.before, self.current, last.why, equivalent=last.equivalent),
            )


def _either_sign(formula: Term) -> Term:
    """Where a square root comes with both signs, any square root will do: ±√(4a²) is ±2a."""
    if formula.op != "or" or len(formula.args) != 2:
        return formula
    first, second = formula.args
    for part in first.walk():
        is_root = (part.op == "abs" and MODE.real) or (part.op == "pow" and part.args[1] is HALF)
        if part.letters and is_root and tidy(first.replace({part: negative(part)})) is second:
            return formula.replace({part: part.args[0] if part.op == "abs" else formal_root(part.args[0])})
    return formula


def _solved_if_linear(condition: Term) -> Term:
    """x ≥ 1 reads better than x − 1 ≥ 0."""
    x = letters_in(condition)[0] if len(condition.letters) == 1 else None
    line = x and linear(difference(condition), x)
    if not (x and line and line[0].op == "num") or x.op == "integer":
        return condition
    return app(condition.op if line[0].value > 0 else CONVERSE[condition.op], x, polish(-line[1] / line[0], x))
