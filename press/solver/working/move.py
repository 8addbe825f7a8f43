"""One use of a method, written down as it is made."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from copy import copy
from dataclasses import replace

from press.algebra.arithmetic import minus
from press.algebra.mode import tick
from press.algebra.order import base_and_exponent, split
from press.algebra.polynomial import expand
from press.algebra.tidy import tidy
from press.prolog import Rule, Use, own_book, rule, rule_names
from press.terms import (
    CONVERSE,
    FALSE,
    SIGNS,
    TRIGONOMETRIC,
    ZERO,
    Deferred,
    Phrase,
    Step,
    Term,
    Undecided,
    Undefined,
    any_of,
    app,
    converse,
    equation,
    letter,
    num,
)

from .board import Board, with_signs_apart
from .goal import Goal, Grain
from .instances import (
    either_sign,
    free_angle,
    headed_by,
    instance,
    matching,
    with_numbers_in,
    with_part_replaced,
    with_repeat_joined,
    without_first_powers,
)
from .polish import polish
from .reasons import filled, roughly, without_idle_value, worked_out
from .tidying import why_tidied
from .weighing import weigh
from .written import flat, is_as_good, shape, stage_before, with_divisions, with_indices_kept

_ARRANGING = {
    "gathered": "bring the terms in {} to the left, and the rest to the right",
    "together": "bring the terms in {} to the left, and the rest to the right",
    "balanced": "put one term on each side",
}
_IN_PLACE = ("homogenization", "sum_to_product", "product_to_sum", "squares", "piecewise")  # sets of identities
_LONGEST_QUOTE = 26
_MOST_REWRITES = 80
_MOST_ON_THE_WAY = 4  # lines, where one computed step would do


class Move:
    """Steps from a goal's relation to `current`, and what they depend on."""

    def __init__(self, goal: Goal) -> None:
        self.goal, self.x, self.current = goal, goal.x, goal.relation
        self.line = goal.line  # `current` as it stands on the board
        self.steps: tuple[Step, ...] = ()
        self.heading: Phrase | None = None  # in place of the method's own
        self.needs: tuple[Term, ...] = ()  # open conditions: the search splits on them
        self.carried: tuple[Term, ...] = ()  # conditions that every solution of `current` must also meet
        self.stands_for: tuple[Term, Term] | None = None  # a new unknown, and its meaning
        self.angle: Term | None = None  # α = arctan(4/3), if later lines are to carry the letter
        self.is_final = False  # `current` is left for the sign table

    def fork(self) -> Move:
        return copy(self)

    def headed(self, heading: str, *terms: Term) -> Move:
        """Say what this use of the method does."""
        self.heading = self._phrase(heading, terms)
        return self

    def remark(self, words: str, *terms: Term) -> None:
        self.steps += (Step("remark", self.line, self.line, Phrase(words, *terms), "note"),)

    def _phrase(self, template: str, terms: Sequence[Term]) -> Phrase:
        return Phrase(template, *(self.goal.toolkit.hand.write(term, self.line) for term in terms))

    def _record(self, step: Step, current: Term) -> None:
        self.steps, self.line, self.current = (*self.steps, step), step.after, current

    def take(self, steps: Sequence[Step]) -> Move:
        """Adopt steps that were worked elsewhere, from the line as it stands."""
        self.steps, self.line, self.current = (*self.steps, *steps), steps[-1].after, self._polished(steps[-1].after)
        return self

    def follow(self, strategy: str, *given: Term, unknown: Term | None = None) -> bool:
        """Work a strategy on the line as it is written, and say whether it applies."""
        steps = Board(self.goal.toolkit, [unknown or self.x]).follow(strategy, self.line, *given)
        if steps:
            titles = (rule(own_book(), step.name).heading for step in steps if step.name in rule_names(own_book()))
            self.heading = next((Phrase(title) for title in titles if title), self.heading)
            self.steps, self.line, self.current = (
                (*self.steps, *steps),
                steps[-1].after,
                self._polished(steps[-1].after),
            )
        return bool(steps)

    def settle(self, is_last: bool = False) -> Move:
        """Give what is left to tidy in the line its own steps, since most methods see only the tidy relation.

        A tidy form that is no simpler is not worth a line, unless no other will follow.
        """
        if self.goal.toolkit.grain is Grain.UNSEEN:
            self.line = self.current
        if self._is_settled(is_last):
            return self
        for step in Board(self.goal.toolkit, [self.x]).follow("tidy_up", self.line):
            if self._is_settled(is_last) or self._polished(step.after) is not self.current:
                break
            self._record(step, self.current)
        if not self._is_settled(is_last):
            hand = self.goal.toolkit.hand
            after = hand.write(self.current, self.line)
            why = why_tidied(self.line, self.current, hand)
            if is_last or why.terms or after.size < flat(self.line).size:
                self._record(Step("tidy", self.line, after, why), self.current)
        return self

    def _is_settled(self, is_last: bool) -> bool:
        line, current, hand = self.line, self.current, self.goal.toolkit.hand
        if line is current or shape(line) is shape(current.replace(hand.forms)) or shape(line) is shape(current):
            return True
        if hand.has_large and shape(line) is shape(hand.write(current)):
            return True
        if is_last or not is_as_good(line, current):
            return False
        if line.args[1] is not ZERO:
            hand.keep_ratio(current.args[1], flat(line.args[1]))
        return True

    def show(
        self, name: str, after: Term, why: str, *terms: Term, equivalent: bool = True, conditions: tuple[Term, ...] = ()
    ) -> Move:
        """Write `after` down just as it stands."""
        if after is not self.current:
            line = self.goal.toolkit.hand.write(after)
            self._add(name, line, after, self._phrase(why, terms), equivalent, conditions)
        return self

    def step(
        self, name: str, after: Term, why: str, *terms: Term, equivalent: bool = True, conditions: tuple[Term, ...] = ()
    ) -> Move:
        """Write `after` down tidied, with its terms in the order of the last line."""
        if (after := self._polished(after)) is not self.current:
            line = self.goal.toolkit.hand.write(after, self.line)
            self._add(name, line, after, self._phrase(why, terms), equivalent, conditions)
        return self

    def rewrite(self, name: str, line: Term, why: str, *terms: Term) -> Move:
        """Write down a change that was made to the line as it stands."""
        self._record(Step(name, self.line, self.goal.toolkit.hand.write(line), self._phrase(why, terms)), line)
        return self

    def written(self, name: str, raw: Term, why: str, *terms: Term, equivalent: bool = True) -> Move:
        """Write `raw` down with its brackets, and leave its tidying to later lines."""
        if (after := self._polished(raw)) is not self.current:
            self._add(name, self.goal.toolkit.hand.write(raw), after, self._phrase(why, terms), equivalent, ())
        return self

    def _add(
        self, name: str, line: Term, current: Term, why: Phrase, equivalent: bool, conditions: tuple[Term, ...]
    ) -> None:
        self.settle()
        self._record(Step(name, self.line, line, why, equivalent=equivalent, conditions=conditions), current)

    def _polished(self, term: Term) -> Term:
        toolkit = self.goal.toolkit
        return polish(toolkit.unfold_constants(term, self.x) if toolkit.functions else term, self.x)

    def reach(
        self, target: Term, strategies: Sequence[str], name: str, why: str, *terms: Term, unknown: Term | None = None
    ) -> Move:
        """Get to a line by a strategy, if one ends there in a few steps, and else in one step of this name.

        The strategy may be given another `unknown`, such as a radical that is to stand alone.
        """
        target = self._polished(target)
        is_wanted = target is not self.current and self.goal.toolkit.grain is not Grain.UNSEEN
        for strategy in strategies if is_wanted else ():
            steps = Board(self.goal.toolkit, [unknown or self.x]).follow(strategy, self.line)
            if 0 < len(steps) <= _MOST_ON_THE_WAY and self._polished(steps[-1].after) is target:
                self.steps, self.line, self.current = (*self.steps, *steps), steps[-1].after, target
                return self
        return self.step(name, target, why, *terms)

    def expand(self, why: str = "multiply out") -> Move:
        return self.reach(tidy(self.current).map(expand), ["expand"], "expand", why)

    def to_zero(self) -> Move:
        if self.current.args[1] is not ZERO and not self.settle().follow("to_one_side"):
            left, right = tidy(self.current).args
            self.step("gather", app(self.current.op, minus(left, right), ZERO), "bring every term to the left")
        return self

    def require(self, condition: Term) -> bool:
        """Depend on a condition, unless it is refuted."""
        verdict = self.goal.facts.given(*self.needs).decide(condition)
        if verdict is None and condition not in self.needs:
            self.needs += (condition,)
        return verdict is not False

    def let(self, unknown: Term, meaning: Term, relation: Term, why: str = "", *terms: Term) -> Move:
        """Change the unknown. A reason is needed only where that takes more than a new name for a part."""
        by_rule = self.settle().fork()
        if not why and by_rule.follow("change_unknown", unknown, meaning):
            by_rule.x = unknown
            if by_rule._polished(by_rule.line) is by_rule._polished(relation):
                self.steps, self.line = by_rule.steps, by_rule.line
                return self.renamed(unknown, meaning)
        self.stands_for, self.x = (unknown, meaning), unknown
        definition = equation(unknown, meaning)
        return self.step(
            "new_unknown", relation, why or "let {} = {}", unknown, meaning, *terms, conditions=(definition,)
        )

    def renamed(self, unknown: Term, meaning: Term) -> Move:
        """Take note that the last step gave a part a new name."""
        self.stands_for, self.x = (unknown, self._polished(meaning)), unknown
        self.steps = (*self.steps[:-1], replace(self.steps[-1], conditions=(equation(unknown, meaning),)))
        self.current = self._polished(self.line)
        return self

    def use(self, use: Use, back: Mapping[Term, Term] | None = None, turned: bool = False) -> Term | None:
        """Apply a rule, unless one of its conditions is refuted, and give the result.

        The rule may have been matched against a stand-in for part of the relation, which `back` puts right. If it
        saw the relation `turned` round, the result is turned back.
        """
        back, rule, hand = back or {}, use.rule, self.goal.toolkit.hand
        try:
            facts = self.goal.facts.given(*self.needs) if self.needs else self.goal.facts
            verdict = weigh([question.replace(back) for question in use.questions], facts, hand, self._polished)
            if verdict is None:
                return None
            raw = use.result
            shown = converse(raw) if turned or self._was_turned(use, raw) else raw.replace(back)
            after = self._polished(tidy(shown) if self.goal.toolkit.keeps_signs else either_sign(tidy(shown)))
            terms = [self._reason_term(term.replace(back), use) for term in use.reason_terms]
        except (Undefined, Undecided):
            return None
        if after is self.current and not back:
            return None
        proved, needs, carried = verdict
        # An identity is put into the line as it stands, if its left side is there to be seen.
        identity = instance(use, back) if rule.rule_set in _IN_PLACE else None
        line = identity and with_part_replaced(self.line, *identity.args)
        if not (line and line is not self.line and self._polished(line) is after):
            line = None
            self.settle()
        if arranged := use.arranged:
            self._arrange(arranged.replace(back), use.form)
        if not (rule.equivalent or rule.declares & {"provided", "within_domain"}) and rule.rewrites[0].left.op in SIGNS:
            carried = [self.current]
        if after is self.current and arranged:
            return raw  # tidying has done the rule's work
        before, is_in_place = self.line, line is not None
        line = hand.write(with_divisions(flat(line))) if line else self._result(use, shown, after)
        details = [Step("match", before, before, Deferred(matching, use, before, back), "note", 5)]
        details += [Step("condition", before, before, Phrase("{} holds", claim), "note", 3) for claim in proved]
        why = self._reason(rule, terms, identity, after)
        conditions = tuple(map(hand.write, needs))
        self._record(Step(rule.name, before, line, why, "rule", 2, rule.equivalent, conditions, tuple(details)), after)
        self.needs, self.carried = (*self.needs, *needs), (*self.carried, *carried)
        if not is_in_place:
            self.settle()
        return raw

    def _was_turned(self, use: Use, result: Term) -> bool:
        """Whether a rule that keeps the order saw the inequality from right to left."""
        rewrite, op = use.rule.rewrites[0], self.current.op
        is_kept = rewrite.left.op == rewrite.right.op and result.op == CONVERSE.get(op) != op
        return is_kept and all(side.has(self.x) for side in result.args)

    def _result(self, use: Use, raw: Term, tidied: Term) -> Term:
        """The line that a rule gives, with as much worked out as a reader can follow."""
        rule, hand = use.rule, self.goal.toolkit.hand
        is_formula = "numbers_in" in rule.declares and rule.rewrites[0].left.op in SIGNS
        if is_formula and not (rule.remark and any(value.op == "add" for value in use.bindings)):
            formula = with_numbers_in(use, rule.rewrites[0].right, self.goal.fresh("integer"))
            return hand.write(with_indices_kept(without_first_powers(formula)))
        is_direct = raw is tidied or (rule.heading and (raw.op != "=" or raw.args[0].op != "tan"))
        staged = None if is_direct else stage_before(raw, tidied, self.x, bool(hand.decimals))
        if staged and hand.decimals and staged.args[0] is self.x and not staged.args[1].letters:
            hand.keep_measured(tidied.args[1], staged.args[1])
        return hand.write(staged or tidied, self.line)

    def _reason_term(self, term: Term, use: Use) -> Phrase:
        hand = self.goal.toolkit.hand
        if use.rule.name == "negative_discriminant":
            a, b, c = (use.bindings[use.rule.variables.index(letter(name))] for name in "ABC")
            term = equation(b**2 + app("mul", num(-4), a, c), self._polished(term))
        elif term.op == "=" and term.args[0] is term.args[1]:
            return worked_out(term.args[0], hand)
        elif term.op == "=" and term.args[1].op in TRIGONOMETRIC:
            term = equation(term.args[0], term.args[1].map(self._polished))
        elif term.op == "=" and term.args[0].op == "log" and (value := self._polished(term.args[1])).size < 8:
            return Phrase("{} = {}", hand.write(term), hand.write(value))
        elif term.op not in SIGNS:
            term = self._polished(term)
        return Phrase("{}", hand.write(term, self.line))

    def _reason(self, rule: Rule, terms: Sequence[Phrase], identity: Term | None, after: Term) -> Phrase:
        """Take the rule's heading, write down its remark, and give the reason for its step."""
        headed, remarked = rule.heading.count("{}"), rule.heading.count("{}") + rule.remark.count("{}")
        heading, remark, words = rule.heading, rule.remark, rule.why
        if "α" in remark:  # the remark ends with the value of an auxiliary angle
            sign, name = free_angle(self.goal.taken | self.line.letters)
            heading, remark, words = (text.replace("α", sign) for text in (heading, remark, words))
            if name and (angle := self._polished(terms[remarked - 1].terms[0])).op == "atan":
                self.angle = equation(name, angle)
        if heading and not self.heading:
            self.heading = headed_by(heading, terms[:headed], self.line.letters)
        if remark:
            self.steps += (Step("remark", self.line, self.line, filled(remark, terms[headed:remarked]), "note"),)
        why = with_signs_apart(without_idle_value(filled(words, terms[remarked:]).map(self.goal.toolkit.hand.write)))
        if after is FALSE and len(why.terms) <= 1 and _is_hard_to_place(value := self.current.args[1]):
            return filled("{}, but {}", [roughly(value, self.goal.toolkit.hand), why])
        is_quoted = identity and not why.terms and "numbers_in" not in rule.declares
        if identity and is_quoted and identity.size <= _LONGEST_QUOTE:
            return Phrase(why.template + ": {}", identity)
        return why

    def put_off(self, detail: Callable[[], Sequence[Step]]) -> None:
        """Let the finer steps inside the last rule be worked out when someone asks for them."""
        at = max(i for i, step in enumerate(self.steps) if any(inner.name == "match" for inner in step.substeps))
        if at == len(self.steps) - 1:
            self.steps = (*self.steps[:at], replace(self.steps[at], detail=detail))

    def _arrange(self, arranged: Term, form: str) -> None:
        strategies = ("one_term_each_side",) if form == "balanced" else ("gather",)
        self.reach(arranged, strategies, "arrange", _ARRANGING[form], *[self.x] * (form != "balanced"))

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
            self.steps = with_repeat_joined(self.steps)
            seen = tidy(result)
        raise Undecided("the rules rewrite for too long")

    def repeat(self, use: Use) -> None:
        """Use the same rule on each alternative that it gave, as part of the same step."""
        done, waiting = [], list(reversed(self.current.parts("or")))
        while waiting:
            part = waiting.pop()
            name = (
                {"mul": use.rule.name, "pow": "zero_power"}.get(part.args[0].op)
                if _is_whole_product(part.args[0])
                else None
            )
            again = self.uses(f"only({name})", part) if name else []
            if again:
                waiting += reversed(tidy(again[0].result).parts("or"))
            else:
                done.append(equation(split(part.args[0])[1]))
        *earlier, last = self.steps
        order = [shape(base_and_exponent(factor)[0]) for side in flat(last.before).args for factor in side.parts("mul")]
        done.sort(key=lambda part: order.index(found) if (found := shape(part.args[0])) in order else len(order))
        if (after := any_of(done)) is not self.current:
            self.steps = tuple(earlier)
            self._record(replace(last, after=self.goal.toolkit.hand.write(after, last.before), substeps=()), after)


def _is_whole_product(term: Term) -> bool:
    return term.op == "mul" or (term.op == "pow" and term.args[1].is_whole and term.args[1].value > 0)


def _is_hard_to_place(value: Term) -> bool:
    """Beside 0 or 1, as 1 − √5 is."""
    return not value.letters and any(part.op == "pow" and not part.args[1].is_whole for part in value.walk())
