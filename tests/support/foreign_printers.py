"""Terms as other languages spell them, for reading back. Every operation is bracketed, so only spelling is at stake."""

from collections.abc import Callable
from dataclasses import dataclass

from press.terms import HALF, PI, E


@dataclass
class Language:
    whole: str  # the problem, from its two sides and its unknown
    signs: dict[str, str]
    pi: str
    functions: dict[str, str]
    call: str = "{}({})"
    prefix: str = ""
    spell: Callable[[str], str] = str

    def problem(self, relation, unknown):
        return self.whole.format(*map(self.text, relation.args), self.name(unknown))

    def name(self, name):
        return {"A1": "$A$1", "B2": "B$2"}.get(name, name)

    def applied(self, name, *arguments):
        pattern = self.functions.get(name, "")
        if "{" in pattern:
            return pattern.format(*arguments)
        return self.call.format(self.prefix + (pattern or self.spell(name)), ", ".join(arguments))

    def text(self, term):
        parts = list(map(self.text, term.args))
        if term in (PI, E):
            return self.pi if term is PI else self.applied("exp", "1")
        if term.op == "num":
            return f"({term.value})".replace("/", self.signs.get("div", "/"))
        if term.name:
            return self.name(term.name)
        if term.op == "pow" and term.args[1] is HALF:
            return self.applied("sqrt", parts[0])
        if term.op == "log" and term.args[1] is E:
            return self.applied("ln", parts[0])
        if term.op in self.signs:
            return "(" + self.signs[term.op].join(parts) + ")"
        return self.applied(term.op, *parts)


_PYTHON = {"add": " + ", "mul": "*", "pow": "**"}
_NUMPY = {"ln": "log", "log": "math.log({}, {})", "atan": "arctan", "asinh": "arcsinh", "max": "maximum"}
_NUMPY |= {"sec": "(1/np.cos({}))", "root": "sp.real_root({}, {})"}
_MATLAB = {"ln": "log", "log": "(log({})./log({}))", "root": "nthroot", "sin": "sind(rad2deg({}))"}
_WOLFRAM = {"ln": "Log", "log": "Log[{1}, {0}]", "atan": "ArcTan", "asinh": "ArcSinh", "root": "Surd"}
_NAMES = ("price", "qty", "R_DS_LS", "Re", "x[0]")

FOREIGN_PRINTERS = {
    "numpy": (Language("{} == {}", _PYTHON, "np.pi", _NUMPY, prefix="np."), _NAMES),
    "sympy": (
        Language("sp.solve(Eq({}, {}), {})", _PYTHON, "sp.pi", {"ln": "log", "abs": "Abs", "max": "Max"}, prefix="sp."),
        _NAMES,
    ),
    "matlab": (
        Language("solve({} == {}, {});", {"add": " + ", "mul": ".*", "pow": ".^", "div": "./"}, "pi", _MATLAB),
        ("t(1)", "t(2)", "Vin", "x1", "cost"),
    ),
    "spreadsheet": (
        Language("={}={}", {"add": "+", "mul": "*"}, "PI()", {"pow": "POWER", "root": "ROOT"}, spell=str.upper),
        ("A1", "B2", "C3", "AB12", "E1"),
    ),
    "mathematica": (
        Language(
            "Solve[{} == {}, {}]", {"add": " + ", "mul": " ", "pow": "^"}, "Pi", _WOLFRAM, "{}[{}]", "", str.title
        ),
        ("x", "mass", "v0", "Rs", "k"),
    ),
}
