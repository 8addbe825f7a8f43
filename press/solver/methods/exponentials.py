"""Exponentials with related bases, the logarithm method, and logarithms to one base."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from press.algebra.arithmetic import add, known_sign, mul, negative, over, power
from press.algebra.exact import as_rational
from press.algebra.facts import Facts
from press.algebra.functions import apply
from press.algebra.mode import MODE
from press.algebra.neat import neat
from press.algebra.order import base_and_exponent, split, structure
from press.algebra.polynomial import collect, expand, factorised, linear, separate
from press.algebra.polynomial import factors as factors_of
from press.algebra.rationals import common_measure, exact_log, perfect_power, prime_powers
from press.algebra.tidy import difference, tidy
from press.solver.working.board import listing
from press.solver.working.move import Move
from press.solver.working.written import flat, is_divisor, occurrences, shape, with_negative_indices
from press.terms import ONE, ZERO, E, Fraction, Term, app, equation, num, relation

__all__ = ["common_base", "equal_bases", "one_base", "related_exponentials", "take_logarithms"]

# A product of exponentials, as the rational coefficient of each (prime base, function of the unknown) in its logarithm.
Growth = frozenset[tuple[tuple[Term, Term], Fraction]]

_HIGHEST_POWER = 60
_LAWS = "by the laws of indices"
_COLLECTING = "take the constants out of the exponents, and collect each power on its own side"


def _is_exponential(term: Term, x: Term, facts: Facts) -> bool:
    if term.op != "pow" or term.args[0].has(x) or not term.args[1].has(x):
        return False
    base = term.args[0]
    return base is E or (base.value > 0 if base.op == "num" else facts.proves(">" if MODE.real else "!=", base))


def _prime_bases(base: Term) -> dict[Term, Fraction]:
    if base.op == "num":
        return {num(p): Fraction(k) for p, k in prime_powers(base.value).items()}
    return {base: Fraction(1)}


def growth(term: Term, x: Term, facts: Facts) -> tuple[Growth, Term]:
    """A product as its exponential growth, and its other factors, with the constants from the exponents."""
    rates: dict[tuple[Term, Term], Fraction] = defaultdict(Fraction)
    others = []
    for factor in term.parts("mul"):
        if not _is_exponential(factor, x, facts):
            others.append(factor)
            continue
        constant, varying = separate(expand(factor.args[1]), x, "add")
        others.append(power(factor.args[0], constant))
        for part in varying.parts("add"):
            base, exponent = base_and_exponent(power(factor.args[0], part))  # e^(x ln 4) is 4^x
            if base.has(x):
                base, exponent = factor.args[0], part
            coefficient, form = split(exponent)
            for prime, k in _prime_bases(base).items():
                rates[prime, form] += k * coefficient
    return frozenset(item for item in rates.items() if item[1]), mul(*others)


def exponential(rates: Growth) -> Term:
    """The product with this growth: (2/3)^x, e^(2x)."""
    by_form: dict[Term, dict[Term, Fraction]] = defaultdict(dict)
    for (prime, form), k in rates:
        by_form[form][prime] = k
    factors = []
    for form, primes in by_form.items():
        numbers = {prime: k for prime, k in primes.items() if prime.op == "num"}
        factors += [power(prime, mul(num(k), form)) for prime, k in primes.items() if prime not in numbers]
        if numbers:
            unit = Fraction(1, common_measure(numbers.values()).denominator) * (-1 if max(numbers.values()) < 0 else 1)
            factors.append(
                power(mul(*(power(prime, num(k / unit)) for prime, k in numbers.items())), mul(num(unit), form))
            )
    return mul(*factors)


def relative(rates: Growth, to: Growth) -> Growth:
    first, second = dict(rates), dict(to)
    return frozenset(
        (key, k) for key in first | second if (k := first.get(key, Fraction(0)) - second.get(key, Fraction(0)))
    )


def by_growth(term: Term, x: Term, facts: Facts) -> dict[Growth, Term]:
    """A sum multiplied out, with the coefficient of each exponential."""
    groups: dict[Growth, list[Term]] = defaultdict(list)
    for part in expand(term).parts("add"):
        rates, rest = growth(part, x, facts)
        groups[rates].append(rest)
    return {rates: total for rates, parts in groups.items() if (total := add(*parts)) is not ZERO}


def _common_unit(growths: list[Growth]) -> tuple[Growth, list[int]] | None:
    """A growth of which all are whole multiples, and the multiples."""
    first = next((dict(rates) for rates in growths if rates), None)
    if first is None:
        return None
    key = max(first, key=lambda key: (key[0].value, structure(key[0]), structure(key[1])))
    ratios = [dict(rates).get(key, Fraction(0)) / first[key] for rates in growths]
    if any(
        dict(rates) != {k: ratio * v for k, v in first.items() if ratio}
        for rates, ratio in zip(growths, ratios, strict=True)
    ):
        return None
    unit = common_measure(ratios)
    if max(ratios) <= 0 or (min(ratios) < 0 and first[key] < 0):
        unit = -unit
    multiples = [int(ratio / unit) for ratio in ratios]
    return (
        (frozenset((k, v * unit) for k, v in first.items()), multiples)
        if max(map(abs, multiples)) <= _HIGHEST_POWER
        else None
    )


def _with_surd_bases_related(move: Move) -> None:
    """2 − √3 is a power of 2 + √3."""
    powers = [
        part for part in move.current.walk() if part.op == "pow" and part.has(move.x) and not part.args[0].letters
    ]
    bases = list(dict.fromkeys(part.args[0] for part in powers if part.args[0].op not in ("num", "constant")))
    for base in bases[1:] if MODE.real and all(known_sign(base) == 1 for base in bases) else ():
        if ratio := as_rational(app("log", base, bases[0]), 12):
            table = {part: bases[0] ** (part.args[1] * ratio) for part in powers if part.args[0] is base}
            move.step(
                "related_bases",
                move.current.replace(table),
                "since {}",
                equation(base, app("pow", bases[0], num(ratio))),
            )


def related_exponentials(move: Move) -> Iterator[Move]:
    x, facts, u = move.x, move.goal.facts, move.goal.fresh()
    _with_surd_bases_related(move)
    offenders = list(dict.fromkeys(part for part in move.current.walk() if _is_exponential(part, x, facts)))
    pairs = [growth(offender, x, facts) for offender in offenders]
    if found := _common_unit([rates for rates, _ in pairs]):
        parts = [(offender, constant, n) for offender, (_, constant), n in zip(offenders, pairs, found[1], strict=True)]
        # e^(x − 2) may make a better unit than e^x, by taking the constants with it.
        scales = [
            ONE,
            *(power(constant, num(Fraction(1, n))) for _, constant, n in parts if constant.op != "num" and n),
        ]
        forms = {
            s: tidy(move.current.replace({o: constant * (u / s) ** n for o, constant, n in parts})) for s in scales
        }
        scale = min(forms, key=lambda s: forms[s].size)
        # e³ˣ − 2eˣ − 3e⁻ˣ is better divided by its lowest power, and written in e²ˣ.
        is_gapped = ONE not in collect(move.goal.gap, x) and math.gcd(*(n - found[1][0] for n in found[1])) > 1
        if not forms[scale].has(x) and not (is_gapped and len(parts) == len(move.goal.gap.parts("add")) > 2):
            unit = mul(scale, exponential(found[0]))
            images = {o: tidy(constant * (u / scale) ** n).replace({u: unit}) for o, constant, n in parts}
            yield in_powers_of(move, unit, u, forms[scale], [equation(*pair) for pair in images.items()])
            return
    groups = by_growth(difference(move.current), x, facts)
    if len(groups) < 2 or any(coefficient.has(x) for coefficient in groups.values()):
        return
    for divisor in sorted(groups, key=lambda rates: (len(rates) > 0, _pace(rates), structure(exponential(rates)))):
        found = _common_unit([relative(rates, divisor) for rates in groups])
        if found and (min(found[1]) >= 0 or not divisor):
            changed = equation(add(*(mul(c, power(u, num(n))) for c, n in zip(groups.values(), found[1], strict=True))))
            if divisor:
                divided = add(*(mul(c, exponential(relative(rates, divisor))) for rates, c in groups.items()))
                is_decay = all(rate < 0 for _, rate in divisor)
                factor = exponential(relative(frozenset(), divisor) if is_decay else divisor)
                why = ("multiply" if is_decay else "divide") + " by {}, which is never zero"
                move.step("divide_by_exponential", equation(divided), why, factor)
            yield in_powers_of(move, exponential(found[0]), u, changed)
            return


def _pace(rates: Growth) -> float:
    """Dividing by the slowest power leaves bases above 1. This only chooses among routes."""
    return sum(float(rate) * (math.log(int(base.value)) if base.is_whole else 1) for (base, _), rate in rates)


def in_powers_of(move: Move, unit: Term, u: Term, changed: Term, facts: Sequence[Term] = ()) -> Move:
    move.headed("Write every power in terms of {}", unit)
    facts = [fact for fact in facts if shape(fact.args[0]) is not shape(fact.args[1])]
    is_collected = sum(len(side.parts("add")) for side in changed.args) < sum(
        len(side.parts("add")) for side in move.current.args
    )
    why = (listing(len(facts)) if facts else _LAWS) + ", and collect like terms" * is_collected
    if occurrences(changed, u) == 1 and linear(difference(changed), u):  # it needs no new letter
        return move.written("index_laws", changed.replace({u: unit}), why, *facts)
    move.show("index_laws", changed.replace({u: unit}), why, *facts)
    return move.let(u, unit, changed)


def _two_sides(move: Move) -> tuple[Term, Term] | None:
    """The equation as one product on each side, with like exponentials collected if need be."""
    x, facts, (left, right) = move.x, move.goal.facts, move.current.args
    if left.op != "add" and right.op != "add" and ZERO not in (left, right):
        return left, right
    parts = move.goal.gap.parts("add")
    if len(parts) != 2:
        groups = by_growth(move.goal.gap, x, facts)
        if len(groups) != 2 or (frozenset() in groups and not any(c.has(x) for c in groups.values())):
            return None  # one power beside constants is a matter for a new unknown
        parts = tuple(mul(neat(c) if not c.has(x) else c, exponential(rates)) for rates, c in groups.items())
    left, right = sorted(parts, key=lambda part: (not part.has(x), split(part)[0] < 0))
    left, right = (negative(left), right) if split(left)[0] < 0 else (left, negative(right))
    why = "put one power on each side" if len(move.goal.gap.parts("add")) == 2 else _COLLECTING
    move.step("arrange", equation(left, right), why)
    return left, right


def equal_bases(move: Move) -> Iterator[Move]:
    """Write both sides as powers of one number."""
    sides = _two_sides(move)
    if sides is None:
        return
    factors = [[base_and_exponent(factor) for factor in side.parts("mul") if factor is not ONE] for side in sides]
    bases = [base for side in factors for base, _ in side]
    if not all(base.op == "num" and base.value > 0 for base in bases):
        return
    base = perfect_power(bases[0].value)[0]
    if any(exact_log(other.value, base) is None for other in bases):
        return
    exponents = [expand(add(*(mul(num(exact_log(b.value, base) or 0), e) for b, e in side))) for side in factors]
    powers = equation(*(app("pow", num(base), exponent) for exponent in exponents))
    move.headed("Write both sides as powers of {}", num(base))
    _show_common_base(move, base, powers)
    if move.apply("equal_sides") or move.step("equate_exponents", equation(*exponents), "equate the exponents"):
        yield move


def _show_common_base(move: Move, base: Fraction, powers: Term) -> None:
    """(2²)^(x + 1) = 2³, then the indices multiplied, and then those of each side added."""
    if any(side.op == "add" for side in flat(move.line).args):
        move.settle()
    line = move.line.map(_flat_in_order)
    numbers = [own for side in line.args for own in _bases_in(side) if own.value != base and exact_log(own.value, base)]
    table = {own: with_negative_indices(num(base) ** num(exact_log(own.value, base) or 0)) for own in numbers}
    if table:
        facts = [equation(*pair) for pair in table.items()]
        move.rewrite("common_base", line.map(lambda side: _with_bases(side, table)), listing(len(facts)), *facts)
    multiplied = line.map(lambda side: _to_base(side, base))
    if table and shape(multiplied) is not shape(move.line):
        move.rewrite("common_base", multiplied, "for a power of a power, multiply the exponents")
    if shape(move.line) is not shape(powers):
        below = [is_divisor(factor) for side in line.args if side.op == "mul" for factor in side.args]
        why = "to divide powers, subtract the exponents" if any(below) else "to multiply powers, add the exponents"
        move.rewrite("common_base", powers, why if below and sum(below) in (0, len(below) // 2) else _LAWS)
    move.current = powers


def _flat_in_order(side: Term) -> Term:
    in_order = side.map(flat)
    is_same = side.op == "mul" and set(in_order.args) == set(flat(side).parts("mul"))
    return in_order if is_same else flat(side)


def _bases_in(term: Term) -> list[Term]:
    if term.op in ("mul", "pow"):
        return [own for part in (term.args if term.op == "mul" else term.args[:1]) for own in _bases_in(part)]
    return [term] * (term.op == "num" and term.value > 0)


def _with_bases(term: Term, table: dict[Term, Term]) -> Term:
    if term.op == "pow":
        return _with_bases(term.args[0], table) ** term.args[1]
    return term.map(lambda factor: _with_bases(factor, table)) if term.op == "mul" else table.get(term, term)


def common_base(move: Move) -> Iterator[Move]:
    """One power of the unknown, whose base is itself a power: 4^x = 8, but not 4^x = 64."""
    left, right = move.current.args
    own = left.parts("mul")[-1].args[0] if left.parts("mul")[-1].op == "pow" else ZERO
    if own.op == "num" and own.value > 0 and right.op == "num" and right.value > 0 and left.op != "add":
        ratio = exact_log(right.value / abs(split(left)[0]), own.value)
        if ratio is not None and ratio.denominator > 1 and abs(perfect_power(own.value)[1]) > 1:
            yield from equal_bases(move)
    elif own.op == "num" and left.op == "pow" and right.op in ("mul", "pow") and not right.letters:
        yield from equal_bases(move) if not (right.op == "pow" and right.args[0] is own) else ()  # 8^x = 4√2


def _to_base(term: Term, base: Fraction) -> Term:
    """Each power in a product, as a power of this base."""
    if term.op == "mul":
        return term.map(lambda factor: _to_base(factor, base))
    own, exponent = base_and_exponent(term)
    if own.args:
        return _to_base(own, base) ** exponent if term.op == "pow" else term
    if own.op != "num" or own.value <= 0 or not (k := exact_log(own.value, base)):
        return term
    exponent = expand(tidy(exponent * k))
    return num(base) if exponent is ONE else with_negative_indices(app("pow", num(base), exponent))


def take_logarithms(move: Move) -> Iterator[Move]:
    x, facts, sides = move.x, move.goal.facts, _two_sides(move)
    if sides is None:
        return
    varying = [base_and_exponent(factor) for side in sides for factor in side.parts("mul") if factor.has(x)]
    in_both = any(base.has(x) and exponent.has(x) for base, exponent in varying)
    if not all(facts.proves(">", base) and (in_both or not base.has(x)) for base, _ in varying):
        return
    constants = [separate(side, x)[0] for side in sides]
    if not move.require(relation(">", ratio := neat(over(constants[1], constants[0])))) or not facts.proves(
        "!=", constants[0]
    ):
        return
    if not all(facts.proves(">", constant) for constant in constants):
        constants = [ONE, ratio]
    logs = (part.args[1] for _, exponent in varying for part in exponent.walk() if part.op == "log" and part.has(x))
    base = next((base for base in logs if not base.has(x)), E)
    images = [
        add(
            apply("log", constant, base),
            *(mul(e, apply("log", b, base)) for b, e in map(base_and_exponent, separate(side, x)[1].parts("mul"))),
        )
        for constant, side in zip(constants, sides, strict=True)
    ]
    yield move.step(
        "take_logarithms",
        equation(*images),
        "take logarithms of both sides" + " to base {}" * (base is not E) + ", and bring the powers down",
        *[base] * (base is not E),
    )


def one_base(move: Move) -> Iterator[Move]:
    """Change every logarithm to one base, and take products and powers apart if that leaves one logarithm."""
    x = move.x
    logs = [part for part in move.current.walk() if part.op == "log" and part.has(x)]
    yield from _with_arguments_factorised(move.fork(), logs)
    yield from _to_one_base(move, logs)


def _with_arguments_factorised(move: Move, logs: list[Term]) -> Iterator[Move]:
    """Worth doing where a factor of one argument is the argument or the base of another logarithm."""
    inside = {arg for log in logs for arg in log.args if arg.has(move.x)}
    table = {
        arg: factorised(arg)
        for arg in inside
        if arg.op == "add" and any(factor is not arg and factor in inside for factor, _ in factors_of(arg)[1])
    }
    if table:
        yield move.step("factorise", move.current.replace(table), "factorise inside the logarithms")


def _to_one_base(move: Move, logs: list[Term]) -> Iterator[Move]:
    x, bases = move.x, list(dict.fromkeys(log.args[1] for log in logs))
    if len(bases) > 1 or bases[0].has(x):
        constants = [part for log in logs for part in reversed(log.args) if not part.has(x)]
        numbers = [perfect_power(c.value)[0] for c in constants if c.op == "num" and c.value != 1]
        fixed = [base for base in bases if not base.has(x)]
        base = fixed[0] if len(fixed) == 1 else E if E in fixed or not numbers else num(min(numbers))
        move.headed("Write every logarithm to base {}", base).exhaust("log_laws", "base", base)
    apart = move.fork()
    if apart.exhaust("log_laws", "apart"):
        yield apart if apart.heading else apart.headed("Take the logarithms apart")
    yield move
