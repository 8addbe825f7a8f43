"""New unknowns for the parts that a system is made of."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from press.algebra.arithmetic import add, is_radical, minus, mul, over, power
from press.algebra.facts import Facts
from press.algebra.mode import MODE
from press.algebra.order import base_and_exponent
from press.algebra.polynomial import expand, kernels, linear
from press.algebra.tidy import difference, tidy
from press.solver.methods.parts import (
    Renaming,
    common_base,
    in_base,
    logarithms_apart,
    logarithms_in,
    renamed,
    with_reciprocals,
)
from press.solver.working.board import listing
from press.solver.working.written import flat
from press.terms import HYPERBOLIC, ONE, RELATION_OF, ZERO, E, Phrase, Step, Term, all_of, app, equation, num, relation

from .elimination import is_power_of
from .numbering import cited
from .state import Reduction, State, method_step, row


def _letting(
    state: State, meanings: Mapping[Term, Term], changed: Sequence[Term], first: Sequence[Step] = ()
) -> Reduction:
    """`first` holds the steps that bring the parts into sight."""
    definitions = tuple(state.write(equation(*pair)) for pair in meanings.items())
    shown = {step.before: step.after for step in first}
    steps, lines = [], []
    for given, result in zip(state.lines, changed, strict=True):
        line = shown.get(given, given)
        in_place = flat(line).replace({flat(part): name for name, part in meanings.items()})
        is_plain = tidy(in_place) is result
        lines.append(state.write(in_place if is_plain else result))
        if lines[-1].letters != line.letters:
            steps.append(
                Step("change_unknowns", line, lines[-1], Phrase("from {}", cited(line)), conditions=definitions)
            )
    title = Phrase("Let " + listing(len(definitions)), *definitions)
    methods = [method_step("change_of_unknown", title, all_of(state.lines), all_of(lines), steps)]
    if first:
        why = Phrase("Use the laws of logarithms")
        methods.insert(0, method_step("homogenization", why, all_of(state.lines), all_of(shown.values()), first))
    signs = {name: RELATION_OF.get(Facts().signs(part)) for name, part in meanings.items()}
    limits = tuple((relation(op, name), relation(op, meanings[name])) for name, op in signs.items() if op)
    back = all_of(equation(*reversed(definition.args)) for definition in definitions)
    return Reduction(methods, lines, (back,), tuple(meanings), limits)


def _with_logarithms_apart(state: State) -> tuple[list[Term], list[Step]]:
    base, unknowns = common_base(all_of(state.equations), state.present) if MODE.real else None, state.present
    if base is None:
        return list(state.equations), []
    changed = [
        logarithms_apart(tidy(in_base(given, base, unknowns)), unknowns, state.facts) for given in state.equations
    ]
    steps = [
        Step("logarithms_apart", line, state.write(new), Phrase(words, cited(line), *logs))
        for old, new, line in zip(state.equations, changed, state.lines, strict=True)
        if new is not old and (logs := logarithms_in(new, unknowns))
        for words in ["write {} in terms of " + listing(len(logs))]
    ]
    return changed, steps


def _without_bare_unknowns(renaming: Renaming, unknowns: tuple[Term, ...]) -> Renaming | None:
    """With u = √(x + y) and v = √(x − y), x is (u² + v²)/2."""
    powers = {name: part for name, part in renaming.meanings.items() if is_power_of(part, unknowns)}
    meanings = {name: part for name, part in renaming.meanings.items() if name not in powers}
    if len(unknowns) != 2 or len(meanings) != 2:
        return None
    (x, y), rows = unknowns, []
    for name, part in meanings.items():
        base, exponent = base_and_exponent(part)
        found = row(equation(base))
        if exponent.op != "num" or exponent.value.numerator != 1 or not found.keys() <= {x, y, ONE}:
            return None
        a, b, c = (num(found.get(term, 0)) for term in (x, y, ONE))
        rows.append((a, b, minus(power(name, num(1 / exponent.value)), c)))
    (a, b, p), (c, d, q) = rows
    if (determinant := minus(mul(a, d), mul(b, c))) is ZERO:
        return None
    at = {x: (p * d - q * b) / determinant, y: (q * a - p * c) / determinant}
    return Renaming(meanings, tuple(tidy(e.replace(powers).replace(at)).map(expand) for e in renaming.relations))


def _roots_apart(term: Term, facts: Facts) -> Term:
    """√(xy) is √x·√y where neither is negative."""
    products = (part for part in term.walk() if is_radical(part) and part.args[0].op == "mul" and len(part.letters) > 1)
    return term.replace(
        {
            part: mul(*(power(factor, part.args[1]) for factor in part.args[0].args))
            for part in products
            if MODE.real and all(facts.proves(">=", factor) for factor in part.args[0].args)
        }
    )


def named_parts(state: State) -> Iterator[Reduction]:
    """As many parts as unknowns: 2^x and 3^y, 1/(x + y) and 1/(x − y), √x and √y, log x and log y."""
    unknowns, count = state.present, len(state.present)
    terms = (part for found in state.rows for term in found for part in term.parts("mul") if state.holds_unknown(part))
    if not 1 < count <= len(state.equations) or all(is_power_of(term, unknowns) for term in terms):
        return
    equations, steps = _with_logarithms_apart(state)
    renaming = renamed(
        [tidy(with_reciprocals(_roots_apart(e, state.facts))) for e in equations], unknowns, state.taken, 2 * count
    )
    if renaming is None or not renaming.meanings:
        return
    if len(renaming.meanings) + len(state.unknowns_in(all_of(renaming.relations))) > count:
        renaming = _without_bare_unknowns(renaming, unknowns)
    # Each part must be shared, or naming it gains nothing.
    if renaming and all(sum(given.has(name) for given in renaming.relations) > 1 for name in renaming.meanings):
        yield _letting(state, renaming.meanings, renaming.relations, steps)


def named_products(state: State) -> Iterator[Reduction]:
    """Equations of the first degree in xy, yz and zx."""
    terms = list(dict.fromkeys(term for found in state.rows for term in found if term is not ONE))
    is_shared = all(sum(term in found for found in state.rows) > 1 for term in terms)
    if len(terms) != len(state.equations) or not is_shared or not state.is_rational:
        return
    if len(terms) <= 3 and all(len(term.letters) > 1 for term in terms):
        names = dict(zip(terms, state.new_letters("uvw"), strict=False))
        changed = [
            equation(add(*(mul(num(c), names[t]) for t, c in found.items() if t in names)), -found.get(ONE, 0))
            for found in state.rows
        ]
        yield _letting(state, {name: term for term, name in names.items()}, changed)


def _are_reciprocals(first: Term, second: Term) -> bool:
    if first.op == "log":
        return second is app("log", *reversed(first.args))
    (a, m), (b, n) = base_and_exponent(first), base_and_exponent(second)
    return m is n and m.op == "num" and mul(a, b) is ONE


def one_part(state: State) -> Iterator[Reduction]:
    """One equation may hold its unknowns in a single part: log_x y + log_y x = 5/2."""
    for given in state.equations if len(state.equations) > 1 else ():
        gap = difference(given)
        parts = [part for part in kernels(gap) if state.holds_unknown(part)]
        if not 0 < len(parts) <= 2 or len(state.unknowns_in(parts[0])) < 2:
            continue
        (t,) = state.new_letters("t")
        if len(parts) == 2 and not _are_reciprocals(*parts):
            continue
        changed = tidy(given.replace(dict(zip(parts, (t, 1 / t), strict=False))))
        if state.holds_unknown(changed) or linear(difference(changed), t):
            continue
        line, definition = state.ledger.line(given), state.write(equation(t, parts[0]))
        step = Step(
            "change_unknowns", line, state.write(changed), Phrase("from {}", cited(line)), conditions=(definition,)
        )
        method = method_step("change_of_unknown", Phrase("Let {}", definition), line, step.after, [step])
        back = all_of([equation(*reversed(definition.args)), *state.lines_but(given)])
        yield Reduction([method], [step.after], (back,), (t,))
        return


def exponential_unknowns(state: State) -> Iterator[Reduction]:
    """Hyperbolic functions and exponentials of the unknowns are rational in their exponentials."""
    parts = [p for p in all_of(state.equations).walk() if p.op in HYPERBOLIC or (p.op == "pow" and p.args[0] is E)]
    holders = [x for x in state.present if any(part.has(x) for part in parts)]
    has_logarithm = any(part.op == "log" for part in all_of(state.equations).walk())
    if not holders or (has_logarithm and not MODE.real):  # ln e^x need not be x
        return
    names = dict(zip(holders, state.new_letters("u" * len(holders)), strict=True))

    def algebraic(term: Term) -> Term:
        term = term.map(algebraic)
        if term.op == "tanh":
            return algebraic(app("sinh", *term.args) / app("cosh", *term.args))
        if term.op in ("sinh", "cosh"):
            return algebraic((E ** term.args[0] + (1 if term.op == "cosh" else -1) * E ** -term.args[0]) / 2)
        if term.op == "pow" and term.args[0] is E:
            return mul(*(power(E, part) for part in expand(tidy(term.args[1])).parts("add")))
        return term

    table = {x: app("log", u, E) for x, u in names.items()}
    changed = [tidy(algebraic(with_reciprocals(given).replace(table))) for given in state.equations]
    if all(not kernel.letters or kernel.op == "letter" for given in changed for kernel in kernels(difference(given))):
        yield _letting(state, {u: power(E, x) for x, u in names.items()}, changed)


def named_radicals(state: State) -> Iterator[Reduction]:
    """A root that holds several unknowns is a further unknown, with an equation of its own."""
    parts = dict.fromkeys(part for given in state.equations for part in kernels(difference(given)))
    radicals = [part for part in parts if state.holds_unknown(part) and part not in state.present]
    if not (MODE.real and 0 < len(radicals) <= 3 and all(map(is_radical, radicals))) or state.has_parameters:
        return
    names = dict(zip(radicals, state.new_letters("uvw"), strict=False))
    table = {
        part: power(name, over(part.args[1], radical.args[1]))
        for radical, name in names.items()
        for part in all_of(state.equations).walk()
        if part.op == "pow" and part.args[0] is radical.args[0] and over(part.args[1], radical.args[1]).is_whole
    }
    if all(len(state.unknowns_in(radical)) < 2 for radical in radicals):
        return
    found = _letting(
        state, {name: part for part, name in names.items()}, [tidy(e.replace(table)) for e in state.equations]
    )
    (method,), steps = found.steps, []
    for radical, name in names.items():
        definition = state.write(equation(name, radical))
        raised = state.write(equation(power(name, over(ONE, radical.args[1])), radical.args[0]))
        why = Phrase("get rid of the root in {}", definition)
        steps.append(Step("change_unknowns", definition, raised, why, equivalent=False, conditions=(definition,)))
    signs = [relation(">=", name) for radical, name in names.items() if radical.args[1].value.denominator % 2 == 0]
    equations = [*found.equations, *(step.after for step in steps), *signs]
    yield found._replace(steps=[replace(method, substeps=(*method.substeps, *steps))], equations=equations, later=())
