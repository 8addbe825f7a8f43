"""An expression or a matrix as a function in Fortran, C or Python. SymPy prints the formulas."""

import keyword
import re
from collections.abc import Callable, Sequence
from itertools import product
from typing import Any

import sympy
from sympy.printing.c import C99CodePrinter
from sympy.printing.codeprinter import PrintMethodNotImplementedError
from sympy.printing.fortran import FCodePrinter
from sympy.printing.pycode import PythonCodePrinter

from press.canonical.expression import Expression
from press.canonical.kernels import FOREIGN, place
from press.canonical.layout import to_term
from press.canonical.printing import plain
from press.canonical.symbolic import Exchange
from press.terms import IMAGINARY, InputError, Term, letter

_TERMS_IN_A_STATEMENT = 20  # Fortran limits the lines of one statement
_FUNCTIONS = (
    "sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh exp log sqrt cbrt pow abs fabs sign min max "
    "fmin fmax merge real aimag cmplx conjg conj carg creal cimag cabs csin ccos ctan cexp clog csqrt cpow complex "
    "dble math cmath result main"
)
_RECIPROCALS = {"sec": "cos", "csc": "sin", "cot": "tan", "sech": "cosh", "csch": "sinh", "coth": "tanh"}
_RESERVED = {*_FUNCTIONS.split(), *keyword.kwlist, *C99CodePrinter.reserved_words, "I", "NAN", "INFINITY", "NULL"}
# The functions that the languages lack.
_BY_OTHERS: dict[Any, Callable[[Any], Any]] = {
    **{getattr(sympy, f): lambda u, g=g: 1 / getattr(sympy, g)(u) for f, g in _RECIPROCALS.items()},
    **{getattr(sympy, "a" + f): lambda u, g=g: getattr(sympy, "a" + g)(1 / u) for f, g in _RECIPROCALS.items()},
}
_COMPLEX_IN_C = re.compile(r"\b(a?(?:sin|cos|tan)h?|exp|log|sqrt|pow)\(")


class _Names:
    """Legal and distinct, even where capitals do not count."""

    def __init__(self) -> None:
        self.taken: set[str] = set()

    def fresh(self, wanted: str) -> str:
        name = re.sub(r"\W+", "_", wanted, flags=re.ASCII).strip("_")[:40]
        name = name if name[:1].isalpha() else "v" + name
        while name.lower() in self.taken or name in _RESERVED or name.lower() in _FUNCTIONS.split():
            name += "_"
        self.taken.add(name.lower())
        return name


def _inputs(term: Term) -> set[Term]:
    if term.op == "call":
        raise InputError(f"no code can be written for the function {plain(term.args[0])}")
    if term.op == "letter" or term.op in FOREIGN:
        return {term}
    return {found for arg in term.args for found in _inputs(arg)}


def _in_floats(formula: Any, unit: Any) -> Any:
    """Constants are worked out here, so that no language divides whole numbers or overflows them."""
    if formula.is_number:
        real, imaginary = formula.evalf(20).as_real_imag()
        if not all(part.is_Number and (not part or 1e-307 < abs(part) < 1e308) for part in (real, imaginary)):
            raise InputError("a number in the expression does not fit in double precision")
        return sympy.Float(real, 17) + sympy.Float(imaginary, 17) * unit if imaginary else sympy.Float(real, 17)
    if not formula.args:
        return formula
    if formula.is_Pow and formula.exp.is_Rational and formula.exp.q <= 2:
        return sympy.Pow(_in_floats(formula.base, unit), formula.exp)
    # A small whole coefficient is safe beside a variable, and reads better.
    return formula.func(
        *(a if formula.is_Mul and a.is_Integer and abs(a) < 2**31 else _in_floats(a, unit) for a in formula.args)
    )


def _in_pieces(formula: Any, names: _Names, steps: list[tuple[str, Any]]) -> Any:
    """With each long sum added up beforehand, by assignments that are put in `steps`."""

    def pieces(total: Any) -> Any:
        name, terms = names.fresh(f"t{len(names.taken)}"), total.as_ordered_terms()
        for at in range(0, len(terms), _TERMS_IN_A_STATEMENT):
            steps.append((name, sympy.Add(*[sympy.Symbol(name)] * bool(at), *terms[at : at + _TERMS_IN_A_STATEMENT])))
        return sympy.Symbol(name)

    return formula.replace(lambda part: part.is_Add and len(part.args) > _TERMS_IN_A_STATEMENT, pieces)


class _Routine:
    """`shape` is () for one expression, and the sizes for a list or a matrix, whose entries come row by row."""

    def __init__(
        self, entries: Sequence[Expression], shape: tuple[int, ...], name: str, order: Sequence[Term], is_complex: bool
    ) -> None:
        if not all(entry.commutes for entry in entries):
            raise InputError("no code can be written for factors that do not commute")
        terms, names = [entry.form or to_term(entry) for entry in entries], _Names()
        needed = {found for term in terms for found in _inputs(term)}
        if order and (missing := needed - set(order)):
            raise InputError(f"{plain(min(missing, key=place))} is in the expression, and not among the arguments")
        inputs = list(dict.fromkeys(order)) or sorted(needed, key=place)
        self.name, self.shape = names.fresh(name), shape
        self.arguments = [names.fresh(plain(kernel)) for kernel in inputs]
        self.is_complex = is_complex or any(IMAGINARY in term.walk() for term in terms)
        self.complex_inputs, self.unit = is_complex, names.fresh("imaginary_unit")
        masks = dict(zip(inputs, map(letter, self.arguments), strict=True))
        self.steps: list[tuple[str, Any]] = []
        self.results = []
        for term in terms:
            formula = Exchange().export(term.replace(masks))
            formula = formula.replace(lambda f: f.func in _BY_OTHERS, lambda f: _BY_OTHERS[f.func](f.args[0]))
            self.results.append(_in_pieces(_in_floats(formula, sympy.Symbol(self.unit)), names, self.steps))
        self.temporaries = list(dict.fromkeys(name for name, _ in self.steps))

    def places(self) -> list[tuple[int, ...]]:
        return list(product(*map(range, self.shape)))


def _fortran(routine: _Routine) -> list[str]:
    printer = FCodePrinter(
        {
            "standard": 2008,
            "source_format": "free",
            "name_mangling": False,
            "strict": True,
            "user_functions": {name: name for name in ("asinh", "acosh", "atanh")},
        }
    )
    kind, real = "complex(kind(1d0))" if routine.is_complex else "double precision", "double precision"
    size = f"({', '.join(map(str, routine.shape))})" * bool(routine.shape)
    lines = [
        "implicit none",
        *(f"{kind if routine.complex_inputs else real}, intent(in) :: {a}" for a in routine.arguments),
    ]
    lines += [f"{kind} :: {name}" for name in (routine.name + size, *routine.temporaries)]
    lines += [f"{kind}, parameter :: {routine.unit} = (0d0, 1d0)"] * routine.is_complex
    targets = [routine.name + f"({', '.join(str(n + 1) for n in at)})" * bool(at) for at in routine.places()]
    lines += [
        f"{name} = {printer._print(f)}" for name, f in (*routine.steps, *zip(targets, routine.results, strict=True))
    ]
    lines = [
        f"function {routine.name}({', '.join(routine.arguments)})",
        *(f"  {line}" for line in lines),
        "end function",
    ]
    # With & at both ends a line may break anywhere.
    return ["&\n    &".join(re.findall(r".{1,100}(?: |$)|.{100}", line)) for line in lines]


def _c(routine: _Routine) -> list[str]:
    printer = C99CodePrinter({"strict": True, "math_macros": {}})
    kind = "double complex" if routine.is_complex else "double"

    def written(formula: Any) -> str:
        text: str = printer.doprint(formula)
        if not routine.is_complex:
            return text
        return _COMPLEX_IN_C.sub(r"c\1(", text).replace("fabs(", "cabs(")

    parameters = [f"{kind if routine.complex_inputs else 'double'} {name}" for name in routine.arguments]
    parameters += [f"{kind} result{''.join(f'[{n}]' for n in routine.shape)}"] * bool(routine.shape)
    lines = [f"const {kind} {routine.unit} = I;"] * routine.is_complex + [
        f"{kind} {name};" for name in routine.temporaries
    ]
    lines += [f"{name} = {written(formula)};" for name, formula in routine.steps]
    for at, formula in zip(routine.places(), routine.results, strict=True):
        lines.append(
            f"result{''.join(f'[{n}]' for n in at)} = {written(formula)};" if at else f"return {written(formula)};"
        )
    heading = f"{'void' if routine.shape else kind} {routine.name}({', '.join(parameters) or 'void'})"
    headers = ["#include <complex.h>"] * routine.is_complex + ["#include <math.h>"]
    return [*headers, "", heading, "{", *(f"    {line}" for line in lines), "}"]


def _python(routine: _Routine) -> list[str]:
    printer, module = PythonCodePrinter({"strict": True}), "cmath" if routine.is_complex else "math"

    def written(formula: Any) -> str:
        return re.sub(r"\bmath\.(?!copysign|atan2)", module + ".", printer.doprint(formula))

    results = list(map(written, routine.results))
    for size in reversed(routine.shape):
        results = [f"[{', '.join(results[at : at + size])}]" for at in range(0, len(results), size)]
    lines = [f"{routine.unit} = 1j"] * routine.is_complex + [f"{name} = {written(f)}" for name, f in routine.steps]
    lines.append(f"return {results[0]}")
    imports = [f"import {name}" for name in ("cmath", "math") if any(re.search(rf"\b{name}\.", line) for line in lines)]
    return [
        *imports,
        *["", ""] * bool(imports),
        f"def {routine.name}({', '.join(routine.arguments)}):",
        *(f"    {line}" for line in lines),
    ]


LANGUAGES: dict[str, Callable[[_Routine], list[str]]] = {"Fortran": _fortran, "C": _c, "Python": _python}


def source(
    language: str,
    entries: Sequence[Expression],
    shape: tuple[int, ...],
    name: str,
    order: Sequence[Term],
    is_complex: bool,
) -> str:
    try:
        return "\n".join(LANGUAGES[language](_Routine(entries, shape, name, order, is_complex)))
    except PrintMethodNotImplementedError as error:
        missing = re.search(r"(\w+)'?>?\s*$", str(error).partition("\n")[0])
        raise InputError(f"{language} has no function {missing[1] if missing else 'of this kind'}") from None
