"""Lines as they are written, which may differ from their tidy forms in ways that a reader would notice."""

from press.algebra.arithmetic import is_surd
from press.algebra.mode import MODE, memo
from press.algebra.neat import length, neat
from press.algebra.order import base_and_exponent, split
from press.algebra.tidy import tidy
from press.terms import (
    BINDERS,
    HALF,
    INVERSE_HYPERBOLIC,
    INVERSE_TRIGONOMETRIC,
    MINUS_ONE,
    ONE,
    SIGNS,
    TRIGONOMETRIC,
    ZERO,
    E,
    Fraction,
    Term,
    app,
    bag,
    integers_in,
    letters_in,
    num,
    relations_in,
)

from .polish import plainly

CLOSED = BINDERS | {"named"}
_JOINTS = frozenset({"add", "mul", "and", "or", *SIGNS})
_WORTH_A_LINE = 0.75  # the share of its length to which a formula must shrink


def is_divisor(factor: Term) -> bool:
    return factor.op == "pow" and factor.args[1].op == "num" and factor.args[1].value < 0


@memo
def flat(term: Term) -> Term:
    """The line as the rules on the board expect it. It reads the same, but for decimals and idle brackets."""
    op = term.op
    if not term.args or op in CLOSED:
        return num(term.value) if op == "decimal" else term
    args = [flat(arg) for arg in term.args]
    if op == "add":
        return bag("add", [part for arg in args for part in arg.parts("add")])
    if op == "mul":
        return _flat_product([factor for arg in args for factor in arg.parts("mul")])
    if op == "root" and MODE.real and args[1].is_whole and args[1].value > 1:
        return args[0] ** (1 / args[1].value)
    if op == "pow" and args[1] is MINUS_ONE:
        return _flat_reciprocal(args[0])
    return app(op, *args)


def _flat_product(factors: list[Term]) -> Term:
    """A sign, a number above the line and one below make one number, unless they would have to be worked out."""
    numbers = [factor.value for factor in factors if factor.op == "num"]
    others = [factor for factor in factors if factor.op != "num"]
    if len(numbers) > 1:
        value = Fraction(1)
        for number in numbers:
            value *= number
        tops, bottoms = ([n for n in map(abs, part) if n != 1] for part in zip(*map(_ratio, numbers), strict=True))
        as_written = [abs(value.numerator)] * (abs(value.numerator) != 1), [value.denominator] * (value.denominator > 1)
        if (tops, bottoms) != as_written or sum(number < 0 for number in numbers) > 1:
            if len(numbers) == 2 and not bottoms and numbers[0] == -1 and numbers[1] > 0:
                return bag("mul", [num(value), *others])
            return bag("mul", _with_sign_joined(factors))
        numbers = [value]
    return bag("mul", [*(num(number) for number in numbers if number != 1 or not others), *others])


def _ratio(number: Fraction) -> tuple[int, int]:
    return number.numerator, number.denominator


def _with_sign_joined(factors: list[Term]) -> list[Term]:
    first, second, *rest = factors
    return [-second, *rest] if first is MINUS_ONE and second.op == "num" and second.value > 0 else factors


def _flat_reciprocal(base: Term) -> Term:
    factors = base.parts("mul")
    numbers = [factor for factor in factors if factor.op == "num"]
    is_stacked = any(map(is_divisor, factors)) or any(not n.is_whole for n in numbers if len(factors) > 1)
    if is_stacked or len(numbers) > 1 or ZERO in numbers:
        return base**MINUS_ONE
    return bag("mul", [_inverted(factor) for factor in factors])


def _inverted(factor: Term) -> Term:
    if factor.op == "num":
        return num(1 / factor.value)
    base, exponent = factor.args if factor.op == "pow" else (factor, factor)
    if exponent.op == "num" and not (base.op == "num" and exponent.is_whole):
        return base**-exponent
    return factor**MINUS_ONE


@memo
def shape(term: Term) -> Term:
    """Lines have the same shape if they read the same but for the order of their terms and factors."""
    return _sorted(flat(term))


@memo
def _sorted(term: Term) -> Term:
    if not term.args or term.op in CLOSED:
        return term
    args = [_sorted(arg) for arg in term.args]
    return app(term.op, *(sorted(args, key=_position) if term.op in ("add", "mul") else args))


@memo
def _position(term: Term) -> tuple[object, ...]:
    return term.op, term.name, term.value, tuple(map(_position, term.args))


def simplified(term: Term) -> Term:
    return plainly(tidy(term))


def _is_slight(part: Term, value: Term) -> bool:
    """What anyone works out in passing: 3², √16, arcsin ½, ln 1, the sign of an odd function."""
    if part.op == "pow":
        base, exponent = part.args
        return (
            exponent is ZERO
            or base in (ZERO, ONE)
            or (exponent is MINUS_ONE and base.op == "num")
            or (
                exponent.value in (2, 3)
                and (value.op == "num" or is_surd(base))
                and abs(base.value) ** exponent.value < 1000
            )
            or (value.op == "num" and exponent.op == "num" and exponent.value.numerator == 1)
            or (exponent is HALF and not MODE.real and value.size <= 3)
        )
    is_logarithm = part.op == "log" or part.op in INVERSE_HYPERBOLIC
    return part.op in INVERSE_TRIGONOMETRIC or part.op == "abs" or (is_logarithm and value.op == "num")


@memo
def _staged(term: Term) -> Term:
    """The term with only slight things worked out."""
    if not term.args or term.op in CLOSED:
        return term
    term = term.map(_staged)
    if term.op == "pow" and term.args[1] is ONE:
        return term.args[0]
    if term.op in ("add", "mul") and (all(arg.op == "num" for arg in term.args) or shape(tidy(term)) is shape(term)):
        return tidy(term)
    if term.op == "mul" and not term.letters and (ratio := _over_a_surd(flat(term))):
        return ratio
    if term.letters or term.op in _JOINTS:
        return term
    value = simplified(term)
    return value if _is_slight(term, value) else term


def _over_a_surd(product: Term) -> Term | None:
    """Nobody writes down √5/(2√5) or 2/(2√2) on the way to 1/2 and 1/√2."""
    roots = [factor for factor in product.parts("mul") if factor.op != "num"]
    if not roots or any(f.op != "pow" or not f.args[0].is_whole or abs(f.args[1].value) != HALF.value for f in roots):
        return None
    if (value := tidy(product)).op == "num":
        return value
    if len(roots) > 1 or not is_divisor(roots[0]):
        return None
    number = tidy(product / roots[0])
    return value if split(value)[0].denominator == 1 else flat(number * roots[0])


@memo
def _constants(term: Term) -> frozenset[Term]:
    """The roots, powers and functions of numbers in a line."""
    if not term.args or term.op in CLOSED:
        return frozenset()
    is_reciprocal = term.op == "pow" and term.args[1] is MINUS_ONE and not _is_surd_sum(term.args[0])
    if term.letters or term.op in _JOINTS or is_reciprocal:
        return frozenset().union(*map(_constants, term.args))
    is_power_of_e = term.op == "pow" and term.args[0] is E and term.args[1].op == "num"
    return frozenset() if is_power_of_e else frozenset([shape(term)])


def _is_surd_sum(term: Term) -> bool:
    return term.op == "add" and any(is_surd(factor) for part in term.args for factor in part.parts("mul"))


@memo
def occurrences(term: Term, x: Term) -> int:
    if not term.args or term.op in CLOSED:
        return int(term is x)
    return sum([occurrences(arg, x) for arg in term.args if x.name in arg.letters])


def _others(term: Term, x: Term) -> int:
    """How many parameters and brackets round them are written."""
    if not any(letter is not x and letter.op == "letter" for letter in letters_in(term)):
        return 0
    sums = (part for side in relations_in(term) for factor in side.walk() if factor.op == "mul" for part in factor.args)
    brackets = sum(part.op == "add" and not part.has(x) and has_parameter(part) for part in sums)
    return brackets + sum(part.op == "letter" and part is not x for part in term.walk())


def has_parameter(term: Term) -> bool:
    return len(term.letters) > len(integers_in(term))


def is_as_good(line: Term, tidied: Term) -> bool:
    """Whether the tidy form is no help for the next step: sin x = 1/√2, or (x − 2)(x − 2)(x + 2) = 0."""
    if line.op != "=" or tidied.op != "=":
        return False
    left, right = flat(line).args
    if left.op in TRIGONOMETRIC:
        *number, root = right.parts("mul")
        is_ratio = root.op == "pow" and root.args[0].is_whole and root.args[1] is -HALF
        return left is tidied.args[0] and is_ratio and len(number) < 2 and all(n.op == "num" for n in number)
    return right is ZERO and left.op == "mul" and len(_bases(left)) > 1 and _bases(left) == _bases(tidied.args[0])


def _bases(product: Term) -> set[Term]:
    return {shape(base_and_exponent(factor)[0]) for factor in product.parts("mul") if factor.op != "num"}


def stage_before(raw: Term, tidied: Term, x: Term, in_decimals: bool = False) -> Term | None:
    """What a rule gave, if tidying it changes more than a reader could follow in the same line."""
    if raw.size > 150 or raw.contains("named") or not tidied.args:
        return None
    staged = with_indices_kept(with_divisions(flat(_staged(raw))))
    is_value = staged.op == "=" == tidied.op and not tidied.args[1].letters
    if in_decimals and is_value and tidied.args[1].op == "mul" and any(f.op == "add" for f in tidied.args[1].args):
        return staged  # (e² − 6.8)/4.4, whose decimals tidying would clear
    if staged.op == tidied.op and any(
        old.args[-1].op == "add" and is_fraction(flat(new).args[-1])
        for old, new in zip(relations_in(staged), relations_in(tidied), strict=False)
        if old.args and new.args
    ):
        return staged
    if _constants(flat(staged)) != _constants(tidied) or _others(staged, x) > _others(tidied, x) + 1:
        return staged
    return staged if occurrences(staged, x) > occurrences(tidied, x) and staged.op == tidied.op != "or" else None


def is_fraction(term: Term) -> bool:
    """A sum over a number."""
    return term.op == "mul" and len(term.args) == 2 and _is_unit_fraction(term.args[0]) and term.args[1].op == "add"


def finished(value: Term) -> Term:
    """The value in the form of an answer. A formula keeps the form that the working gave it, unless that is long."""
    best = neat(value)
    divisors = [factor for part in value.parts("add") for factor in part.parts("mul") if is_divisor(factor)]
    is_plain = has_parameter(value) and len(set(divisors)) == len(divisors)
    is_split = value.op == "mul" and best.op == "add" and any(map(_is_quotient, best.args))  # P/2 − L
    return value if is_plain and (is_split or length(best) > _WORTH_A_LINE * length(value)) else best


def _is_quotient(term: Term) -> bool:
    return split(term)[0].denominator > 1 or any(map(is_divisor, term.parts("mul")))


def is_regrouped(value: Term, neatest: Term) -> bool:
    """Whether the neatest form only groups the same logarithms or angles in another way, and so is worth no line."""
    opaque = {part for part in _constants(value) if part.op == "log" or part.op in INVERSE_TRIGONOMETRIC}
    if all(any(part.op in INVERSE_TRIGONOMETRIC for part in term.walk()) for term in (value, neatest)):
        return True
    largest = [max((abs(p.value) for p in term.walk() if p.op == "num"), default=0) for term in (value, neatest)]
    is_quotient = any(is_divisor(factor) and factor.args[0].op == "add" for factor in value.parts("mul"))
    stays = opaque and any(part.op == "log" for part in neatest.walk())
    if stays and (is_quotient or largest[1] > max(1000, largest[0])):  # 2ln 5 + 5ln 10 says more than ln 2500000
        return True
    return bool(opaque) and _constants(value) == _constants(neatest) and neatest.size >= value.size - 4


@memo
def with_divisions(term: Term) -> Term:
    """A second number in a product goes under the line, if it was there: 15a/(5b)."""
    if not term.args or term.op in CLOSED:
        return term
    term = term.map(with_divisions)
    if term.op != "mul":
        return term
    first, *rest = term.args
    return app("mul", first, *(num(1 / f.value) ** MINUS_ONE if _is_unit_fraction(f) else f for f in rest))


@memo
def with_indices_kept(term: Term) -> Term:
    """2⁻², which a reader is about to see worked out."""
    if term.op in SIGNS or term.op == "or":
        return term.map(with_indices_kept)
    return (
        with_negative_indices(term)
        if term.op == "pow" and term.args[0].op == "num" and _is_an_index(term.args[1])
        else term
    )


def _is_an_index(exponent: Term) -> bool:
    """And not that of a root under the line, as in 1/√2."""
    return exponent.op == "num" and abs(exponent.value.numerator) > 1


def _is_unit_fraction(term: Term) -> bool:
    return term.op == "num" and term.value.numerator == 1 and not term.is_whole


def with_negative_indices(term: Term) -> Term:
    """x⁻² as it was typed, which is otherwise printed as a fraction."""
    if not term.args or term.op in CLOSED:
        return term
    term = term.map(with_negative_indices)
    if is_divisor(term) and term.args[1] is not MINUS_ONE:
        return term.args[0] ** app("mul", MINUS_ONE, num(-term.args[1].value))
    return term
