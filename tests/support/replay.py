"""Replay the lines of a working with the oracle, which shares no code with the solver.

Each solution of a step's `before` must satisfy its `after`, on the branch that it is on, and the other way round if the
step claims to be an equivalence. Parameters, and the other unknowns of a system, take sampled values.
"""

import ast
import itertools
import re
from collections import Counter
from functools import cache
from random import Random

import mpmath
import oracle

RELATION = re.compile(r"[=<>]|^(true|false)$")
NOT_LETTERS = {*oracle.EXACT.names, "and", "or", "true", "false", "rootof"}
SETTINGS = 2
GRID = [mpmath.mpf(k) / 2 for k in range(-12, 13)] + [mpmath.mpf(k) / 3.1 + 0.013 for k in range(-24, 25, 2)]
TURNS = sorted(range(-30, 31), key=abs)
# These choose among solutions, or round them, so their results do not follow from what is before them alone.
CHOOSING = {"isolate_roots"}


@cache
def letters(text):
    return frozenset(re.findall(r"\b[A-Za-z]\w*", re.sub(r"rootof\(.*?, \w+, \d+\)", "", text))) - NOT_LETTERS


@cache
def _compiled(text):
    def build(node):
        if isinstance(node, ast.BoolOp):
            parts, combine = list(map(build, node.values)), all if isinstance(node.op, ast.And) else any
            return lambda at: combine(part(at) for part in parts)
        if isinstance(node, ast.Name):
            return lambda at: node.id == "true"
        relation = ast.unparse(node).replace("==", "=").replace("**", "^")
        return lambda at: oracle.holds(relation, at)

    return build(oracle.tree(text))


def is_true(text, at):
    """For some values of the letters that have none, which are arbitrary integers."""
    free = sorted(letters(text) - at.keys())
    turns = itertools.product(TURNS if len(free) < 2 else TURNS[:13], repeat=len(free))
    return any(_compiled(text)(at | dict(zip(free, map(mpmath.mpf, choice), strict=True))) for choice in turns)


@cache
def gaps(text):
    """The difference of the sides of each relation in a formula."""
    chains = [node for node in ast.walk(oracle.tree(text)) if isinstance(node, ast.Compare)]
    pairs = [pair for chain in chains for pair in itertools.pairwise([chain.left, *chain.comparators])]
    return [tuple(ast.unparse(side).replace("**", "^") for side in pair) for pair in pairs]


def has_value(text, at):
    try:
        return all(oracle.value(side, at) is not None for pair in gaps(text) for side in pair)
    except oracle.NoValue:
        return False


@cache
def _zeros(left, right, name, setting):
    at = dict(setting)
    try:
        if left == name and name not in letters(right):
            return [oracle.value(right, at)]
    except oracle.NoValue:
        return []
    found = oracle.scan(f"{left} = {right}", at, name)
    return found[:: 1 + len(found) // 6]


def is_identity(left, right, draw):
    """Whether the right side has the value of the left, at some points where that has one. None if none is found."""
    verdict = None
    for attempt in range(8):
        at = {
            name: mpmath.mpf(draw.randint(-30 * (attempt % 2), 40)) / 13.1
            for name in sorted(letters(f"{left} {right}"))
        }
        if has_value(f"{left} = {left}", at):
            if not oracle.holds(f"{left} = {right}", at) and (has_value(f"{right} = 0", at) or not at):
                return False
            verdict = True
    return verdict


def is_multiple(before, after, draw):
    """The quick way to see that two equations agree: the differences of their sides have a constant ratio."""
    if any(len(gaps(text)) != 1 or " = " not in text for text in (before, after)) or letters(before) != letters(after):
        return False
    ratios = []
    for _ in range(4):
        at = {name: mpmath.mpf(draw.randint(-40, 40)) / 13.1 + 0.01 for name in sorted(letters(before))}
        try:
            old, new = (oracle.value("({}) - ({})".format(*gaps(text)[0]), at) for text in (before, after))
            ratios.append(oracle.EXACT.divide(old, new))
        except oracle.NoValue:
            return False
    return ratios[0] != 0 and all(abs(ratio / ratios[0] - 1) < 1e-30 for ratio in ratios)


def is_combination(before, after, draw):
    """Whether an equation is the sum or the difference of two."""
    if before.count(" and ") != 1 or before.count(" = ") != 2 or len(gaps(after)) != 1:
        return False
    first, second, result = ("(({}) - ({}))".format(*pair) for pair in (*gaps(before), *gaps(after)))
    return any(is_identity(f"{a}*{first} + {b}*{second}", result, draw) for a, b in ((1, 1), (1, -1), (-1, 1)))


def _with_value(text, name, value):
    return re.sub(rf"(rootof\(.*?, \w+, \d+\))|\b{name}\b", lambda found: found[1] or f"({value})", text)


class Replay:
    def __init__(self, answer):
        data = answer.to_dict(0)
        self.problem, self.unknowns = data["problem"], data.get("for", [])
        self.solutions = data.get("solutions", [])
        self.draw, self.faults, self.verdicts = Random(0), [], Counter()
        self.parameters = letters(self.problem) - set(self.unknowns)
        stated = [] if " or " in self.problem or not self.unknowns else self.problem.split(" and ")
        is_equation = any(" = " in part for part in stated)
        self.given = [part for part in stated if " = " not in part and is_equation] + list(map(str, answer.assuming))
        self.steps(answer.steps, self.given, {})

    def steps(self, steps, given, meanings):
        given, meanings, inherited = list(given), dict(meanings), len(given)
        for step in steps:
            conditions = list(map(str, step.conditions))
            # A case takes up what an earlier step left out, so that step's conditions no longer hold.
            while step.kind == "case" and len(given) > inherited and not self.is_possible(given + conditions):
                given.pop()
            if step.kind == "rule":
                meanings |= self.definitions(step)
                verdict = self.step(step, given + conditions, meanings)
                self.verdicts["replayed" if verdict else step.name] += 1
            if any(inner.name == "guess" for inner in step.substeps):
                continue  # tests/solver/test_guesses.py checks the lines of a derivation
            self.steps(step.substeps, given + conditions * (step.kind != "method"), meanings)
            if step.kind != "case":
                given += conditions
                meanings |= {name: value for inner in step.walk() for name, value in self.definitions(inner).items()}

    def is_possible(self, conditions):
        return any(True for _ in self.settings(sorted(letters(" ".join(conditions))), conditions))

    def definitions(self, step):
        pairs = (gaps(str(c))[0] for c in step.conditions if c.op == "=" and step.kind == "rule")
        return {name: value for name, value in pairs if name.isidentifier() and name not in letters(self.problem)}

    def fail(self, step, why):
        self.faults.append(f"{step.name}: {step.before}  ->  {step.after}: {why}")

    def step(self, step, given, meanings):
        """Whether anything could be tested."""
        before, after = str(step.before), str(step.after)
        if step.why.template.replace("{}", "").strip(" ;,and") == "":  # the reason is a piece of arithmetic
            for claim in (term for term in step.why.terms if term.op == "="):
                if not claim.letters and is_identity(*gaps(str(claim))[0], self.draw) is False:
                    self.fail(step, f"{claim} is false")
        if not RELATION.search(before):
            verdict = is_identity(before, after, self.draw)
            if verdict is False:
                self.fail(step, "the value changes")
            return verdict is not None
        if step.name in CHOOSING:
            return False
        put = dict(gaps(str(c))[0] for c in step.conditions if c.op == "=")
        put = {name: value for name, value in put.items() if name in letters(before) - letters(after)}
        for name, value in [*put.items(), *reversed(meanings.items())]:
            if (name in letters(before)) != (name in letters(after)):
                before, after = (_with_value(text, name, value) for text in (before, after))
        integers = {part.name for term in (step.before, step.after) for part in term.walk() if part.op == "integer"}
        if letters(f"{before} {after}") - letters(self.problem) - meanings.keys() - integers:
            return False  # letters that a derivation brought in
        if is_multiple(before, after, self.draw) or is_combination(before, after, self.draw):
            return True
        if len(self.unknowns) > 1 and (len(step.conditions) > len(put) or (" and " in before and " or " not in before)):
            return self.at_the_solutions(step, before, after, given)
        if any(letters(text) & integers & letters(before) for text in given):
            return False  # the branch holds for some integers only
        return self.on_a_line(step, before, after, given, meanings)

    def at_the_solutions(self, step, before, after, given):
        """A step that draws on several equations of a system."""
        is_tested = False
        for case in self.solutions:
            free = (letters(self.problem) - case["values"].keys()) | self.parameters
            setting = {name: mpmath.mpf(self.draw.randint(1, 40)) / 13.1 for name in sorted(free)}
            for point in itertools.islice(oracle.points(case, setting, 1), 3) if case.get("exact", True) else ():
                at = {name: point[name] for name in letters(self.problem)}
                if all(is_true(text, at) for text in (before, *given)):
                    is_tested = True
                    if not is_true(after, at):
                        self.fail(step, f"it is false at a solution, {at}")
        return is_tested

    def on_a_line(self, step, before, after, given, meanings):
        real = letters(self.problem) | meanings.keys()
        present = letters(f"{before} {after}") & real
        name = next((x for x in (*meanings, *self.unknowns) if x in present), self.unknowns[0])
        is_tested = False
        for at in self.settings(sorted((present | self.parameters) - {name}), given):
            for point in self.places(before, after, name, at, real):
                known = [text for text in given if letters(text) <= point.keys()]
                is_in_domain = not letters(self.problem) <= point.keys() or has_value(self.problem, point)
                if not (is_in_domain and all(is_true(text, point) for text in known)):
                    continue
                old, new, is_tested = is_true(before, point), is_true(after, point), True
                if old and not new:
                    self.fail(step, f"it loses {point}")
                elif new and not old and step.equivalent and (step.name != "tidy" or has_value(before, point)):
                    self.fail(step, f"it adds {point}")
        return is_tested

    def settings(self, names, given):
        """Values that meet the conditions of the branch."""
        pins = dict(gaps(text)[0] for text in given if " = " in text and len(gaps(text)) == 1)
        found = 0
        for attempt in range(24 if names else 1):
            at = {name: mpmath.mpf(self.draw.randint(-40 * (attempt % 2), 40)) / 13.1 + 0.01 for name in names}
            try:
                at |= {
                    n: oracle.value(value, at) for n, value in pins.items() if n in at and letters(value) <= at.keys()
                }
            except oracle.NoValue:
                continue
            if all(is_true(text, at) for text in given if letters(text) <= at.keys()):
                yield at
                if (found := found + 1) == SETTINGS:
                    return

    def places(self, before, after, name, at, real):
        """Where a side of either line may change from true to false, and for an inequality some points between."""
        found = list(GRID) if re.search("[<>]|true", before + after) else GRID[-3:]
        for left, right in (*gaps(before), *gaps(after)):
            integers = sorted(letters(f"{left} {right}") - real)
            for turn in (0, 1) if integers else (0,):
                setting = at | dict.fromkeys(integers, mpmath.mpf(turn))
                if name in letters(f"{left} {right}"):
                    found += _zeros(left, right, name, tuple(sorted(setting.items())))
        return [at | {name: value} for value in found if abs(value) <= oracle.REACH]
