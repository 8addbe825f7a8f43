"""A whole call of another program's solver, such as `Solve[a == b, x]`, taken apart."""

import re
from typing import NamedTuple

from press.terms import InputError, Phrase

from .foreign import MODULE

_HEAD = re.compile(
    rf"\s*(?:(?:\w+|\[[\w, ]+\])\s*:?=\s*)?(?:{MODULE.pattern})?"
    r"(?:[nf]?solve|solveset|vpasolve|(?:non)?linsolve|reduce|findroot|solvevalues)\s*(?=[(\[])",
    re.IGNORECASE,
)
_NAME = r"""['"]?[^\W\d]\w*(?:\[[0-9]+\]|\([0-9]+\))?['"]?"""
_NAMES = re.compile(rf"{_NAME}|[\[({{]\s*{_NAME}(?:[,\s]+{_NAME})*[,\s]*[\])}}]")
_NUMBER = r"[-+]?[0-9.]+(?:[eE][-+]?[0-9]+)?"
_START = re.compile(rf"{_NUMBER}|\{{\s*({_NAME})\s*,\s*{_NUMBER}\s*\}}")
_DOMAIN = re.compile(r"(?:domain\s*=\s*)?(?:\w+\.)*(Reals|Complexes|Integers|Rationals|Naturals0?)")
_FORM_OF_ANSWER = re.compile(r"(?:dict|set|simplify|rational|check|manual)\s*=\s*(?:True|False)")
_OPTIONS = ("Real", "ReturnConditions", "IgnoreAnalyticConstraints", "PrincipalValue", "MaxDegree", "true", "false")


class Call(NamedTuple):
    text: str  # the equations alone, each where it stood, so that a message points at the right place
    unknowns: tuple[str, ...] = ()
    notes: tuple[Phrase, ...] = ()
    is_mathematica: bool = False
    is_integer: bool = False


def _items(text: str, opener: int) -> list[tuple[int, int]]:
    """The stretches between the commas of a bracket, and none if it is never closed."""
    depth, start, spans = 0, opener + 1, []
    for at in range(opener, len(text)):
        depth += (text[at] in "([{") - (text[at] in ")]}")
        if not depth or (depth == 1 and text[at] == ","):
            spans.append((start, at))
            start = at + 1
        if not depth:
            return spans
    return []


def _equations(text: str, start: int, end: int) -> list[tuple[int, int]]:
    """The members of a list, or else the argument itself."""
    first = end - len(text[start:end].lstrip())
    members = _items(text, first) if text[first] in "([{" else []
    is_list = members and not text[members[-1][1] + 1 : end].strip()
    return members if is_list else [(start, end)]


def unwrapped(text: str, real: bool) -> Call:
    head = _HEAD.match(text)
    arguments = _items(text, head.end()) if head else []
    if not head or not arguments or text[arguments[-1][1] + 1 :].strip(" \t\r\n;:$"):
        return Call(text)
    spans, unknowns, notes = _equations(text, *arguments[0]), list[str](), []
    is_integer = False
    for start, end in arguments[1:]:
        argument = text[start:end].strip()
        if domain := _DOMAIN.fullmatch(argument):
            is_integer = domain[1] == "Integers"
            if domain[1] not in (("Reals", "Integers") if real else ("Complexes",)):
                advice = dict.fromkeys(("Reals", "Integers"), "leave out --complex") | {"Complexes": "add --complex"}
                cause = advice.get(domain[1], "press solves over the integers, or the real or complex numbers")
                raise InputError(f"the call asks for the {domain[1]}: {cause}", text, text.index(argument, start))
        elif _NAMES.fullmatch(argument) and argument.strip("'\"") not in _OPTIONS:
            unknowns += (name.strip("'\"") for name in re.findall(_NAME, argument))
        elif guess := _START.fullmatch(argument):
            unknowns += [guess[1]] if guess[1] else []
            notes = [Phrase("the starting value was passed over, since press looks for every solution")]
        elif not unknowns and re.search("[=<>]", argument) and not re.match(r"\w+(=[A-Z'\"]|\s*->)", argument):
            spans += _equations(text, start, end)
        elif argument and not _FORM_OF_ANSWER.fullmatch(argument):
            message = "this argument is not understood: give the equations, and then the unknowns"
            raise InputError(message, text, text.index(argument, start))
    kept = [" "] * len(text)
    for start, end in spans:
        kept[start : end + 1] = re.sub(r"""^(\s*)(['"])(.*)\2(\s*)$""", r"\1 \3 \4", text[start:end]) + ";"
    equations = "".join(kept).replace("\n", " ")
    if "|" not in equations.replace("||", ""):  # they are no bars of an absolute value
        equations = equations.replace("||", "∨ ")
    return Call(equations, tuple(unknowns), tuple(notes), text[head.end()] == "[", is_integer)
