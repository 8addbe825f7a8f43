"""The steps of a strategy, which Prolog works on a line as it is written."""

from collections.abc import Sequence
from typing import NamedTuple

from press.algebra.mode import MODE, memo, tick
from press.prolog import Deed, Rule, worked
from press.terms import MINUS_ONE, Phrase, Step, Term, bag, equation

from .goal import Grain, Toolkit
from .hand import negated
from .reasons import by_stages, filled, is_sum_of_unlike_fractions
from .written import flat, shape, with_divisions, with_indices_kept

_LONGEST_LINE = 200  # nobody works a longer one by hand
_DEEPEST = 16  # about seven brackets, one inside another
_HIGHEST_POWER = 24
_OPPOSITES = {"subtract {} from both sides": ("subtract", "add"), "add {} to both sides": ("add", "subtract")}
_ARITHMETIC = ("add_numbers", "work_out")
_LONGEST_QUOTE = 44  # parts, beyond which a reason only copies out its line
_MOST_NAMED = 3  # places in one reason


class Board(NamedTuple):
    toolkit: Toolkit
    unknowns: Sequence[Term]
    is_expression: bool = False  # every bracket counts, even one of numbers

    def follow(self, strategy: str, line: Term, *given: Term) -> list[Step]:
        """No steps if the strategy does not apply."""
        tick()
        toolkit = self.toolkit
        if line.size > _LONGEST_LINE or line.contains("named") or _has_high_power(line) or _depth(line) > _DEEPEST:
            return []
        flags = ["real" if MODE.real else "complex"]
        flags += ["coarse"] * (toolkit.grain in (Grain.COARSE, Grain.UNSEEN))
        flags += ["decimals"] * bool(toolkit.hand.decimals)
        flags += ["expression"] * self.is_expression
        deeds = worked(strategy, flat(line), self.unknowns, flags, toolkit.adviser.without, [*map(flat, given)])
        return self._steps(deeds, line, 2)

    def _steps(self, deeds: Sequence[Deed], line: Term, level: int) -> list[Step]:
        steps = []
        for deed in deeds:
            after, detail = self._written(deed.line), tuple(self._steps(deed.detail, line, 3))
            is_arithmetic = deed.rule is not None and deed.rule.why == "{}"
            if flat(after) is flat(line) or (is_arithmetic and shape(after) is shape(line)):
                continue  # print does not show the change
            if deed.rule is None:
                name, why = deed.summary[0], Phrase(deed.summary[1], *self.unknowns[: deed.summary[1].count("{}")])
                is_equivalent = all(step.equivalent for step in detail)
                steps.append(Step(name, line, after, why, "rule", level, is_equivalent, (), detail))
            else:
                remark, why = self._reason(deed.rule, deed.reasons)
                steps += [Step("remark", line, line, remark, "note", level)] * bool(remark)
                steps.append(Step(deed.rule.name, line, after, why, "rule", level, deed.rule.equivalent, (), detail))
            line = after
        return steps

    def _written(self, term: Term) -> Term:
        hand = self.toolkit.hand
        return hand.write(with_indices_kept(term if hand.decimals else with_divisions(term)))

    def _reason(self, rule: Rule, places: Sequence[tuple[Term, ...]]) -> tuple[Phrase, Phrase]:
        """The rule's remark and its reason, said once for all the places at which it was used."""
        places = [tuple(map(self._written, terms)) for terms in dict.fromkeys(places)]
        if rule.name in _ARITHMETIC and len(places) > 1:
            places = _worth_saying([place[0] for place in places])
        count = rule.remark.count("{}")
        remark = Phrase(rule.remark, *places[0][:count])
        if (
            rule.name == "work_out"
            and len(places) <= 2
            and any(place[0].args[0].op in ("pow", "log") for place in places)
        ):
            return remark, filled(listing(len(places)), [by_stages(place[0]) for place in places])
        if rule.name in _ARITHMETIC and len(places) == 1 and is_sum_of_unlike_fractions(places[0][0].args[0]):
            return remark, by_stages(places[0][0])
        if len(places) == 1:
            return remark, with_signs_apart(Phrase(rule.why, *places[0][count:]))
        if rule.name == "multiply_together" and sum(place[0].size for place in places) > _LONGEST_QUOTE:
            return remark, Phrase("simplify each term")
        if len(places) > _MOST_NAMED and ": {}" in rule.why:
            return remark, Phrase(rule.why.partition(":")[0])
        if len(places) > _MOST_NAMED:
            return remark, Phrase("work out each part" if rule.why == "{}" else rule.why.replace("{}", "each part"))
        terms = [term for place in places for term in place]
        if rule.why.count("{}") == 1 and not rule.why.startswith("{} is"):
            return remark, Phrase(rule.why.replace("{}", listing(len(places))), *terms)
        return remark, Phrase("; ".join([rule.why] * len(places)), *terms)


def _worth_saying(sums: list[Term]) -> list[tuple[Term, ...]]:
    """A running total is one sum, and neither −a beside a nor the product 2·3 beside a sum needs saying."""
    kept = [sums[0]]
    for later in sums[1:]:
        (terms, total), parts = kept[-1].args, list(later.args[0].parts("add"))
        if terms.op == "add" and len(parts) > 1 and total in parts:
            parts.remove(total)
            kept[-1] = equation(bag("add", [*terms.args, *parts]), later.args[1])
        else:
            kept.append(later)
    lefts = [s.args[0] for s in kept]
    is_mirrored = [left.op == "mul" and left.args[0] is MINUS_ONE and negated(left) in lefts for left in lefts]
    kept = [s for s, mirrored in zip(kept, is_mirrored, strict=True) if not mirrored]
    is_slight = [s.args[0].op == "mul" and s.args[0].size == 3 and abs(s.args[1].value) < 100 for s in kept]
    has_sum = any(s.args[0].op == "add" for s in kept)
    return [(s,) for s, slight in zip(kept, is_slight, strict=True) if not (slight and has_sum)]


def with_signs_apart(why: Phrase) -> Phrase:
    """Nobody says "subtract 4 − 5y", or "divide by −1"."""
    if why.template.endswith(", and divide by {}") and why.terms[-1] is MINUS_ONE:
        return Phrase(why.template.replace("divide by", "multiply by"), *why.terms)
    verbs = _OPPOSITES.get(why.template)
    parts = why.terms[0].parts("add") if verbs else ()
    negative = [part.parts("mul")[0].value < 0 for part in parts]
    if not verbs or len(parts) < 2 or not (negative[0] or (len(parts) == 2 and negative[1])):
        return why
    kept = [part for part, is_negative in zip(parts, negative, strict=True) if not is_negative]
    turned = bag("add", [negated(part) for part in parts if part not in kept])
    if not kept:
        return Phrase(next(words for words, pair in _OPPOSITES.items() if pair != verbs), turned)
    return Phrase(f"{verbs[0]} {{}} and {verbs[1]} {{}}, on both sides", bag("add", kept), turned)


def listing(count: int) -> str:
    """A template for so many terms: {}, {} and {}."""
    return ", ".join(["{}"] * (count - 1)) + " and " * (count > 1) + "{}"


@memo
def _has_high_power(term: Term) -> bool:
    """Of a bracket, that is."""
    if term.op == "pow" and term.args[0].op == "add" and abs(term.args[1].value) > _HIGHEST_POWER:
        return True
    return any(_has_high_power(arg) for arg in term.args if arg.args)


@memo
def _depth(term: Term) -> int:
    return 1 + max(map(_depth, term.args), default=0)
