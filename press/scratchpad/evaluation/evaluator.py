"""The value of an expression."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import lru_cache

from press.algebra.mode import tick
from press.canonical import tensors
from press.canonical.calculus import derived_head, differentiate
from press.canonical.expression import Expression, atom, number
from press.canonical.functions import build, elementary
from press.canonical.layout import to_term
from press.canonical.substitution import everywhere, operands
from press.scratchpad.language.syntax import ExpressionParser, elementary_name, text_of
from press.scratchpad.mathematics import arithmetic
from press.scratchpad.mathematics.rectangular import part_of
from press.scratchpad.patterns.kernels import pattern_of, wilds_in
from press.scratchpad.patterns.rewriting import Rewriter
from press.scratchpad.values import (
    Relation,
    Rule,
    Value,
    as_expression,
    as_list,
    as_whole,
    bare,
    expressions_in,
    is_matrix,
    mapped,
)
from press.terms import BINDERS, IMAGINARY, PI, SIGNS, TRUE, E, InputError, Term, Undecided, app, leaf, letter

from . import dirac
from .context import Context, Frame
from .foreign import remark_on
from .registry import FUNCTIONS, Function, Misfit
from .state import Procedure, State, Stored

CONSTANTS: dict[str, Value] = {"pi": atom(PI), "e": atom(E), "i": atom(IMAGINARY), "true": True, "false": False}
_BINDING = ("diff", "integrate", "taylor", "series", "apart")


class Evaluator(Context):
    """For one statement. `perform` runs a procedure's body."""

    def __init__(self, state: State, perform: Callable[[str, Procedure], Value], note: Callable[[str], None]) -> None:
        super().__init__(state, note)
        self.perform = perform
        self.digits = 0  # those of the rounded numbers that have been used, if any
        self.rewriting = True
        self.counters = frozenset[Term]()  # of the sums whose general terms are being worked out

    @contextmanager
    def within(self, values: Mapping[str, Value], inherit: bool = False) -> Iterator[None]:
        outer = self.frame
        self.frame = (
            Frame({**outer.values, **values}, set(outer.counters), outer.parameters) if inherit else Frame(dict(values))
        )
        try:
            yield
        finally:
            self.frame = outer

    def rounded_to(self, digits: int) -> None:
        self.digits = min(self.digits or digits, digits or self.digits)

    def settled(self, value: Value) -> Value:
        if not (self.state.rules and self.rewriting):
            return value
        rewriter = Rewriter(self.space, self.state.rules, self.right_side, once=False)
        return mapped(value, lambda found: rewriter.exhaust(found, max(self.state.settings.limits["steps"] // 50, 2)))

    def truth(self, term: Term) -> bool:
        value = self.value(term)
        for counter in self.counters:
            if any(kernel.has(counter) for found in expressions_in(value) for kernel in found.kernels):
                raise InputError(f"a condition on {counter.name.strip()} needs a sum whose ends are numbers")
        return arithmetic.holds(self.space, value)

    def raw(self, term: Term) -> Value:
        tick()
        op, args = term.op, term.args
        if op in ("num", "decimal"):
            return number(term.value)
        if op == "letter":
            return self.named(term.name)
        if op == "wild":
            if self.in_pattern:
                return atom(term)
            if term.name not in self.frame.values:
                raise InputError(f"?{term.name} is a pattern variable, and is not on the left side of a rule")
            return self.frame.values[term.name]
        if op == "constant" or op in BINDERS:
            return atom(term)
        if op == "text":
            return text_of(term)
        if op in ("apply", "item", "rule", "prime"):
            return self._structured(term)
        if op == "if":
            return self.raw(args[1] if self.truth(args[0]) else args[2])
        if op in ("and", "or", "not"):
            return any(map(self.truth, args)) if op == "or" else all(map(self.truth, args)) == (op == "and")
        return self._operation(op, [self.raw(arg) for arg in args])

    def _operation(self, op: str, values: list[Value]) -> Value:
        if op == "list":
            return tuple(values)
        if op in SIGNS:
            return Relation(op, *values)
        if op == "add":
            return arithmetic.add(values)
        if op == "mul":
            return arithmetic.multiply(self.space, values)
        if op == "pow":
            # Rules come first, or j²/(j² + 1) could cancel a denominator that they make 0.
            base = self.settled(values[0]) if self._is_negative(values[1]) else values[0]
            return arithmetic.raise_to(self.space, base, values[1])
        if op == "dot":
            return tensors.dot(self.space, *(as_expression(value, "a side of a dot product") for value in values))
        if is_matrix(bare(values[0])):
            raise InputError(f"a function of a matrix is written matfunc({op}, M)")
        rest = [as_expression(value, f"an argument of {op}") for value in values[1:]]
        first = values[0] if isinstance(values[0], tuple) else as_expression(values[0], f"the argument of {op}")
        if op in ("re", "im", "abs"):
            return mapped(first, lambda argument: part_of(self.space, op, argument))
        return mapped(first, lambda argument: elementary(self.space, op, [argument, *rest]))

    def _is_negative(self, exponent: Value) -> bool:
        return isinstance(exponent, Expression) and (exponent.value or 0) < 0

    def _structured(self, term: Term) -> Value:
        if term.op == "rule":
            return self.rule(term)
        if term.op == "apply":
            return self._applied(term.args[0], term.args[1:])
        if term.op == "prime":
            raise InputError("a prime marks the derivative of a function, as in f'(x); it cannot be part of a name")
        if (chiral := dirac.chiral_on_line(self, term)) is not None:
            return chiral
        value = self.raw(term.args[0])
        for subscript in term.args[1:]:
            items = as_list(value, "what has a subscript in [ ]")
            value = items[position(as_whole(self.value(subscript), "a subscript"), len(items))]
        return value

    def named(self, name: str) -> Value:
        state = self.state
        if name in self.frame.values:
            return self.frame.values[name]
        if stored := state.values.get(letter(name)):
            if not stored.provisos:
                return self._put(self.recalled(stored), self.frame.parameters)
            with self.gathering() as found:
                return self._put(self.recalled(stored), self.frame.parameters, found)
        if name == "ans":
            if state.answer is None:
                raise InputError("there is no ans yet: it is the last value that was printed")
            return self.recalled(state.answer)
        kind = state.kinds.get(name)
        if kind in ("vector", "index") or name.startswith("_"):
            return atom(leaf(kind or "index", name))
        if kind is None and name in CONSTANTS:
            return CONSTANTS[name]
        if kind is None and state.particles and name in dirac.CHIRAL:
            return dirac.chiral(self.space, name, 0)
        return build(self.space, letter(name))

    def _put(self, value: Value, table: Mapping[Term, Expression], conditions: list[Expression] | None = None) -> Value:
        if conditions:
            conditions[:] = [everywhere(self.space, proviso, table.get) for proviso in conditions]
        return mapped(value, lambda expression: everywhere(self.space, expression, table.get)) if table else value

    def recalled(self, stored: Stored) -> Value:
        """A stored value, brought up to date with what has been defined and declared since."""
        state, space, old = self.state, self.space, stored.space
        self.rounded_to(stored.digits)
        anew = (old.noncommuting, old.symmetries, old.realities) != (
            space.noncommuting,
            space.symmetries,
            space.realities,
        )

        def is_defined(name: str) -> bool:
            return letter(name) in state.values or name in state.procedures or name in state.applied

        def current(kernel: Term) -> Expression | None:
            found: Value | None = None
            if kernel.op == "letter":
                found = self.recalled(state.values[kernel]) if kernel in state.values else build(space, kernel)
            elif kernel.op == "call" and any(map(is_defined, kernel.args[0].letters)):
                found = self.call_head(kernel.args[0], [updated(build(space, arg)) for arg in operands(kernel)])
            value = None if found is None else as_expression(found, f"{kernel}, being part of an expression,")
            return None if value and value.kernel is kernel and not anew else value

        def updated(expression: Expression) -> Expression:
            if anew or any(is_defined(name) for kernel in expression.kernels for name in kernel.letters):
                return everywhere(space, expression, current, anew)
            return expression

        self.provisos += map(updated, stored.provisos)
        return mapped(stored.value, updated)

    def head(self, term: Term) -> Term:
        """The function that is meant: a name, a name with primes, conj(f) or derivative(f, 1)."""
        if term.op == "prime":
            return derived_head(self.head(term.args[0]), 1)
        if term.op == "apply" and len(term.args) > 1 and term.args[0].name in ("conj", "derivative"):
            head = self.head(term.args[1])
            for at in term.args[2:]:
                head = derived_head(head, as_whole(self.value(at), "the number of an argument"))
            return app("conj", head) if term.args[0].name == "conj" else head
        if term.op == "wild" and self.in_pattern:
            return term
        if term.op not in ("letter", "wild"):
            raise InputError("this is not a function; for a product, write * before the bracket")
        local = self.frame.values.get(term.name)
        return (
            kernel
            if isinstance(local, Expression) and (kernel := local.kernel) and kernel.op == "letter"
            else letter(term.name)
        )

    def _applied(self, written: Term, arguments: Sequence[Term]) -> Value:
        state = self.state
        if (found := dirac.applied(self, written, arguments)) is not None:
            return found
        head = self.head(written)
        name = head.name if head.op == "letter" else ""
        misfit = None
        if function := self._built_in(name, len(arguments)):
            try:
                return function.call(self, arguments)
            except Misfit as error:
                if not function.yields or error.function is not function:
                    raise
                misfit = error
        values = [self.value(argument) for argument in arguments]
        is_plain = all(isinstance(bare(value), Expression) for value in values)
        if not is_plain and (misfit or (remark := self._remark(name))):
            raise misfit or InputError(f"{name} is not defined: {remark}")
        if name and name not in state.procedures and not elementary_name(name):
            has_value = name == "ans" or head in state.values or (name in self.frame.values and written.name == name)
            is_factor = len(arguments) == 1 and name not in state.applied and state.kinds.get(name) != "operator"
            plain_letter = state.kinds.get(name) == "symbol" or name in CONSTANTS
            if is_factor and (has_value or plain_letter or any(_is_free_in(head, a) for a in arguments)):
                return arithmetic.multiply(self.space, [self._factor(name), values[0]])
            if head in state.values or name == "ans":
                raise InputError(f"{name} has a value, and is not a function; an entry is written {name}[1, 2]")
            # N(t) is the user's own, where N(pi) is SymPy's.
            is_known = len(name) > 1 or any(
                isinstance(v, Expression) and v.kernels and not any(k.letters for k in v.kernels) for v in values
            )
            if is_known and (remark := str(misfit or "") or self._remark(name)):
                self.note(f"{name} is taken as an undefined function: {remark}")
                state.applied |= {name}
            self._introduce(name, arguments)
        return self.call_head(head, values)

    def _is_taken(self, name: str, count: int = 1) -> bool:
        """A name with a value is a factor before one argument, and means nothing before more."""
        state = self.state
        return (
            name in self.space.own
            or name in state.kinds
            or (count == 1 and letter(name) in state.values)
            or name in self.frame.values
        )

    def _built_in(self, name: str, count: int) -> Function | None:
        function = FUNCTIONS.get(name)
        if not function or name in self.state.procedures or self.state.kinds.get(name) == "operator":
            return None
        return None if function.yields and self._is_taken(name, count) else function

    def _remark(self, name: str) -> str | None:
        """On a name that another system has built in."""
        if self.in_pattern or self._is_taken(name) or name in self.state.procedures or elementary_name(name):
            return None
        function = FUNCTIONS.get(name.lower()) if len(name) > 2 else None
        return remark_on(name) or (f"here that is {function.usage}" if function else None)

    def _factor(self, name: str) -> Value:
        """x(x + 1) is a product."""
        value = self.named(name)
        if isinstance(bare(value), tuple):
            raise InputError(f"{name} is a list: an entry is written {name}[1], and a product {name}*(…)")
        if isinstance(value, Expression) and (value.kernel or TRUE).name != name:
            self.note(f"{name} has a value, so {name}(…) is read as a product")
        return value

    def _introduce(self, name: str, arguments: Sequence[Term]) -> None:
        """A name before a bracket is an undefined function. That is said where something else may have been meant."""
        if name in self.state.applied:
            return
        self.state.applied |= {name}
        if name in self.state.kinds or self.in_pattern or name in self.space.noncommuting:
            return
        from difflib import get_close_matches

        ours = [word for word, function in FUNCTIONS.items() if len(word) > 6 or not function.yields]
        known = [*ours, *self.state.procedures, "sqrt", "sin", "cos"]
        close = get_close_matches(name.lower(), known, 1, 0.75)
        if close and len(name) > 2 and name not in self.space.own:
            self.note(f"{name} is taken as an undefined function: did you mean {close[0]}?")
        elif len(arguments) == 1 and arguments[0].op == "add" and name not in ("f", "g", "h"):
            self.note(f"{name} is taken as an undefined function; for a product, write {name}*(…)")

    def call_head(self, head: Term, values: Sequence[Value]) -> Value:
        """A function, defined or not, of these values."""
        state, name = self.state, head.name if head.op == "letter" else ""
        if elementary_name(name):
            names = [f"x{at}" for at in range(len(values))]
            with self.within(dict(zip(names, values, strict=True))):
                return self.raw(ExpressionParser(f"{name}({', '.join(names)})").atom())
        procedure = state.procedures.get(name)
        if procedure and (name not in state.applied or not all(isinstance(value, Expression) for value in values)):
            return self._performed(name, procedure, values)
        arguments = [as_expression(value, f"an argument of the undefined function {head}") for value in values]
        if head.op == "derivative":
            return self._derivative(head, arguments)
        result = tensors.call(self.space, head, arguments)
        if any(kernel in state.values for kernel in result.kernels):
            return self._element(result)
        return self._performed(name, procedure, values) if procedure else result

    def _element(self, call: Expression) -> Value:
        values = self.state.values
        if call.kernel:
            return self.recalled(values[call.kernel])
        return everywhere(
            self.space, call, lambda k: as_expression(self.recalled(values[k]), str(k)) if k in values else None
        )

    def _derivative(self, head: Term, arguments: list[Expression]) -> Expression:
        function, *positions = head.args
        if not all(1 <= at.value <= len(arguments) for at in positions):
            raise InputError(f"{function} has no argument {positions[-1]} to differentiate by")
        if function.name not in self.state.procedures and not elementary_name(function.name):
            result = tensors.call(self.space, head, arguments)
            return self._element(result) if any(k in self.state.values for k in result.kernels) else result  # type: ignore[return-value]
        dummies = [letter(f"argument {at}") for at in range(len(arguments))]
        value = as_expression(self.call_head(function, [atom(dummy) for dummy in dummies]), str(function))
        for at in positions:
            value = differentiate(self.space, value, dummies[int(at.value) - 1])
        return everywhere(self.space, value, dict(zip(dummies, arguments, strict=True)).get)

    def _performed(self, name: str, procedure: Procedure, values: Sequence[Value]) -> Value:
        wanted = len(procedure.parameters)
        if len(values) != wanted:
            raise InputError(f"{name} takes {wanted} argument{'s' * (wanted != 1)}, not {len(values)}")
        bound = dict(zip(procedure.parameters, values, strict=True))
        given = {letter(p): v for p, v in bound.items() if procedure.is_formula and isinstance(v, Expression)}
        # In f(x) := diff(x^3, x), the value of x is put in last.
        late = {x: given.pop(x) for x in _variables_in(procedure.body[0].terms[0]) if x in given} if given else {}
        with self.within(bound | {x.name: atom(x) for x in late}), self.gathering() as found:
            self.frame.parameters = given
            return self._put(self.perform(name, procedure), late, found)

    def pattern(self, term: Term) -> Expression:
        """The left side of a rule, to which no rule is applied."""
        before = self.rewriting, self.in_pattern
        self.rewriting, self.in_pattern = False, True
        try:
            return as_expression(self.raw(term), "the left side of a rule")
        finally:
            self.rewriting, self.in_pattern = before

    def rule(self, term: Term) -> Rule:
        words, written, right, condition, source = term.args
        if written.op == "letter" and written in self.state.values and written.name not in self.frame.values:
            raise InputError(f"{written.name} has a value, so no rule can be about it: `clear {written.name}` first")
        left = self.pattern(written)
        variables = {variable.name for variable in wilds_in(to_term(left))}
        for variable in wilds_in(app("list", right, condition)):
            if variable.name not in variables and not any(part.op == "rule" for part in right.walk()):
                raise InputError(f"?{variable.name} is on the right side of the rule, and not on its left")
        if left.kernels:
            pattern_of(left)
        used = (right.letters | condition.letters) - variables
        scope = {name: value for name, value in self.frame.values.items() if name in used}
        kinds = {name: kind for name, kind in self.state.kinds.items() if name in variables}
        return Rule(left, right, text_of(source), condition, frozenset(text_of(words).split()), scope, kinds)

    def right_side(self, rule: Rule, values: dict[str, Expression]) -> Expression | None:
        with self.within({**rule.scope, **values}):
            try:
                if rule.condition is not TRUE and not self.truth(rule.condition):
                    return None
            except Undecided:
                return None
            return as_expression(self.raw(rule.right), "the right side of a rule")


def position(subscript: int, length: int) -> int:
    if not 1 <= subscript <= length:
        raise InputError(
            f"there is no entry {subscript}: " + (f"they run from 1 to {length}" if length else "the list is empty")
        )
    return subscript - 1


@lru_cache(maxsize=256)
def _variables_in(term: Term) -> frozenset[Term]:
    """The letters by which something is differentiated or integrated."""
    calls = [part.args for part in term.walk() if part.op == "apply" and part.args[0].name in _BINDING]
    return frozenset(args[2] for args in calls if len(args) > 2)


def _is_free_in(name: Term, term: Term) -> bool:
    """Whether the name stands in the term as a variable."""
    args = term.args[1:] if term.op == "apply" else term.args
    return term is name or any(_is_free_in(name, arg) for arg in args if arg.has(name))
