"""The arithmetic that a reason spells out: the numbers going in, and then worked out."""

from collections.abc import Sequence
from contextlib import suppress
from math import lcm

from press.algebra.arithmetic import is_surd
from press.algebra.mode import MODE
from press.algebra.neat import neat
from press.algebra.order import split
from press.algebra.tidy import tidy
from press.terms import (
    HALF,
    INVERSE_TRIGONOMETRIC,
    MINUS_ONE,
    ONE,
    Phrase,
    Term,
    Undecided,
    Undefined,
    app,
    bag,
    equation,
    ln,
    num,
)

from .hand import Hand
from .rounding import decimal
from .written import flat, shape, with_negative_indices

_DIGITS = 4
_LONGEST = 16  # parts, in a term whose decimal is worth stating
_VALUE = ", and "  # joins a value to the words that follow it


def filled(template: str, parts: Sequence[Phrase]) -> Phrase:
    """Each {} takes a whole phrase."""
    words = template.split("{}", len(parts))
    inner = [*(part.template for part in parts), ""]
    return Phrase("".join(map(str.__add__, words, inner)), *(term for part in parts for term in part.terms))


def worked_out(term: Term, hand: Hand) -> Phrase:
    """`arcsin(1/2) = π/6`, or `arcsin(1/3) ≈ 0.3398`, or the term alone."""
    value = neat(tidy(term))
    if term.op in INVERSE_TRIGONOMETRIC:
        term = term.map(lambda ratio: neat(tidy(ratio)))
        if any(part.op in INVERSE_TRIGONOMETRIC for part in value.walk()):
            near = roughly(term, hand)
            if split(turned := tidy(term))[0] == -1 and len(near.terms) == 2:
                return Phrase("{} = {} ≈ {}", near.terms[0], hand.write(turned), near.terms[1])
            return near
        term = term.map(_with_root_below)
    written = hand.write(term)
    return Phrase("{}", written) if shape(value) is shape(term) else Phrase("{} = {}", written, hand.write(value))


def _with_root_below(ratio: Term) -> Term:
    """The table of special angles has 1/√3."""
    size, root = split(ratio)
    is_reciprocal = root.op == "pow" and root.args == (num(3), HALF) and abs(size) * 3 == 1
    return flat(num(size * 3) / root) if is_reciprocal else ratio


def roughly(term: Term, hand: Hand) -> Phrase:
    if MODE.real and not term.letters and term.size <= _LONGEST:
        with suppress(Undecided, Undefined):
            return Phrase("{} ≈ {}", hand.write(term), decimal(tidy(term), _DIGITS))
    return Phrase("{}", hand.write(term))


def value_and_words(why: Phrase) -> tuple[Phrase, str]:
    """A reason such as `arctan(1) = π/4, and the tangent repeats`, in its two parts. Others have no words."""
    value, joint, words = why.template.partition(_VALUE if _VALUE in why.template else ", but ")
    if not words or "{}" in words or value.strip("{}=≈, "):
        return why, ""
    return Phrase(value, *why.terms), joint + words


def without_idle_value(why: Phrase) -> Phrase:
    """A value that has no other name is not worth stating."""
    value, words = value_and_words(why)
    return Phrase(words.removeprefix(_VALUE)) if words and value.template == "{}" else why


def by_stages(change: Term) -> Phrase:
    """An equation between constants, with the stages between its sides where a reader would need them."""
    before, after = change.args
    if before.op == "log" and after.is_whole and abs(after.value) > 1 and all(p.op == "num" for p in before.args):
        power = with_negative_indices(before.args[1] ** after)
        return Phrase("{}, since {}", change, equation(power, before.args[0]))
    stages = [] if before.letters else [stage for stage in _stages(before) if shape(stage) is not shape(after)]
    if not stages:
        return Phrase("{}", change.map(_as_it_was_written))
    return Phrase(" = ".join(["{}"] * (len(stages) + 2)), _as_it_was_written(before), *stages, after)


def _as_it_was_written(term: Term) -> Term:
    is_power = term.op == "pow" and term.args[0].op == "num" and term.args[1].is_whole
    return with_negative_indices(term) if is_power else term


def is_sum_of_unlike_fractions(term: Term) -> bool:
    is_sum = term.op == "add" and all(part.op == "num" for part in term.args)
    return is_sum and len({part.value.denominator for part in term.args} - {1}) > 1


def _stages(term: Term) -> list[Term]:
    if term.op == "mul" and len(term.args) == 2 and term.args[0] is MINUS_ONE:
        return [-stage for stage in _stages(term.args[1])]
    if is_sum_of_unlike_fractions(term):
        under = lcm(*(part.value.denominator for part in term.args))
        return [bag("add", [num(part.value * under) / under for part in term.args])]
    if term.op == "asinh" and term.args[0].value < 0:
        return [-(odd := app("asinh", -term.args[0])), -_stages(odd)[0]]
    if term.op in ("asinh", "acosh"):
        return [ln(term.args[0] + (term.args[0] ** 2 + (1 if term.op == "asinh" else -1)) ** HALF)]
    if term.op == "atanh":
        return [ln((1 + term.args[0]) / (1 - term.args[0])) / 2]
    return _stages_of_power(*term.args) if term.op == "pow" else []


def _stages_of_power(base: Term, exponent: Term) -> list[Term]:
    top, index = exponent.value.as_integer_ratio()
    if base.op == "num" and index > 1 and top > 1 and (root := tidy(base ** (exponent / top))).op == "num":
        return [(base ** num(exponent.value / top)) ** top, root**top]
    if base.op == "num" and exponent is HALF and base.value > 0 and tidy(num(base.value.denominator) ** HALF).args:
        over, under = map(num, base.value.as_integer_ratio())
        return [over**HALF / under**HALF] if over is not ONE else []
    if base.is_whole and base.value > 1 and (top, index) == (3, 2):
        return [base * base**HALF]
    if exponent is MINUS_ONE and base.op == "add" and len(base.args) == 2 and _has_surd(base):
        first, second = base.args
        return [flat(first + tidy(-second)) / (tidy(first**2) - tidy(second**2))]
    if exponent.op == "add" and any(part.op == "log" for part in exponent.walk()):
        powers = [base if part is ONE else base**part for part in exponent.args]
        return list(dict.fromkeys([bag("mul", powers), bag("mul", [*map(_with_logarithm_undone, powers)])]))
    return []


def _with_logarithm_undone(power: Term) -> Term:
    """10^(5 log 5) is 5⁵."""
    multiple, log = split(tidy(power.args[1])) if power.op == "pow" else (0, ONE)
    if log.op != "log" or log.args[1] is not power.args[0]:
        return power
    return log.args[0] if multiple == 1 else log.args[0] ** multiple


def _has_surd(total: Term) -> bool:
    factors = [factor for part in total.args for factor in part.parts("mul") if factor.op != "num"]
    return bool(factors) and all(is_surd(factor) and factor.args[1] is HALF for factor in factors)
