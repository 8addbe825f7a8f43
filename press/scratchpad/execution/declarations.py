"""Statements that say what a name is, or that take a definition away."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations_with_replacement

from press.canonical import tensors
from press.canonical.enclosures import BALLS
from press.canonical.expression import Expression
from press.canonical.layout import to_term
from press.canonical.rational import Rational
from press.canonical.space import METRICS, Symmetry
from press.scratchpad.evaluation.evaluator import Evaluator
from press.scratchpad.evaluation.foreign import remark_on
from press.scratchpad.evaluation.registry import yielding
from press.scratchpad.evaluation.state import State
from press.scratchpad.language.claims import claims
from press.scratchpad.language.statements import Statement
from press.scratchpad.language.syntax import elementary_name
from press.scratchpad.patterns.kernels import wilds_in
from press.scratchpad.values import Rule, as_expression, as_whole
from press.terms import TRUE, InputError, Term, letter, num

_KINDS = {"vectors": "vector", "indices": "index", "symbols": "symbol", "operator": "operator"}
_REALITIES = ("real", "positive", "imaginary", "complex", "postponed")


def a_kind(kind: str) -> str:
    return f"an {kind}" if kind[0] in "io" else f"a {kind}"


def taken_by(statement: Statement, ahead: bool = False) -> set[str]:
    """The names, ours or another system's, that become the user's. `ahead` of the statement, only its functions do."""
    names = {name for name, is_function in claims(statement) if is_function or not ahead}
    is_formula = statement.kind == "assign" and all(arg.op == "letter" for arg in statement.terms[0].args)
    is_definition = statement.kind in ("operator", "procedure") or is_formula
    hidden = names & BALLS.keys() if is_definition and not ahead else ()
    return {*yielding(names), *hidden, *filter(remark_on, names)}


def name_in(term: Term, role: str) -> str:
    if term.op != "letter" or term.name.startswith("_"):
        raise InputError(f"{role} takes names, parted by commas")
    if term.name in ("ans", "pi", "true", "false") or elementary_name(term.name) in (
        "sin",
        "cos",
        "tan",
        "exp",
        "log",
        "ln",
        "sqrt",
    ):
        raise InputError(f"{term.name} is built in, and cannot be given another meaning")
    return term.name


def declare_kind(state: State, name: str, kind: str) -> None:
    if name in state.kinds:
        raise InputError(f"{name} is declared twice: it is {a_kind(state.kinds[name])} already")
    if letter(name) in state.values or name in state.procedures:
        raise InputError(f"{name} has a definition, so it cannot be {a_kind(kind)}: `clear {name}` first")
    if kind in ("vector", "index") and name in {*state.space.noncommuting, *state.space.realities}:
        raise InputError(f"{name} is declared twice: it is {state.space.realities.get(name, 'non-commuting')} already")
    if letter(name) in state.space.dimension.kernels and kind != "symbol":
        raise InputError(f"{name} is declared twice: it is the dimension already")
    state.kinds[name] = kind
    state.particles |= kind in ("vector", "index")


def _dimension(evaluator: Evaluator, term: Term) -> Rational:
    value = as_expression(evaluator.raw(term), "a dimension")
    whole = value.value is None or (value.value.denominator == 1 and value.value > 0)
    if not (whole and value.commutes and value.scalar.is_polynomial and all(k.op == "letter" for k in value.kernels)):
        raise InputError("a dimension is a positive whole number, a symbol, or a polynomial such as 4 - 2*epsilon")
    return value.scalar


def _kinds(evaluator: Evaluator, word: str, terms: Sequence[Term]) -> None:
    state = evaluator.state
    for term in terms:
        ranged = word == "indices" and term.op == "="
        name = name_in(term.args[0] if ranged else term, word)
        declare_kind(state, name, _KINDS[word])
        if ranged:
            state.space = replace(state.space, ranges={**state.space.ranges, name: _dimension(evaluator, term.args[1])})


def _symmetry(evaluator: Evaluator, word: str, term: Term) -> None:
    state = evaluator.state
    head, *places = term.args if term.op == "apply" else (term,)
    name = name_in(head, word)
    positions = tuple(sorted({as_whole(evaluator.value(place), "the number of an argument") for place in places}))
    if positions and positions[0] < 1:
        raise InputError("the arguments of a function are numbered from 1")
    known = state.space.symmetries.get(name, ())
    for other in known:
        rivals = {word, other.kind} <= {"symmetric", "antisymmetric"} or {word, other.kind} in (
            {"even", "odd"},
            {"even", "linear"},
        )
        if other == (word, positions) or (
            rivals and (not positions or not other.positions or set(positions) & set(other.positions))
        ):
            raise InputError(f"{name} is declared twice: it is {other.kind} in those arguments already")
    state.space = replace(state.space, symmetries={**state.space.symmetries, name: (*known, Symmetry(word, positions))})
    state.applied |= {name}


def _orthogonal(evaluator: Evaluator, word: str, terms: Sequence[Term]) -> None:
    vectors = [evaluator.pattern(term) for term in terms]
    if len(vectors) < 1 + (word == "orthogonal") or any((vector.kernel or TRUE).op != "vector" for vector in vectors):
        raise InputError(
            f"{word} takes declared vectors" + ": one, then those it is orthogonal to" * (word == "orthogonal")
        )
    pairs = (
        [(vectors[0], v) for v in vectors[1:]] if word == "orthogonal" else combinations_with_replacement(vectors, 2)
    )
    for a, b in pairs:
        value = int(word == "orthonormal" and a.equals(b))
        add_rule(evaluator, Rule(tensors.dot(evaluator.space, a, b), num(value), str(value)))


def declare(evaluator: Evaluator, word: str, terms: Sequence[Term]) -> None:
    state, space = evaluator.state, evaluator.space
    if word == "metric":
        if len(terms) != 1 or terms[0].name.lower() not in METRICS:
            raise InputError("the metric is `minkowski`, which is (+, -, -, -), or `pauli`")
        state.space, state.particles = replace(space, metric=terms[0].name.lower()), True
    elif not terms or (word == "dimension" and len(terms) > 1):
        raise InputError("write `dimension 4` or `dimension n`" if word == "dimension" else f"{word} needs a name")
    elif word == "dimension":
        state.space, state.particles = replace(space, dimension=_dimension(evaluator, terms[0])), True
    elif word in _KINDS:
        _kinds(evaluator, word, terms)
    elif word in ("orthogonal", "orthonormal"):
        _orthogonal(evaluator, word, terms)
    elif word in ("noncommute", "commute", *_REALITIES):
        names = {name_in(term, word) for term in terms}
        for name in sorted(names):
            if state.kinds.get(name) in ("vector", "index"):
                raise InputError(f"{name} is declared twice: it is {a_kind(state.kinds[name])} already")
            if name in ("e", "i"):
                state.kinds.setdefault(name, "symbol")
        if word in _REALITIES:
            kept = {name: kind for name, kind in space.realities.items() if name not in names}
            state.space = replace(space, realities=kept | dict.fromkeys(sorted(names) if word != "real" else (), word))
        else:
            state.space = replace(
                space, noncommuting=space.noncommuting - names if word == "commute" else space.noncommuting | names
            )
    else:
        for term in terms:
            _symmetry(evaluator, word, term)


def _shape(left: Expression) -> Term:
    """The same for two patterns that differ only in the names of their variables."""
    term = to_term(left)
    return term.replace({variable: letter(f"variable {at}") for at, variable in enumerate(wilds_in(term))})


def add_rule(evaluator: Evaluator, rule: Rule) -> None:
    """It replaces a rule with the same left side. Particular rules come before general ones, and new before old."""
    state, shape = evaluator.state, _shape(rule.left)
    if not rule.left.kernels:
        if not rule.left.equals(as_expression(evaluator.raw(rule.right), "the right side of a rule")):
            raise InputError(f"the left side of this rule is the number {shape}")
        return
    others = [old for old in state.rules if _shape(old.left) is not shape or old.condition is not rule.condition]
    state.rules = tuple(sorted([rule, *others], key=lambda r: (len(wilds_in(to_term(r.left))), r.condition is TRUE)))


def _clear_name(state: State, name: str) -> bool:
    def is_about(kernel: Term | None) -> bool:
        return kernel is not None and name in (kernel.args[0].letters if kernel.op == "call" else {kernel.name})

    was_own = name in state.space.own
    if was_own and name not in {*state.kinds, *state.space.noncommuting, *state.space.symmetries}:
        state.space = replace(state.space, own=state.space.own - {name})
    space, before = state.space, (len(state.values), len(state.rules))
    state.values = {key: stored for key, stored in state.values.items() if not is_about(key)}
    state.rules = tuple(
        rule for rule in state.rules if not (len(rule.left.kernels) == 1 and all(map(is_about, rule.left.kernels)))
    )
    if state.procedures.pop(name, None) or before != (len(state.values), len(state.rules)):
        return True
    declared = name in {*state.kinds, *state.applied, *space.noncommuting, *space.realities}
    state.kinds.pop(name, None)
    state.applied -= {name}
    state.space = replace(
        space,
        noncommuting=space.noncommuting - {name},
        own=space.own - {name},
        ranges={key: value for key, value in space.ranges.items() if key != name},
        symmetries={key: value for key, value in space.symmetries.items() if key != name},
        realities={key: value for key, value in space.realities.items() if key != name},
    )
    return declared or was_own


def clear(evaluator: Evaluator, terms: Sequence[Term]) -> None:
    """A name loses its value, procedure and rules; if it has none, its declarations."""
    state = evaluator.state
    if not terms:
        raise InputError("say what to clear: a name, the left side of a rule, `rules` or `all`")
    for term in terms:
        if term is letter("all"):
            evaluator.state = state = State(settings=state.settings)
        elif term is letter("rules") and term not in state.values:
            state.rules = ()
        elif term.op == "letter":
            if not _clear_name(state, term.name):
                evaluator.note(f"{term.name} has no definition to clear")
        elif term.op == "apply" and (key := element(evaluator, term)) in state.values:
            del state.values[key]
        else:
            shape = _shape(evaluator.pattern(term))
            kept = tuple(rule for rule in state.rules if _shape(rule.left) is not shape)
            if len(kept) == len(state.rules):
                raise InputError("no rule has that left side: `show` lists the rules")
            state.rules = kept


def element(evaluator: Evaluator, term: Term) -> Term:
    """The kernel P(2), whatever value it may have."""
    if wilds_in(term) or term.args[0].name not in evaluator.state.applied:
        return term
    values = [as_expression(evaluator.value(argument), "an argument") for argument in term.args[1:]]
    return tensors.call(evaluator.space, evaluator.head(term.args[0]), values).kernel or term
