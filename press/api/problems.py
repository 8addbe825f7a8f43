"""From what a user gives to a problem."""

import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from press.notation import Reading, read_expression, read_formula
from press.notation.calls import unwrapped
from press.notation.discrete import CONGRUENCE
from press.notation.reading import settled
from press.terms import (
    DISCRETE,
    IMAGINARY,
    SIGNS,
    InputError,
    Phrase,
    Problem,
    Task,
    Term,
    all_of,
    letter,
    letters_in,
    relation,
)

_INTERVAL = re.compile(r"\s*([\[(\]])(.*)([\])\[])\s*", re.DOTALL)
_INFINITY = re.compile(r"\s*[-+−]?\s*(oo|inf|infinity|∞)\s*", re.IGNORECASE)
_RELATION = re.compile("[=<>≠≤≥;]")
_USUAL_UNKNOWNS = "xyzwuvt"


def _listed(given: Any) -> list[Any]:
    if isinstance(given, list | tuple):
        return list(given)
    if given is None or isinstance(given, str):
        return [given]
    from press.notation.intake import members

    return members(given)


@lru_cache(maxsize=64)
def _names_in(text: str) -> tuple[str, ...]:
    names = []
    for word in re.split(r"[,\s]+(?![^\[(]*[\])])", text.strip()):
        try:
            term = read_expression(word, Reading([word, "pi"] if word.isascii() else ["pi"], all_names=True))
        except InputError:
            term = IMAGINARY
        if term.op != "letter":
            raise InputError(f"{word[:40]!r} cannot be an unknown: give a letter or a name")
        names.append(term.name)
    return tuple(names)


def _unknown_names(unknowns: Any) -> list[str]:
    names: list[str] = []
    for item in _listed(unknowns) if unknowns is not None else ():
        if isinstance(item, str):
            names += _names_in(item)
        else:
            from press.notation.intake import name_of

            names.append(name_of(item))
    return list(dict.fromkeys(names))


def with_names(reading: Reading, names: Any) -> Reading:
    """The reading under the option `names`: True, False, or some names."""
    if names is None or isinstance(names, bool):
        return replace(reading, all_names=names)
    if not all(isinstance(name, str) for name in (names if isinstance(names, list | tuple) else [names])):
        raise InputError("'names' is true, false, or a list of names")
    return replace(reading, names=_unknown_names(names))


def _default_unknowns(formula: Term, units: Collection[str]) -> list[Term]:
    """The only letter, or else x. A system has as many unknowns as equations, or else x, y and z."""
    found = [x for x in letters_in(formula) if x.name not in units]
    equations = sum(part.op == "=" for part in formula.parts("and"))
    if not found:
        return [letter("x")]
    if len(found) <= max(equations, 1):
        return found
    usual = [letter(name) for name in _USUAL_UNKNOWNS if name in formula.letters]
    if equations > 1 and len(usual) > 1:
        return usual[: max(equations, sum(x.name in "xyz" for x in usual))]
    if "x" in formula.letters:
        return [letter("x")]
    raise InputError(f"name the unknown, one of {', '.join(x.name for x in found[:12])} (--for)")


def _integer_unknowns(formula: Term) -> list[Term]:
    """One equation may settle several integers, so every letter is one, but for a, b, c and d beside x."""
    return [x for x in letters_in(formula) if "x" not in formula.letters or x.name not in ("a", "b", "c", "d")]


def _interval(text: str, x: Term, reading: Reading) -> list[Term]:
    """`[0, 2pi)` as relations on x."""
    if not isinstance(text, str):
        raise InputError(f"an interval is text, such as '[0, 2pi)', and not a {type(text).__name__}")
    found = _INTERVAL.fullmatch(text)
    inside = found[2] if found else ""
    commas = [i for i, c in enumerate(inside) if c in ",;" and inside.count("(", 0, i) == inside.count(")", 0, i)]
    if not found or len(commas) != 1:
        raise InputError(f"{text[:60]!r} is not an interval: write it like '[0, 2pi)'")
    low, high = inside[: commas[0]], inside[commas[0] + 1 :]
    ends = []
    if not _INFINITY.fullmatch(low):
        ends.append(relation("<=" if found[1] == "[" else "<", read_expression(low, reading), x))
    if not _INFINITY.fullmatch(high):
        ends.append(relation("<=" if found[3] == "]" else "<", x, read_expression(high, reading)))
    return ends


def _read_texts(
    texts: list[str], names: list[str], reading: Reading
) -> tuple[list[Term], list[str], Reading, list[Phrase]]:
    """The formulas, the unknowns that are named, the reading that the texts settle between them, and its notes."""
    calls = [unwrapped(text, reading.real) for text in texts]
    names = names or _unknown_names([name for call in calls for name in call.unknowns])
    reading = replace(reading, names=[*names, *reading.names], is_mathematica=any(c.is_mathematica for c in calls))
    reading, doubts = settled([call.text for call in calls], reading)
    formulas, notes = [], list(doubts)
    for text, call in zip(texts, calls, strict=True):
        try:
            formula, more = read_formula(call.text, reading)
        except InputError as error:
            raise InputError(error.message, text, error.position) from None
        formulas.append(formula)
        notes += (*call.notes, *more)
    return formulas, names, reading, notes


def read_problem(
    given: Any, unknowns: Any, reading: Reading, interval: str | None, in_integers: bool = False
) -> tuple[Problem, Mapping[str, Any]]:
    """The problem, and the SymPy objects that its letters stand for."""
    items = [member for item in _listed(given) for member in ([item] if isinstance(item, list) else _listed(item))]
    if not items:
        raise InputError("there is no equation")
    texts = [item for item in items if isinstance(item, str)]
    formulas, names, reading, notes = _read_texts(texts, _unknown_names(unknowns), reading)
    intake, objects = None, [x for x in _listed(unknowns) if x is not None and not isinstance(x, str)]
    if objects or len(texts) < len(items):
        from press.notation.intake import Intake

        intake, read = (
            Intake([item for item in items if not isinstance(item, str)], objects, reading.real),
            iter(formulas),
        )
        formulas = [next(read) if isinstance(item, str) else intake.formula(item) for item in items]
    formula = all_of(formulas)
    if in_integers:
        notes = [note for note in notes if note is not CONGRUENCE]
    elif not (in_integers := CONGRUENCE in notes):
        in_integers = any(unwrapped(text, reading.real).is_integer for text in texts if "Integers" in text)
    chosen = [letter(name) for name in names] or (_integer_unknowns(formula) if in_integers else [])
    chosen = chosen or _default_unknowns(formula, intake.units if intake else ())
    if intake:
        intake.check_unknowns(chosen)
    if formula.letters and not any(formula.has(x) for x in chosen):
        raise InputError(
            f"{chosen[0].name} is not in the equation, whose letters are {', '.join(sorted(formula.letters)[:12])}"
        )
    if reading.real and "i" in formula.letters and "i" not in reading.names and not reading.all_names:
        notes.append(Phrase("i was read as an ordinary letter; it is the imaginary unit only in the complex domain"))
    if intake:
        formula = all_of([formula, *intake.assumptions()])
    if interval is not None:
        formula = all_of([formula, *(end for x in chosen for end in _interval(interval, x, reading))])
    symbols = intake.symbols if intake else {}
    _check_domain(formula, reading)
    integers = tuple(x for x in chosen if in_integers or (intake and x.name in intake.integers))
    return Problem(formula, tuple(chosen), reading.real, reading.degrees, tuple(notes), "solve", integers), symbols


def _check_domain(formula: Term, reading: Reading) -> None:
    if not reading.real and formula.contains("discrete"):
        for part in formula.walk():
            if part.op in DISCRETE and part.letters:
                raise InputError(f"{part.op} needs the real domain: leave out --complex")


def read_task(task: Task, given: Any, reading: Reading) -> tuple[Problem, Mapping[str, Any]]:
    """An expression to be rewritten, and the SymPy symbols that it was given with."""
    if isinstance(given, str):
        (formula, notes), symbols = read_formula(given, reading), {}
        term = formula if _RELATION.search(given) else read_expression(given, reading)
    else:
        from press.notation.intake import Intake

        intake = Intake([], [], reading.real)
        term, notes, symbols = intake.term(given), (), intake.symbols
    if term.op in (*SIGNS, "and", "or"):
        raise InputError(f"{task} takes one expression: an equation or an inequality is for solve")
    if reading.real and any(part is IMAGINARY for part in term.walk()):
        raise InputError("the imaginary unit needs the complex domain")
    letters = tuple(letters_in(term)) or (letter("x"),)
    return Problem(term, letters, reading.real, reading.degrees, notes, task), symbols
