"""Getting rid of the functions in a system: by the laws of logarithms and indices, and by identities."""

from collections.abc import Iterator, Sequence
from itertools import chain

from press.algebra.arithmetic import add, minus, mul, negative, over, power
from press.algebra.functions import apply
from press.algebra.mode import MODE
from press.algebra.neat import length, neat
from press.algebra.order import base_and_exponent, split
from press.algebra.polynomial import expand, kernels, together
from press.algebra.rationals import common_measure
from press.algebra.tidy import difference, tidy
from press.solver.methods.parts import as_power, common_base, in_base, logarithms_in, with_reciprocals
from press.solver.working.board import listing
from press.solver.working.written import shape
from press.terms import ONE, Phrase, Step, Term, Undefined, all_of, app, bag, equation, num, relation

from .numbering import SUBJECT, cited
from .state import Reduction, State, headed, method_step, row

_LARGEST_POWER = 6
_SQUARES = (("cos", "sin", 1), ("cosh", "sinh", -1))  # the square of one, plus this multiple of the other's, is 1


def _each(state: State, name: str, title: str, working: dict[Term, list[Step]]) -> Iterator[Reduction]:
    if steps := list(chain(*working.values())):
        lines = [found[-1].after if (found := working.get(e)) else state.ledger.line(e) for e in state.equations]
        yield Reduction([headed(name, Phrase(title), steps)], lines)


def without_logarithms(state: State) -> Iterator[Reduction]:
    """log x + log y = 2 is xy = 100, in the domain."""
    working = {given: _logarithms_joined(state, given) for given in state.equations if MODE.real}
    yield from _each(state, "attraction", "Use the laws of logarithms", working)


def _logarithms_joined(state: State, given: Term) -> list[Step]:
    unknowns, line = state.unknowns_in(given), state.ledger.line(given)
    left, right = given.args
    if len(unknowns) > 1 and left.op == "log" and left.args[1].letters and right.op == "num":
        sides = map(power, left.args, map(num, (right.value.denominator, right.value.numerator)))
        why = Phrase("write {} in exponential form", cited(line))
        return [Step("exponential_form", line, state.write(equation(*sides)), why, equivalent=False)]
    if len(unknowns) < 2 or (base := common_base(given, unknowns)) is None:
        return []
    terms = list(map(split, expand(difference(tidy(in_base(given, base, unknowns)))).parts("add")))
    logs = {rest.args[0]: c for c, rest in terms if rest.op == "log" and rest.letters and rest.args[1] is base}
    constant = add(*(mul(num(c), rest) for c, rest in terms if not rest.letters))
    if len(logs) < sum(bool(rest.letters) for _, rest in terms) or not logs:
        return []
    unit = common_measure(logs.values()) * (1 if max(logs.values()) > 0 else -1)
    if max(abs(c / unit) for c in logs.values()) > _LARGEST_POWER:
        return []
    product, value = mul(*(power(u, num(c / unit)) for u, c in logs.items())), neat(over(constant, num(-unit)))
    joined = state.write(equation(app("log", product, base), value))
    steps = _in_one_base(state, given, base)
    before = steps[0].after if steps else line
    why = Phrase("join the logarithms") if steps else Phrase("in {}, join the logarithms", cited(line))
    steps += [Step("join_all_logarithms", before, joined, why, equivalent=False)] * (shape(joined) is not shape(before))
    after = state.write(equation(product, neat(power(base, value))))
    why = Phrase("write it in exponential form") if steps else Phrase("write {} in exponential form", cited(line))
    return [*steps, Step("exponential_form", joined if steps else line, after, why)]


def _in_one_base(state: State, given: Term, base: Term) -> list[Step]:
    unknowns, line = state.unknowns_in(given), state.ledger.line(given)
    others = dict.fromkeys(
        part for part in given.walk() if part.op == "log" and part.letters and part.args[1] is not base
    )
    changes = [equation(log, tidy(in_base(log, base, unknowns))) for log in others]
    why = Phrase("in {}, change to base {}: " + listing(len(changes)), cited(line), base, *changes)
    return [Step("common_base", line, state.write(tidy(in_base(given, base, unknowns)), line), why)] if others else []


def equal_exponents(state: State) -> Iterator[Reduction]:
    """2^x·4^y = 32 is x + 2y = 5."""
    working = {given: _exponents_equated(state, given) for given in state.equations if MODE.real}
    yield from _each(state, "logarithms", "Write both sides as powers of one number", working)


def _exponents_equated(state: State, given: Term) -> list[Step]:
    sides = [[base_and_exponent(factor) for factor in side.parts("mul") if factor is not ONE] for side in given.args]
    bases = [base for side in sides for base, _ in side]
    if len(state.unknowns_in(given)) < 2 or any(b.letters or not state.facts.proves(">", b) for b in bases):
        return []
    if len(roots := {as_power(base)[0] for base in bases}) > 1:
        return []
    root, line = roots.pop(), state.ledger.line(given)
    exponents = [expand(add(*(mul(num(as_power(base)[1]), n) for base, n in side))) for side in sides]
    powers = state.write(equation(*(app("pow", root, n) for n in exponents)))
    why = Phrase("write each side of {} as a power of {}", cited(line), root)
    steps = [Step("common_base", line, powers, why)] * (shape(powers) is not shape(line))
    why = Phrase("equate the exponents") if steps else Phrase("equate the exponents in {}", cited(line))
    return [*steps, Step("equate_exponents", powers if steps else line, state.write(equation(*exponents)), why)]


def exchanged_bases(state: State) -> Iterator[Reduction]:
    """From a^x·b^y and b^x·a^y come (ab)^(x + y) and (a/b)^(x − y)."""
    if len(state.equations) != 2 or len(state.present) != 2 or state.has_parameters or not MODE.real:
        return
    (x, y), values = state.present, [given.args[1] for given in state.equations]
    first, second = ({n: u for u, n in map(base_and_exponent, e.args[0].parts("mul"))} for e in state.equations)
    if first.keys() != {x, y} or second != {x: first[y], y: first[x]} or len(state.equations[0].args[0].args) != 2:
        return
    if all(part.op == "num" and part.value > 0 for part in (*first.values(), *values)):
        steps = []
        for join, words, exponent in ((mul, "{} × {}", add(x, y)), (over, "{} ÷ {}", minus(x, y))):
            after = state.write(equation(app("pow", join(first[x], first[y]), exponent), join(*values)))
            why = Phrase(words, *map(cited, state.lines))
            steps.append(Step("combine_equations", all_of(state.lines), after, why, equivalent=False))
        title = Phrase("Multiply the equations, and divide them")
        yield Reduction([headed("elimination", title, steps)], [step.after for step in steps])


def _logarithm(side: Term, base: Term) -> Term:
    return add(*(mul(n, apply("log", u, base)) for u, n in map(base_and_exponent, side.parts("mul"))))


def logarithms_taken(state: State) -> Iterator[Reduction]:
    """Where every equation is between products, and an exponent is a logarithm: x^(log y) = 100 and xy = 1000."""
    factors = [base_and_exponent(f) for given in state.equations for side in given.args for f in side.parts("mul")]
    powers = [n for _, n in factors if logarithms_in(n, state.present)]
    if not (MODE.real and powers and (base := common_base(bag("add", powers), state.present))):
        return
    if all(u.op != "add" and state.facts.proves(">", u) for u, _ in factors) or _is_positive_anyway(state, factors):
        working = {
            given: [Step("take_logarithms", line, after, Phrase("from {}", cited(line)))]
            for given, line in zip(state.equations, state.lines, strict=True)
            if (after := state.write(given.map(lambda side: neat(_logarithm(side, base)))))
        }
        yield from _each(state, "logarithms", "Take logarithms, and bring the powers down", working)


def _is_positive_anyway(state: State, factors: Sequence[tuple[Term, Term]]) -> bool:
    """The one base whose sign is open stands alone in a product whose other factors are positive: x, in xy = 1000."""
    open_bases = {u for u, _ in factors if not state.facts.proves(">", u)}
    if len(open_bases) != 1 or (u := open_bases.pop()).op != "letter":
        return False
    return any([f for side in e.args for f in side.parts("mul") if f.has(u)] == [u] for e in state.equations)


def made_subject(state: State, given: Term, part: Term, value: Term) -> list[Step]:
    """The steps that get a part on its own, as if it were an unknown."""
    line, (u,) = state.ledger.line(given), state.new_letters("u")
    target, changed = state.write(equation(part, value)), line.replace({part: u})
    if shape(target) is shape(line) or shape(equation(*reversed(target.args))) is shape(line):
        return []
    if not any(changed.has(x) for x in state.unknowns_in(part)):
        work = state.ledger.toolkit.search(state.move(state.entered([changed])[0], u).goal)
        steps = [inner for step in work.steps for inner in step.substeps if inner.kind == "rule"]
        if steps and len(work.leaves) == 1 and not work.leaves[0].conditions:
            return [step.map(lambda term: term.replace({u: part})) for step in steps]
    return [Step("rearrange", line, target, Phrase("rearrange"))]


def _in_terms_of(term: Term, part: Term, value: Term) -> Term:
    """Put a value for `part`, and for its whole powers."""
    base, exponent = base_and_exponent(part)
    table = {part: value}
    for found in term.walk():
        if found.op == "pow" and found.args[0] is base and (ratio := over(found.args[1], exponent)).is_whole:
            table[found] = value**ratio
    return tidy(term.replace(table))


def known_part(state: State) -> Iterator[Reduction]:
    """x² = 9 is put into the other equations as it stands."""
    if len(state.equations) > 1 and any(len(state.unknowns_in(given)) == 1 for given in state.equations):
        yield from shared_part(state, is_known=True)


def shared_part(state: State, is_known: bool = False, is_whole: bool = False) -> Iterator[Reduction]:
    """If an unknown enters only as x², or only as cos x, one equation gives that part for the others.

    Its value may be required to be known, or to be whole: free of fractions.
    """
    plain = [tidy(with_reciprocals(given)) for given in state.equations]
    options: list[tuple[float, int, int, Term, Term, list[Term]]] = []
    for i, given in enumerate(plain):
        gap, rest = expand(difference(given)), plain[:i] + plain[i + 1 :]
        for coefficient, part in map(split, gap.parts("add")):
            owners = state.unknowns_in(part)
            if len(owners) != 1 or part in owners or not any(other.has(owners[0]) for other in rest):
                continue
            value = neat(negative(over(minus(gap, mul(num(coefficient), part)), num(coefficient))))
            if (
                value.has(owners[0])
                or (is_known and state.holds_unknown(value))
                or (is_whole and together(value)[1] is not ONE)
            ):
                continue
            try:
                others = [_in_terms_of(other, part, value) for other in rest]
            except Undefined:
                continue
            if not any(other.has(owners[0]) for other in others):
                options.append(
                    (length(value) + sum(other.size for other in others) / 8, len(options), i, part, value, others)
                )
    if not options:
        return
    *_, i, part, value, others = min(options)
    source = state.equations[i]
    steps = made_subject(state, source, part, value)
    line = steps[-1].after if steps else state.ledger.line(source)
    methods = [headed("isolation", Phrase(SUBJECT, part, cited(steps[0].before)), steps)] if steps else []
    definition = line if tidy(line.args[0]) is part else state.write(equation(part, value))
    pairs = list(zip([given for given in state.equations if given is not source], others, strict=True))
    put = {old: state.ledger.put(definition, old, new) for old, new in pairs if old.letters & part.letters}
    methods.append(headed("substitution", Phrase("Substitute for {}", part), list(chain(*put.values()))))
    after = [put[old][-1].after if old in put else state.ledger.line(old) for old, _ in pairs]
    yield Reduction(methods, [*after, line]) if is_known else Reduction(methods, after, (line,))


def _value_of(part: Term, given: Term, x: Term) -> Term | None:
    found = row(given)
    if part not in found or any(term.has(x) for term in found if term is not part):
        return None
    return expand(minus(part, over(expand(difference(given)), num(found[part]))))


def squares_added(state: State) -> Iterator[Reduction]:
    """One equation gives cos x and another sin x, whose squares add up to 1."""
    options: list[tuple[int, int, tuple[Term, Term], tuple[Term, ...], tuple[Term, Term], int]] = []
    for x in state.present if len(state.equations) == 2 == len(state.present) else ():
        for first, second, sign in _SQUARES:
            parts = app(first, x), app(second, x)
            for pair in (state.equations, state.equations[::-1]):
                if (a := _value_of(parts[0], pair[0], x)) and (b := _value_of(parts[1], pair[1], x)):
                    options.append((a.size + b.size, len(options), parts, pair, (a, b), sign))
    if not options or not MODE.real:
        return
    *_, parts, pair, (a, b), sign = min(options)
    methods, lines = [], []
    for part, given, value in zip(parts, pair, (a, b), strict=True):
        steps = made_subject(state, given, part, value)
        methods += [headed("isolation", Phrase(SUBJECT, part, cited(steps[0].before)), steps)] if steps else []
        lines.append(steps[-1].after if steps else state.ledger.line(given))
    a, b = (line.args[tidy(line.args[0]) is part] for line, part in zip(lines, parts, strict=True))
    identity = equation(parts[0] ** 2 + parts[1] ** 2 if sign > 0 else parts[0] ** 2 - parts[1] ** 2, 1)
    after = state.write(identity.replace({parts[0]: a, parts[1]: b}))
    why = Phrase("put {} and {} into {}", *map(cited, lines), identity)
    step = Step("add_squares", all_of(lines), after, why, equivalent=False)
    methods.append(headed("elimination", Phrase("Eliminate {}", parts[0].args[0]), [step]))
    if sign > 0:
        yield Reduction(methods, [after], (all_of(lines),))
    else:  # sinh x gives x, and then cosh x has the right size
        yield Reduction(methods, [after, relation(">", tidy(a))], (lines[1],))


def compound_angles(state: State) -> Iterator[Reduction]:
    """From sin x cos y and cos x sin y come sin(x + y) and sin(x − y)."""
    if len(state.equations) != 2 or len(state.present) != 2:
        return
    (x, y), known = state.present, {e.args[0]: e for e in state.equations if not e.args[1].letters}
    for names, wave in ((("sin", "cos", "cos", "sin"), "sin"), (("cos", "cos", "sin", "sin"), "cos")):
        products = [mul(app(f, x), app(g, y)) for f, g in (names[:2], names[2:])]
        if known.keys() == set(products):
            lines, steps = [state.ledger.line(known[product]) for product in products], []
            for sign, words in ((1, "{} + {}"), (-1, "{} − {}")):
                angle = add(x, mul(num(sign if wave == "sin" else -sign), y))
                value = neat(add(known[products[0]].args[1], mul(num(sign), known[products[1]].args[1])))
                why = Phrase(words + ", by the compound angle formula", *map(cited, lines))
                after = state.write(equation(app(wave, angle), value))
                steps.append(Step("combine_equations", all_of(lines), after, why, equivalent=False))
            yield Reduction(
                [headed("trigonometry", Phrase("Add and subtract the equations"), steps)], [s.after for s in steps]
            )


def named_arguments(state: State) -> Iterator[Reduction]:
    """Each equation is about one function of x + y, or the like, and so gives the values of that."""
    for given in state.equations:
        parts = [part for part in kernels(difference(given)) if state.holds_unknown(part)]
        inside = {arg for part in parts for arg in part.args if state.holds_unknown(arg)}
        if len(inside) != 1 or any(not part.args for part in parts) or len(state.equations) < 2:
            continue
        (argument,), (u,) = inside, state.new_letters("u")
        line = state.ledger.line(given)
        if len(state.unknowns_in(argument)) < 2 or state.holds_unknown(changed := tidy(given.replace({argument: u}))):
            continue
        work = state.ledger.toolkit.search(state.move(changed, u).goal)
        if work.steps and not any(leaf.conditions or not leaf.value for leaf in work.leaves):
            steps = [inner.map(lambda t: t.replace({u: argument})) for step in work.steps for inner in step.substeps]  # noqa: B023
            if all(step.kind == "method" for step in work.steps):
                ways = work.formula(u, 0).replace({u: argument})
                title = Phrase("Solve {} for {}", cited(line), argument)
                yield Reduction([method_step("isolation", title, line, ways, steps)], [ways, *state.lines_but(given)])
                return
