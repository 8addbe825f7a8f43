"""What the derivations share: guesses, equating coefficients, and one particular solution of a small system."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from press.algebra.arithmetic import mul, negative, over, power
from press.algebra.exact import sign
from press.algebra.facts import Facts
from press.algebra.neat import neat
from press.algebra.order import base_and_exponent, leading_coefficient, split
from press.algebra.polynomial import coefficients, expand, factors, from_coefficients, linear, separate, together
from press.algebra.tidy import difference, substitute, tidy
from press.prolog import guess
from press.solver.working.goal import Goal, Leaf, fresh
from press.solver.working.move import Move
from press.solver.working.naming import named
from press.solver.working.polish import polish
from press.terms import (
    ONE,
    ZERO,
    Fraction,
    Phrase,
    Step,
    Term,
    Undecided,
    all_of,
    bag,
    equation,
    integers_in,
    letter,
    num,
    relation,
)

Choice = Callable[[list[Term]], Term]
Found = TypeVar("Found")


def real_sign(term: Term) -> int | None:
    """The sign of a constant that is known to be real, in either domain."""
    try:
        return None if term.letters else sign(term)
    except Undecided:
        return None


def fitting(found: Found | None) -> Found:
    """What a derivation needs of its guess. Without it the method gives way to the next."""
    if found is None:
        raise Undecided("the guess does not fit")
    return found


def zero_of(line: Term, x: Term) -> Term:
    slope, intercept = fitting(linear(line, x))
    return negative(over(intercept, slope))


def weighted_powers(form: Term, x: Term, exponent: int) -> list[tuple[Term, Term]]:
    """The weights and bases of a guess that is a sum of two like powers."""
    pairs = [separate(part, x) for part in form.parts("add")]
    fits = len(pairs) == 2 and all(base_and_exponent(raised)[1] is num(exponent) for _, raised in pairs)
    return fitting([(weight, raised.args[0]) for weight, raised in pairs] if fits else None)


def kind_of_sum(form: Term) -> str:
    return "difference" if len({split(part)[0] > 0 for part in form.parts("add")}) > 1 else "sum"


class Derivation:
    """Working that is done to one side of a move, with letters of its own."""

    def __init__(self, move: Move) -> None:
        self.move, self.x = move, move.x
        self.taken = set(move.goal.taken | move.current.letters)
        self.own: set[str] = set()
        self.assumed: list[Term] = []  # what the method knows of its own letters

    @property
    def facts(self) -> Facts:
        return self.move.goal.facts.given(*self.move.needs, *self.assumed)

    def letter(self, *preferred: str) -> Term:
        name = next((name for name in preferred if name not in self.taken), None)
        found = (
            letter(name)
            if name
            else fresh("letter", self.taken | set("uvwts"), preferred[0][0] * (len(preferred[0]) == 1))
        )
        self.taken.add(found.name)
        self.own.add(found.name)
        return found

    def guess(self, method: str, spell: Callable[[str], str] = str) -> tuple[Term, list[Term]]:
        """A method's first guess, from `rules/`, and the letters to be found."""
        form, variables = guess(method)
        table = {variable: self.letter(spell(variable.name)) for variable in variables}
        return tidy(form.replace({letter("U"): self.x, **table})), list(table.values())

    def say(self, name: str, formula: Term, why: str, *terms: Term, level: int = 2) -> None:
        self.move.steps += (Step(name, self.move.current, formula, Phrase(why, *terms), level=level, equivalent=False),)

    def note(self, why: Phrase, level: int) -> None:
        self.move.steps += (Step("reasoning", self.move.current, self.move.current, why, "note", level),)

    def name(self, label: str, value: Term, nonzero: bool = False) -> Term:
        result = named(label, value, nonzero)
        if result is not value and self.move.steps[-1].after is not equation(letter(label), value):
            self.say("abbreviate", equation(result, value), "for short")
        return result

    def equate(self, form: Term, target: Term, x: Term | None = None) -> list[Term]:
        ours, theirs = coefficients(form, x or self.x) or {}, coefficients(target, x or self.x) or {}
        pairs = (
            (ours.get(n, ZERO), neat(theirs.get(n, ZERO))) for n in sorted(ours.keys() | theirs.keys(), reverse=True)
        )
        equations = [equation(left, right) for left, right in pairs if left is not right]
        self.say("equate_coefficients", all_of(equations), "equate the coefficients")
        return equations

    def particular(
        self,
        equations: Sequence[Term],
        variables: Sequence[Term],
        choose: Choice = lambda values: values[-1],
        label: str = "",
    ) -> dict[Term, Term] | None:
        """Eliminate the variables in turn, and take one root of what is left."""
        values, remaining = self.eliminate(equations, variables)
        while open_variables := [v for v in variables if v not in values]:
            if not remaining:  # nothing constrains it
                variable, value = open_variables[0], ONE
            else:
                last = min(remaining, key=lambda e: sum(map(e.has, open_variables)))
                variable = next((v for v in reversed(open_variables) if last.has(v)), open_variables[0])
                if sum(map(last.has, open_variables)) != 1 or (root := self.root(last, variable, choose)) is None:
                    return None
                value = self.name(label, root, True) if label else root
                remaining.remove(last)
            known = values
            values = {v: neat(substitute(term, {variable: value})) for v, term in values.items()} | {variable: value}
            if changed := [
                equation(v, values[v])
                for v in known
                if known[v] is not values[v] and not any(map(values[v].has, variables))
            ]:
                self.say("substitute_back", all_of(changed), "substitute back")
            more, remaining = self.eliminate(
                [substitute(e, {variable: value}) for e in remaining], [v for v in open_variables if v is not variable]
            )
            values = {v: neat(substitute(term, more)) for v, term in values.items()} | more
        return values if all(self.facts.decide(neat(e)) for e in remaining) else None

    def eliminate(self, equations: Sequence[Term], variables: Sequence[Term]) -> tuple[dict[Term, Term], list[Term]]:
        """Solve for each variable that some equation is linear in. Gives those values, and the equations left."""
        values: dict[Term, Term] = {}
        remaining = list(equations)
        for variable in variables:
            lines = [
                (e, line)
                for e in remaining
                if e.has(variable) and (line := linear(together(difference(e))[0], variable))
            ]
            if not lines:
                continue
            # Dividing by a number is best, and dividing by another of the variables is worst.
            source, (slope, intercept) = min(
                lines, key=lambda pair: (sum(map(pair[1][0].has, variables)), pair[1][0].op != "num", pair[0].size)
            )
            if (
                not slope.letters & self.own
                and not any(map(slope.has, variables))
                and not self.move.require(relation("!=", split(neat(slope))[1]))
            ):
                continue
            self.assumed.append(relation("!=", slope))
            at = {variable: neat(negative(over(intercept, slope)))}
            if source is not equation(variable, at[variable]):
                self.say("rearrange", equation(variable, at[variable]), "from {}", source)
            values = {v: neat(substitute(term, at)) for v, term in values.items()} | at
            changed = {
                e: self._reduced(substitute(e, at), variables) for e in remaining if e is not source and e.has(variable)
            }
            remaining = [changed.get(e, e) for e in remaining if e is not source]
            if changed:
                self.say(
                    "substitute_into",
                    all_of(_descending(e, variables) for e in changed.values()),
                    "put this in, and simplify",
                )
        return values, remaining

    def resolvent(self, equations: Sequence[Term], letters: Sequence[Term]) -> tuple[dict[Term, Term], Term]:
        """The other letters in terms of the last, and the one equation that is left for it."""
        values, remaining = self.eliminate(equations, letters[:-1])
        return fitting((values, remaining[0]) if len(remaining) == 1 and len(values) == len(letters) - 1 else None)

    def in_power(self, formula: Term, variable: Term, exponent: int) -> tuple[Term, Term]:
        """A new letter for a power of the variable, and the equation in that letter."""
        found = fitting(coefficients(difference(formula), variable))
        lowered = fitting(None if any(n % exponent for n in found) else {n // exponent: c for n, c in found.items()})
        raised = self.letter("u", "t")
        result = equation(from_coefficients({n: neat(c) for n, c in lowered.items()}, raised))
        self.say("change_unknown_aside", result, "let {}", equation(raised, variable**exponent))
        return raised, result

    def _reduced(self, formula: Term, variables: Sequence[Term]) -> Term:
        """An equation without its denominators, and without the factors that cannot vanish."""
        content, found = factors(difference(formula))
        divisors = {f for condition in self.assumed if condition.op == "!=" for f, _ in factors(condition.args[0])[1]}
        divisors |= {
            f
            for f, _ in found
            if not f.letters & self.own and not any(map(f.has, variables)) and self.facts.proves("!=", f)
        }
        kept = expand(mul(*(power(f, num(n)) for f, n in found if n > 0 and f not in divisors))) if content else ZERO
        last = next((v for v in reversed(variables) if kept.has(v)), None)
        by_power = coefficients(kept, last) if last and sum(map(kept.has, variables)) == 1 else None
        if not (by_power and last):
            return equation(kept)
        side = num(1 if leading_coefficient(by_power[max(by_power)]) > 0 else -1)
        return equation(from_coefficients({n: neat(mul(side, c)) for n, c in by_power.items()}, last))

    def root(self, formula: Term, variable: Term, choose: Choice) -> Term | None:
        """One root, for the typical values of the parameters, whose conditions the move then depends on."""
        leaves, steps = self._solved(formula, variable)
        typical = next((leaf for leaf in leaves if leaf.value), None)
        if typical and typical.conditions:
            for condition in typical.conditions:
                if not condition.has(variable) and not self.move.require(condition):
                    return None
            leaves, steps = self._solved(formula, variable)
        found = [
            leaf.value
            for leaf in leaves
            if leaf.value and all(c.has(variable) or c in self.move.needs for c in leaf.conditions)
        ]
        if not found:
            return None
        self.move.steps += tuple(line for step in steps for line in _lines(step))
        # Any member of a family will do, but an integer in the coefficients belongs to the problem.
        first = {n: ZERO for n in integers_in(*found) if not formula.has(n)}
        value = choose([neat(substitute(value, first)) for value in found])
        if len(found) > 1 or value is not found[0]:
            self.say("choose_root", equation(variable, value), "one solution is enough")
        return value

    def _solved(self, formula: Term, variable: Term) -> tuple[list[Leaf], list[Step]]:
        goal = self.move.goal
        work = goal.toolkit.search(
            Goal(goal.toolkit.by_default(), variable, polish(formula, variable), self.facts, frozenset(self.taken))
        )
        return work.leaves, work.steps


def _lines(step: Step) -> Iterator[Step]:
    """Side working goes under the heading of the method that asked for it."""
    if step.kind == "method":
        for substep in step.substeps:
            yield from _lines(substep)
    else:
        yield step


def _descending(formula: Term, variables: Sequence[Term]) -> Term:
    """For showing: the terms in descending powers of the variables."""

    def degree(part: Term) -> Fraction:
        return sum((e.value for base, e in map(base_and_exponent, part.parts("mul")) if base in variables), Fraction(0))

    return equation(bag("add", sorted(formula.args[0].parts("add"), key=degree, reverse=True)))
