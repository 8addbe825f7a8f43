"""`press.learn`: solve a general equation once, and keep the result as rules."""

import os
import re
import tempfile
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any, Literal

from press.algebra.facts import Facts
from press.algebra.mode import working_in
from press.algebra.tidy import tidy
from press.answer import Answer
from press.files.text import FilePath, read_text
from press.notation import plain
from press.notation.rules import rule_notation
from press.prolog import read_book, rule_names
from press.terms import (
    PI,
    Case,
    InputError,
    Outcome,
    Term,
    all_of,
    any_of,
    integers_in,
    letter,
    letters_in,
    negation,
)

from .solving import solve

_MOST_RULES = 40  # the typical cases come first, and the rest are left to the other methods
_FREE_INITIALS = "ABCDFGHJKLM"  # a rule's variables that start with these are free of the unknown


def learn(
    general: Any,
    unknown: Any = None,
    *,
    save: FilePath,
    name: str | None = None,
    domain: Literal["real", "complex"] = "real",
    method: str | None = None,
) -> Answer:
    """Solve the general equation, and append its solution to the rule file `save`, which is made if need be."""
    path = Path(save)
    existing = read_text(path) if path.exists() else ""
    existing = existing if existing.strip() else "% Rules for press.\n\nformat(1).\n"
    taken = rule_names(read_book(path, existing))
    answer = solve(general, unknown, domain=domain, method=method, exact=True, timeout=60)
    outcome = answer._outcome
    if len(outcome.problem.unknowns) > 1 or sum(part.op == "=" for part in outcome.problem.formula.parts("and")) != 1:
        raise InputError("a method is learned from one equation in one unknown")
    if outcome.problem.integers or outcome.problem.formula.contains("discrete"):
        raise InputError("nothing is learned about whole numbers, floors, remainders or factorials")
    if answer.status != "solved":
        raise InputError(f"nothing was learned, since the equation is not solved in full: {answer.message}")
    if name is not None and not re.fullmatch(r"[a-z][a-z0-9_]*", name):
        raise InputError("the name of a method is made of small letters, digits and _")
    stems = [name] if name else (f"learned_{i}" for i in range(1, len(taken) + 2))
    stem = next(
        (stem for stem in stems if not any(re.fullmatch(rf"{stem}(_case_\d+)?", other) for other in taken)), None
    )
    if stem is None:
        raise InputError(f"{path} already has a method named {name}")
    text = f"{existing.rstrip()}\n\n{_rules(outcome, stem)}"
    try:
        read_book(path, text)
    except InputError as error:
        raise InputError(f"this solution cannot be written as a rule: {error.message.partition(': ')[2]}") from None
    _replace(path, text)
    return answer


def _settings(outcome: Outcome) -> list[tuple[tuple[Term, ...], Term]]:
    """Conditions on the parameters that exclude one another, each with the whole solution where they hold."""
    problem = outcome.problem
    (x,) = problem.unknowns
    given = (*outcome.assuming, *(part for part in problem.formula.parts("and") if part.op != "="))
    needs = [[c for c in case.when if not c.has(x) and not integers_in(c)] for case in outcome.cases]

    def split(known: tuple[Term, ...]) -> Iterator[tuple[tuple[Term, ...], Term]]:
        facts = Facts(known)
        live = [
            (case, need)
            for case, need in zip(outcome.cases, needs, strict=True)
            if facts.decide(all_of(need)) is not False
        ]
        if undecided := next((c for _, need in live for c in need if facts.decide(c) is None), None):
            yield from split((*known, undecided))
            yield from split((*known, negation(undecided)))
        else:
            yield (
                known,
                any_of(Case(case.values, tuple(c for c in case.when if c not in need)).formula for case, need in live),
            )

    with working_in(problem.real):
        return list(islice(split(given), _MOST_RULES))


def _rules(outcome: Outcome, stem: str) -> str:
    problem = outcome.problem
    (x,) = problem.unknowns
    if any(part.has(x) for part in problem.formula.parts("and") if part.op != "="):
        raise InputError("a method cannot be learned for an interval: give conditions on the parameters only")
    with working_in(problem.real):
        general = tidy(next(part for part in problem.formula.parts("and") if part.op == "="))
    parameters = [name for name in letters_in(problem.formula) if name is not x]
    names = {x: letter("U")} | {
        p: letter(_FREE_INITIALS[i % 11] + str(i // 11 or "")) for i, p in enumerate(parameters)
    }
    spelt = plain(general).replace("{}", "")[:200]
    lines = [f"% Learned from {plain(problem.formula)[:200]}, for {x.name}.".replace("\n", " ")]
    for number, (conditions, result) in enumerate(_settings(outcome), 1):
        integers = integers_in(result)
        if len(integers) > 1:
            raise InputError("this solution cannot be written as a rule: it has more than one arbitrary integer")
        table = names | dict.fromkeys(integers, letter("N"))
        listed = [rule_notation(condition.replace(table)) for condition in conditions]
        listed += ["any_integer(N)"] * len(integers) + ["domain(complex)"] * (not problem.real) + ["within_domain"]
        if any(part is PI for part in all_of([general, result, *conditions]).walk()):
            listed.append("known(pi < 4)")  # in a rule π is a half turn, so this one is for radians only
        why = f"by {stem}, the learned solution of {spelt}".replace("\\", "\\\\").replace('"', '\\"')
        lines.append(
            f"rule({stem}{f'_case_{number}' * (number > 1)}, learned,\n"
            f"     {rule_notation(general.replace(table))} ~> {rule_notation(result.replace(table))},\n"
            f'     [{", ".join(listed)}],\n     "{why}").'
        )
    return "\n".join(lines) + "\n"


def _replace(path: Path, text: str) -> None:
    """Write beside the file and rename, so that a failure leaves it as it was."""
    target = path.resolve()
    try:
        with tempfile.TemporaryDirectory(dir=target.parent) as folder:
            draft = Path(folder, target.name)
            with draft.open("w", encoding="utf-8") as file:
                file.write(text)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
