"""The examples of REDUCE (R) and of its extensions (E)."""

import pytest
from calc_tools import assert_equal, lines, pad_after, script

import press

DETERMINANT = "d := det([[x + y, x - y], [x^2 - 2y, 3x]])\n"
LONG = (
    DETERMINANT
    + """
f1(x, w, z) := x^2 + y^2 + w^2 - z^2
x1 := f1(x, s, l)
x2 := f1(x - m, sp, lp)
F := r^2*rp^2*x1*x2 + 2*m*r^2*rp*sp*((x - m)*cosap - y*sinap)*x1 -
    2*m*r*rp^2*diff(d, x)*diff(3x^2 - 3x, x)
"""
)
ROTATION = "R := [[1, 0, 0], [0, cos(x), sin(x)], [0, -sin(x), cos(x)]]\n"


def test_r1_a_determinant_and_its_derivative():
    assert lines(DETERMINANT + "d\ndiff(d, x)") == [
        "-x^3 + x^2*y + 3*x^2 + 5*x*y - 2*y^2",
        "-3*x^2 + 2*x*y + 6*x + 5*y",
    ]


def test_r2_a_long_expansion_in_groups():
    pad = pad_after(LONG)
    assert pad.run("terms(F)") == "41"
    assert pad.run("[coeff(F, x, 4), coeff(F, y, 4), coeff(coeff(F, x), y)]") == "[r^2*rp^2, r^2*rp^2, -48*m*r*rp^2]"
    assert pad.run("coeff(F, y, 3)") == "-2*m*r^2*rp*sinap*sp"
    names = ["x", "y", "s", "l", "m", "sp", "lp", "r", "rp", "cosap", "sinap"]
    assert pad.run(f"subs(F, {', '.join(f'{name} = {n}' for n, name in enumerate(names, 1))})") == "3882384"
    grouped = pad.run("group x, y\non list\nF")
    assert len(grouped.splitlines()) == 13
    assert_equal(pad, " ".join(grouped.split()), "F")


def test_r3_let_and_then_match():
    pad = pad_after(LONG + "let rp = x + m, x = 0, lp^2 = 2\nbefore := F\nmatch l^2*m^2 = (x + y)^2")
    assert pad.run("terms(F)") == "19"
    pad.run("after := F\nclear rules")
    assert pad.run("terms(before)") == "19"
    assert_equal(pad, "after - before", "coeff(coeff(before, l, 2), m, 2)*(y^2 - l^2*m^2)")
    assert all(term in pad.run("after") for term in ("2*r^2*y^2", "- l^2*m^4*r^2", "2*cosap*l^2*m^3*r^2*sp"))


@pytest.mark.parametrize(
    ("sin", "cos", "start"), [("sin", "cos", ""), ("S", "C", "operator S, C")], ids=["built in", "the user's"]
)
def test_r4_the_users_rules_for_sines(sin, cos, start):
    text = """
    let SIN(-?a) = -SIN(?a), COS(-?a) = COS(?a)
    let SIN(?a + ?b) = SIN(?a)*COS(?b) + COS(?a)*SIN(?b)
    let COS(?a + ?b) = COS(?a)*COS(?b) - SIN(?a)*SIN(?b)
    let diff(SIN(?a), ?a) = COS(?a), diff(COS(?a), ?a) = -SIN(?a)
    u := 3*x*COS(y)
    found := diff(SIN(x - 3*x*COS(y)), x, y)
    clear rules
    found - SIN(y)*(9*x*COS(y)*SIN(x)*COS(u) - 3*x*SIN(x)*COS(u) - 9*x*COS(y)*COS(x)*SIN(u)
        + 3*x*COS(x)*SIN(u) + 3*SIN(x)*SIN(u) + 3*COS(x)*COS(u))
    numeric(subs(found, x = 1, y = 2, S(?a) = sin(?a), C(?a) = cos(?a)))
    """
    assert lines(start + text.replace("SIN", sin).replace("COS", cos)) == ["0", "-6.488595322"]


def test_r5_legendre_polynomials():
    pad = press.Scratchpad()
    assert pad.run(script("legendre")).splitlines() == ["3*x^4/2 - 6*x^3 + 6*x^2 - 1/2", "38", "4418157975/65536", "-1"]
    pad.run("P(0) := 1; P(1) := x^2 - 2x")
    pad.run("for m from 2 to 19 do P(m) := (2 - 1/m)*P(1)*P(m - 1) - (1 - 1/m)*P(m - 2)")
    assert pad.run("[terms(P(10)), coeff(P(10), x, 20), coeff(P(10), x, 0)]") == "[20, 46189/256, -63/256]"
    assert_equal(pad, "P(19)", "P19")


def test_r6_let_takes_higher_powers_and_match_does_not():
    assert lines("let j^2 = -1\nj^2 + j^3 + j^4\nmatch j^2 = -1\nj^2 + j^3 + j^4") == ["-j", "j^4 + j^3 - 1"]


def test_r7_a_sum_is_matched():
    example = "sin(3*a + 2*cos(y))^2 + cos(3*a + 2*cos(y))^2"
    assert lines(f"simplify({example})\nlet sin(?x)^2 + cos(?x)^2 = 1\n{example}") == ["1", "1"]


def test_r8_cancelling_decimals_and_an_inverse():
    assert lines("(x^3 - y^3)/(x^2 - y^2)\n0.25*x + 1.5\n[[a, b], [1, a]]^-1 * (a^2 - b)") == [
        "(x^2 + x*y + y^2)/(x + y)",
        "x/4 + 3/2",
        "[[a, -b], [-1, a]]",
    ]


def test_r9_a_short_form_under_side_relations():
    pad = pad_after("""
long := (M^2*(2*RS^2*RT*QR + 2*RS^2*RT*PR - 2*RS^2*PT*QR + 2*RS^2*QT*PR + 2*RS*RT^2*QR + 2*RS*RT^2*PR
    + 2*RS*RT*PS*PR + 2*RS*RT*PT*PR - 2*RS*RT*QS*QR - 2*RS*RT*QT*QR + 2*RS*PS*QR*PR + 2*RS*PT*QR^2
    + 2*RS*PT*QR*PROP1 + 2*RS*PT*QR*PROP2 + 2*RS*QS*QR*PR + 2*RS*QT*PR^2 - 2*RS*QT*PR*PROP1
    - 2*RS*QT*PR*PROP2 + 2*RS*QR^2*PR + 2*RS*QR*PR^2 - 2*RT^2*PS*QR + 2*RT^2*QS*PR - 2*RT*PS*QR^2
    - 2*RT*PS*QR*PROP1 - 2*RT*PS*QR*PROP2 - 2*RT*PT*QR*PR - 2*RT*QS*PR^2 + 2*RT*QS*PR*PROP1
    + 2*RT*QS*PR*PROP2 - 2*RT*QT*QR*PR + 2*RT*QR^2*PR + 2*RT*QR*PR^2)
    - 2*RS^2*PT*QT*QR - 2*RS^2*PT*QT*PR + 2*RS*RT*PS*QT*QR - 2*RS*RT*PS*QT*PR - 4*RS*RT*PS*QR*PR
    + RS*RT*PS*QR*PROP1 - 2*RS*RT*PT*QS*QR + 2*RS*RT*PT*QS*PR - 4*RS*RT*PT*QR*PR + RS*RT*PT*QR*PROP1
    - 4*RS*RT*QS*QR*PR - RS*RT*QS*PR*PROP1 - 4*RS*RT*QT*QR*PR - RS*RT*QT*PR*PROP1 + 4*RS*PS*PT*QT*QR
    + 2*RS*PS*PT*QR^2 - 4*RS*PS*QT^2*PR - 2*RS*PS*QT*QR*PR + 4*RS*PT^2*QS*QR - 4*RS*PT*QS*QT*PR
    + 2*RS*PT*QS*QR*PR - RS*PT*QR*PR*PROP2 - 2*RS*QS*QT*PR^2 - RS*QT*QR*PR*PROP2 + 2*RT^2*PS*QS*QR
    + 2*RT^2*PS*QS*PR - 4*RT*PS^2*QT*QR - 4*RT*PS*PT*QS*QR + 2*RT*PS*PT*QR^2 + 4*RT*PS*QS*QT*PR
    + 2*RT*PS*QT*QR*PR + RT*PS*QR*PR*PROP2 + 4*RT*PT*QS^2*PR - 2*RT*PT*QS*QR*PR - 2*RT*QS*QT*PR^2
    + RT*QS*QR*PR*PROP2)/(2*RS*RT*QR*PR*PROP1*PROP2)
U := PS + QT; V := PT + QS
c0 := (2U^2 + 2V^2 + (RS + RT)^2 + (PR + QR)^2)*((RS*PR + RT*QR)*U - (RS*QR + RT*PR)*V)
c1 := U^2*(RS*PR + RT*QR) + V^2*(RS*QR + RT*PR) - (RT - RS)*(PR*QR - RT*RS)*(U + V)
    + (PR*QR + RS*RT - U*V)*(RS + RT)*(PR + QR)
short := (c0 - 8*M^2*c1)/(-8*PROP1*PROP2*PR*QR*RS*RT)
""")
    assert pad.run("terms(long)") == "68"
    assert pad.run("long - short") != "0"
    pad.run("let PROP1 = 2PR - 2PS + 2PT, PROP2 = PROP1 + 2RS - 2RT")
    pad.run("let QR = PR + RS - RT, QS = PT + PR - RT, QT = PS - PR - RS")
    assert pad.run("long - short") == "0"
    assert pad.run("subs(long, M = 1, PR = 2, PS = 3, PT = 5, RS = 7, RT = 13)") == "-57/112"


@pytest.mark.parametrize("declared", ["", ", [exp(i*x), exp(-i*x), 1]"])
def test_e1_the_logarithm_of_a_rotation_says_where_it_is_principal(declared):
    pad = pad_after(ROTATION)
    assert pad.run(f"matfunc(log, R{declared})") == "[[0, 0, 0], [0, 0, x], [0, -x, 0]]"
    assert "-pi < x < pi" in pad.notes[0]
    assert pad.run("numeric(matfunc(log, subs(R, x = 4))[2, 3])") == pad.run("numeric(4 - 2pi)")


def test_e2_e3_sizes_unit_and_parts():
    pad = pad_after(ROTATION + "p := det(R - lam*unit(3))")
    assert pad.run("[rows(R), columns(R), unit(R) - unit(3)]") == "[3, 3, [[0, 0, 0], [0, 0, 0], [0, 0, 0]]]"
    assert_equal(pad, "simplify(p)", "-lam^3 + (1 + 2cos(x))*lam^2 - (1 + 2cos(x))*lam + 1")
    assert sorted(pad.run('separate(exponentials(p), "+")')[1:-1].split(", ")) == sorted(
        ["lam^2*exp(i*x)", "-lam*exp(i*x)", "-lam^3", "lam^2", "-lam", "1", "lam^2*exp(-i*x)", "-lam*exp(-i*x)"]
    )


def test_e4_an_undefined_function_with_declared_eigenvalues():
    expected = "((f(e1) - f(e2))*M + (e1*f(e2) - e2*f(e1))*unit(2))/(e1 - e2)"
    assert_equal(pad_after("M := [[a, b], [c, d]]"), "matfunc(f, M, [e1, e2])", expected)


def test_e5_an_undefined_function_with_eigenvalues_found():
    pad = pad_after(script("matrix-functions"))
    assert_equal(
        pad,
        "5*F",
        "[[(x+2)*f(3) + (3-x)*f(-2), (3-x)*(f(3)-f(-2))], [(x+2)*(f(3)-f(-2)), (3-x)*f(3) + (x+2)*f(-2)]]",
    )
    pad.run("f(t) := t^5")
    assert_equal(pad, "F", "M^5")


def test_e6_a_repeated_eigenvalue():
    pad = pad_after("a := (exp(4) + 2*exp(1))/3; b := (exp(4) - exp(1))/3")
    assert_equal(pad, "matfunc(exp, [[2, 1, 1], [1, 2, 1], [1, 1, 2]])", "[[a, b, b], [b, a, b], [b, b, a]]")


def test_e7_a_jordan_block():
    assert lines("matfunc(exp, [[2, 1], [0, 2]])\nmatfunc(f, [[3, 1], [-1, 1]])") == [
        "[[exp(2), exp(2)], [0, exp(2)]]",
        "[[f(2) + f'(2), f'(2)], [-f'(2), f(2) - f'(2)]]",
    ]


def test_e8_non_commuting_variables():
    assert lines("noncommute x1, x2, x3\n(x1 + x2)*(x2 - x3) + (x3 - x1)^2\ncommute x1, x2, x3\nans") == [
        "x1^2 + x1*x2 - 2*x1*x3 + x2^2 - x2*x3 - x3*x1 + x3^2",
        "x1^2 + x1*x2 - 3*x1*x3 + x2^2 - x2*x3 + x3^2",
    ]


def test_e9_heads_arguments_and_glued_names():
    pad = pad_after("s := any(a1, a2, a3, a4); a2 := anotherthing; donald := a; glue(b, 7) := 5")
    assert (
        pad.run("[head(s), argument(s, 2), argument(s, 3), glue(donald, 2), b7]")
        == "[any, anotherthing, a3, anotherthing, 5]"
    )


def test_e10_coefficients_and_roots():
    assert lines("coeffs((a*x + b)^3, x)\nroots(x^3 - (1 + i)*x + 2, x)") == [
        "[b^3, 3*a*b^2, 3*a^2*b, a^3]",
        "[-1.529085514 - 0.2570658641*i, 0.5290855136 - 0.7429341359*i, 1 + i]",
    ]


def test_e11_switches_in_groups():
    pad = pad_after("on gcd, div; off nat; idle gcd, nat")
    assert pad.run("status gcd, nat, div") == "gcd on, nat on, div on"
    pad.run("label desy: gcd, div, float; state high: on desy off mcd; store duck: desy except gcd; idle all")
    assert pad.run("restore duck; status div, float") == "div on, float off"
    assert pad.run("off gcd; restore high except div; status desy, mcd") == "gcd on, div on, float on, mcd off"
    with pytest.raises(press.InputError, match="nothing was stored for nat"):
        pad.run("restore nat")
