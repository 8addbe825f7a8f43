"""From what a user gives to a problem."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from press.notation import Reading, read_expression, read_formula
from press.terms import (
    IMAGINARY,
    SIGNS,
    InputError,
    Phrase,
    Problem,
    Task,
    Term,
    all_of,
    equation,
    letter,
    letters_in,
    relation,
)

_INTERVAL = re.compile(r"\s*([\[(\]])(.*)([\])\[])\s*", re.DOTALL)
_INFINITY = re.compile(r"\s*[-+−]?\s*(oo|inf|infinity|∞)\s*", re.IGNORECASE)
_RELATION = re.compile("[=<>≠≤≥;]")
_USUAL_UNKNOWNS = "xyzwuvt"


def _listed(given: Any) -> list[Any]:
    return list(given) if isinstance(given, list | tuple) else [given]


@lru_cache(maxsize=64)
def _names_in(text: str) -> tuple[str, ...]:
    names = []
    for word in re.split(r"[,\s]+", text.strip()):
        try:
            term = read_expression(word, Reading(names=[word, "pi"] if word.isascii() else ["pi"]))
        except InputError:
            term = IMAGINARY
        if term.op != "letter":
            raise InputError(f"{word[:40]!r} cannot be an unknown: give a letter or a name")
        names.append(term.name)
    return tuple(names)


def _unknown_names(unknowns: Any) -> list[str]:
    names: list[str] = []
    for item in _listed(unknowns) if unknowns is not None else ():
        if getattr(item, "is_Symbol", False):
            names.append(item.name)
            continue
        if not isinstance(item, str):
            raise InputError(f"an unknown is a name or a SymPy symbol, not a {type(item).__name__}")
        names += _names_in(item)
    return list(dict.fromkeys(names))


def _default_unknowns(formula: Term) -> list[Term]:
    """The only letter, or else x. A system has as many unknowns as equations, or else x, y and z."""
    found = letters_in(formula)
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


def read_problem(
    given: Any, unknowns: Any, reading: Reading, interval: str | None
) -> tuple[Problem, Mapping[str, Any]]:
    """The problem, and the SymPy symbols that it was given with."""
    names, items = _unknown_names(unknowns), _listed(given)
    reading = Reading(names, reading.real, reading.degrees, reading.log_base, reading.functions)
    formulas: list[Term] = []
    notes: list[Phrase] = []
    symbols: dict[str, Any] = {}
    for item in items:
        if isinstance(item, str):
            formula, more = read_formula(item, reading)
            notes += more
        else:
            from press.notation.symbolic import from_sympy, symbols_in

            formula = from_sympy(item)
            symbols |= symbols_in(item)
        formulas.append(formula if formula.op in (*SIGNS, "and", "or") else equation(formula))
    symbols |= {x.name: x for x in _listed(unknowns) if getattr(x, "is_Symbol", False)}
    if not formulas:
        raise InputError("there is no equation")
    formula = all_of(formulas)
    if reading.real and symbols and any(part is IMAGINARY for part in formula.walk()):
        raise InputError("the imaginary unit needs the complex domain")
    chosen = [letter(name) for name in names] or _default_unknowns(formula)
    if formula.letters and not any(formula.has(x) for x in chosen):
        raise InputError(
            f"{chosen[0].name} is not in the equation, whose letters are {', '.join(sorted(formula.letters)[:12])}"
        )
    if reading.real and "i" in formula.letters and "i" not in names:
        notes.append(Phrase("i was read as an ordinary letter; it is the imaginary unit only in the complex domain"))
    if symbols:
        from press.notation.symbolic import assumptions

        formula = all_of([formula, *assumptions(symbols)])
    if interval is not None:
        formula = all_of([formula, *(end for x in chosen for end in _interval(interval, x, reading))])
    return Problem(formula, tuple(chosen), reading.real, reading.degrees, tuple(notes)), symbols


def read_task(task: Task, given: Any, reading: Reading) -> tuple[Problem, Mapping[str, Any]]:
    """An expression to be rewritten, and the SymPy symbols that it was given with."""
    if isinstance(given, str):
        (formula, notes), symbols = read_formula(given, reading), {}
        term = formula if _RELATION.search(given) else read_expression(given, reading)
    else:
        from press.notation.symbolic import from_sympy, symbols_in

        term, notes, symbols = from_sympy(given), (), symbols_in(given)
    if term.op in (*SIGNS, "and", "or"):
        raise InputError(f"{task} takes one expression: an equation or an inequality is for solve")
    if reading.real and any(part is IMAGINARY for part in term.walk()):
        raise InputError("the imaginary unit needs the complex domain")
    letters = tuple(letters_in(term)) or (letter("x"),)
    return Problem(term, letters, reading.real, reading.degrees, notes, task), symbols
