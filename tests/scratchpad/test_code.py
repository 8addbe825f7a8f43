"""The code that is written for an expression compiles, and gives its value."""

import shutil
import subprocess

import pytest
from calc_tools import pad_after

# Names that clash in Fortran or are reserved, whole numbers that would overflow or be divided, and a long sum.
REAL = "(M + m/3 + lambda + 1)^9/(7*int) + 2^70*sec(m)/10^21 + sqrt(2)*exp(-M/2)*abs(m)^(1/3) + cbrt(m) + pi/M^2"
COMPLEX = "exp(i*M)*sqrt(m + i) + lambda/(int + 2i)"
POINT = {"int": 1.5, "lambda": 0.25, "M": 2.0, "m": -0.75}


def run(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def expected(pad, formula):
    return complex(pad.to_sympy(f"subs({formula}, {', '.join(f'{name} = {x}' for name, x in POINT.items())})").evalf())


def in_python(code, _):
    namespace = {}
    exec(code, namespace)
    return complex(namespace["value"](*POINT.values())[0][1])


def in_c(code, folder):
    kind = "double complex" if "complex" in code else "double"
    call = f"{kind} r[1][2]; value({', '.join(map(str, POINT.values()))}, r);"
    main = f'int main(void) {{ {call} printf("%.17g %.17g", creal(r[0][1]), cimag(r[0][1])); }}'
    (folder / "a.c").write_text(f"{code}\n#include <complex.h>\n#include <stdio.h>\n{main}\n")
    run("gcc", "-std=c99", "-Wall", "-Werror", "-o", folder / "a", folder / "a.c", "-lm")
    return complex(*map(float, run(folder / "a").split()))


def in_fortran(code, folder):
    call = f"r = value({', '.join(f'{x}d0' for x in POINT.values())})"
    main = f"complex(8) :: r(1, 2)\n{call}\nprint *, real(r(1, 2)), aimag(r(1, 2))"
    (folder / "a.f90").write_text(f"program test\n{main}\ncontains\n{code}\nend program\n")
    run("gfortran", "-std=f2008", "-o", folder / "a", folder / "a.f90")
    return complex(*map(float, run(folder / "a").split()))


@pytest.mark.parametrize("formula", [REAL, COMPLEX], ids=["real", "complex"])
@pytest.mark.parametrize(
    ("function", "compiler", "evaluate"),
    [("python", None, in_python), ("ccode", "gcc", in_c), ("fortran", "gfortran", in_fortran)],
)
def test_the_code_gives_the_value(tmp_path, formula, function, compiler, evaluate):
    if compiler and not shutil.which(compiler):
        pytest.skip(f"{compiler} is not installed")
    pad = pad_after(f"w := {formula}")
    code = pad.run(f"{function}([[1/2, w]], value, [{', '.join(POINT)}])")
    assert evaluate(code, tmp_path) == pytest.approx(expected(pad, "w"), rel=1e-12)
