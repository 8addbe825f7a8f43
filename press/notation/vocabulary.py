"""The names that the readers and printers know."""

import re
from collections.abc import Sequence

from press.terms import HYPERBOLIC, INVERSE_HYPERBOLIC, INVERSE_TRIGONOMETRIC, TRIGONOMETRIC

MAX_LENGTH = 200_000
MAX_NESTING = 120
MAX_DIGITS = 10_000
TOO_DEEP = f"the input is nested too deeply: the limit is {MAX_NESTING} levels"

# Each function's fewest and most arguments.
ARITY: dict[str, tuple[int, int]] = {
    **dict.fromkeys(TRIGONOMETRIC + HYPERBOLIC + INVERSE_TRIGONOMETRIC + INVERSE_HYPERBOLIC, (1, 1)),
    **dict.fromkeys(("sqrt", "cbrt", "abs", "sign", "exp", "ln", "lg", "re", "im", "arg"), (1, 1)),
    "log": (1, 2),
    "root": (2, 2),
    "atan2": (2, 2),
    "lambertw": (1, 2),
    "min": (2, 100),
    "max": (2, 100),
    "rootof": (3, 3),
}

# These are functions only in front of a bracket, since they are likely names of quantities too.
BRACKETED = ("floor", "ceil", "mod", "factorial", "binomial", "erf")

# A rule file may define its own function of such a name, which is then another operator.
OWN = {name: "own_" + name for name in BRACKETED}
_SPELLINGS = {op: name for name, op in OWN.items()}

ALIASES = {
    **{"arc" + name: "a" + name for name in TRIGONOMETRIC + HYPERBOLIC},
    **{"ar" + name: "a" + name for name in HYPERBOLIC},
    "cosec": "csc",
    "cosech": "csch",
    "arccosec": "acsc",
    "sgn": "sign",
    "tg": "tan",
    "ctg": "cot",
    "arctg": "atan",
    "arcctg": "acot",
}

GREEK = dict(
    zip(
        [
            "alpha",
            "beta",
            "gamma",
            "delta",
            "epsilon",
            "zeta",
            "eta",
            "theta",
            "iota",
            "kappa",
            "lambda",
            "mu",
            "nu",
            "xi",
            "pi",
            "rho",
            "sigma",
            "tau",
            "upsilon",
            "phi",
            "chi",
            "psi",
            "omega",
            "Gamma",
            "Delta",
            "Theta",
            "Lambda",
            "Sigma",
            "Phi",
            "Psi",
            "Omega",
        ],
        "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΣΦΨΩ",
        strict=True,
    )
)

GREEK_NAME = {symbol: name for name, symbol in GREEK.items()}
GREEK_NAME |= {"ϕ": "phi", "ϑ": "theta", "µ": "mu", "ϵ": "epsilon", "\u2206": "Delta", "\u2126": "Omega"}

JOINING = {"and": "and", "or": "or", "where": ";"}
PROSE = frozenset({"solve", "find", "for", "if", "when", "then", "the", "let", "simplify"})
INFINITY = ("inf", "infinity", "oo")
# Short names such as `re` and `mu` would turn up inside ordinary products of letters.
ONLY_ALONE = frozenset({"re", "im", "arg", "min", "max", "lg", "mu", "nu", "xi", "eta", "root", "sign"})

_COMMON = ("sin", "cos", "tan", "log", "exp", "sqrt")

SUPERSCRIPTS = dict(zip("0123456789+-()nx", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿˣ", strict=True))
SUBSCRIPTS = dict(zip("0123456789", "₀₁₂₃₄₅₆₇₈₉", strict=True))


def function_named(word: str) -> str | None:
    name = ALIASES.get(word.lower(), word.lower())
    return name if name in ARITY else None


def closest(word: str, known: Sequence[str]) -> str | None:
    """The name that a misspelt word most likely stands for."""
    from difflib import get_close_matches

    word = word[:40].lower()
    close = [name for name in known if sorted(name) == sorted(word)]
    close += [name for name in _COMMON if len(name) == len(word) and sum(map(str.__ne__, name, word)) == 1]
    close += sorted((name for name in known if len(name) > 2 and word.startswith(name)), key=len, reverse=True)
    close += [name for name in _COMMON if len(name) > 3 and re.search(".*".join(name), word)]  # `squareroot`
    return next(iter(close + get_close_matches(word, known, 1, 0.65)), None)


def spelling(op: str) -> str:
    return _SPELLINGS.get(op, op)
