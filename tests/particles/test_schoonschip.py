"""The examples of Schoonschip (S), in its metric, and two textbook processes in today's."""

import pytest
from calc_tools import assert_equal, lines, pad_after, script

import press


@pytest.fixture
def pad():
    return pad_after("metric pauli\nvectors p, q, r, s, t, u\nindices mu, nu, a, b, c, d, e")


def test_s1_expansion_and_a_table_of_integrals():
    assert lines("(a + b)*(a + b)\nsubs((x + 5*a*x)*(x^2 + 3*b*x), x^?n = 1/(?n + 1))") == [
        "a^2 + 2*a*b + b^2",
        "5*a*b + 5*a/4 + b + 1/4",
    ]


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("p(mu)*q(nu)*delta(mu, nu)", "p.q"),
        ("delta(mu, nu)*delta(nu, mu)", "4"),
        ("eps(a, b, c, d)*eps(a, b, c, d)", "24"),
        ("eps(mu, nu, a, b)*eps(mu, nu, a, c)", "6*delta(b, c)"),
        ("eps(mu, nu, a, b)*eps(mu, nu, c, d)", "2*delta(a, c)*delta(b, d) - 2*delta(a, d)*delta(b, c)"),
        ("[p(mu)*delta(mu, 3), delta(3, 3), delta(3, 2), eps(1, 2, 3, 4)]", "[p(3), 1, 0, 1]"),
    ],
)
def test_s2_contraction(pad, given, expected):
    assert pad.run(given) == expected


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("tr(g(p, q, r, s))", "4*(p.q*r.s - p.r*q.s + p.s*q.r)"),
        ("tr(g5*g(a, b))", "0"),
        ("tr(g5*g(a, b, c, d))", "4*eps(a, b, c, d)"),
        (
            "tr(g5*g(p, q, r, s, t, u))",
            "4*(eps(p,q,r,s)*t.u - eps(p,q,r,t)*s.u + eps(p,q,r,u)*s.t + eps(p,s,t,u)*q.r - eps(q,s,t,u)*p.r"
            " + eps(r,s,t,u)*p.q)",
        ),
        ("tr(g(mu, p, nu, q))*tr(g(mu, r, nu, s))", "32*(p.r*q.s + p.s*q.r)"),
        ("tr(g[1](p, p)*g[2](q, r))", "16*p.p*q.r"),
        ("tr(g[1](mu, p, nu, q)*g[2](mu, r, nu, s))", "32*(p.r*q.s + p.s*q.r)"),
        ("tr(g(mu)*g6*g(p, nu)*g6*g(q))*tr(g(mu)*g6*g(r, nu)*g6*g(s))", "256*p.r*q.s"),
    ],
)
def test_s3_traces(pad, given, expected):
    assert_equal(pad, given, expected)


def test_s3_six_gammas_at_a_point(pad):
    pad.run("at(v) := sum(v[k]*g(k), k, 1, 4)")
    pad.run("S := at([1,2,3,4])*at([2,0,-1,1])*at([0,1,1,3])*at([1,-1,2,0])*at([3,1,0,-2])*at([1,1,1,1])")
    assert pad.run("[tr(g5*S), tr(S)]") == "[2376, 408]"


def test_s4_n_dimensions(pad):
    names = [f"m{at}" for at in range(14)]
    pad.run(f"dimension n\nindices {', '.join(names)}")
    counts = [pad.run(f"terms(tr(g({', '.join(names[:length])})))") for length in range(6, 16, 2)]
    assert counts == ["15", "105", "945", "10395", "135135"]
    assert_equal(pad, "tr(g(mu, p, mu, q))", "4*(2 - n)*p.q")
    assert pad.run("tr(g(a, b, c, d, e, a, b, c, d, e))") == "4*n^5 - 80*n^4 + 400*n^3 - 640*n^2 + 320*n"


def test_s5_reduction(pad):
    expected = "delta(a, b)*g(c) + delta(b, c)*g(a) - delta(a, c)*g(b) + eps(a, b, c, _1)*g5*g(_1)"
    assert_equal(pad, "reduce(g(a, b, c))", expected)


@pytest.mark.parametrize("length", range(1, 6))
def test_s5_chisholm(pad, length):
    names = "qrstu"[:length]
    pad.run(f"S := g({', '.join(names)}); Sr := g({', '.join(names[::-1])})")
    if length % 2:
        assert_equal(pad, "chisholm(g(mu)*S*g(mu))", "-2*Sr")
        sandwich = "-p.p*Sr + g(p)*tr(g(p)*Sr)/2 + g(p)*g5*tr(g5*g(p)*Sr)/2"
    else:
        assert_equal(pad, "reduce(chisholm(g(mu)*S*g(mu)))", "tr(Sr) - g5*tr(g5*Sr)")
        sandwich = "-p.p*Sr + g(nu, p)*tr(g(p, nu)*Sr)/2"
    # Many vectors in 4 dimensions are dependent, so the two sides are compared by their traces at a point.
    pad.run("for k from 1 to 4 do glue(E, k) := subs(mu, mu = k)")
    point = "p = 2*E1 + E3, q = E1 - E2, r = E2 + 3*E4, s = E3 + E1, t = E4 - 2*E2, u = E1 + E4"
    pad.run(f"rest := subs(chisholm(g(p)*S*g(p)) - ({sandwich}), {point})")
    assert pad.run("[tr(rest), tr(rest*g5), tr(rest*g(1)), tr(rest*g5*g(2)), tr(rest*g(3, 4))]") == "[0, 0, 0, 0, 0]"


def test_s6_spin_sums(pad):
    assert pad.run("spinsum(u(m, p)*ubar(m, p))\nspinsum(v(m, p)*vbar(m, p))") == "-i*g(p) + m\n-i*g(p) - m"
    assert pad.run("spinsum(g[1](a)*u[1](0, p)*g[3](c)*ubar[2](0, p)*g[2](b))") == "-i*g[1](a, p, b)*g[3](c)"
    assert pad.run("spinsum(ubar(m, p)*g(mu)*u(m, q)*ubar(m, q)*g(mu)*u(m, p))") == "16*m^2 + 8*p.q"


@pytest.mark.parametrize(("metric", "sign"), [("pauli", "-"), ("minkowski", "")])
def test_s6_spins_one_and_three_halves(pad, metric, sign):
    pad.run(f"metric {metric}\nlet p.p = {sign}m^2\nP := spinsum(u(mu, m, p)*ubar(nu, m, p))")
    assert pad.run("[reduce(g(mu)*P), reduce(p(mu)*P), reduce(P*g(nu)), reduce(P*p(nu))]") == "[0, 0, 0, 0]"
    assert pad.run(f"-({sign}1)*tr(P*delta(mu, nu))") == "8*m"
    pad.run("V := spinsum(pol(mu, m, p)*polbar(nu, m, p))")
    assert pad.run(f"[V*p(mu), -({sign}1)*V*delta(mu, nu)]") == "[0, 3]"


def test_s7_kaon_decay():
    pad = press.Scratchpad()
    assert pad.run(script("kaon-decay")).splitlines()[-1] == "95"
    pad.run("""S := mk^2 - mp^2 + m^2 + 2a + 2b
known := f1^2*(32*a*b + 8*mk^2*S - 2*m^2*(S-8*b)) - 2*m^2*S*(kr^2+ki^2) + 4*m^2*(S-4*b)*f1*kr
  + 8*f1*(lr*kr+li*ki)*(m^2*(a+b) + (a-b)*(S-m^2))
  - 8*f1^2*lr*(2*mk^2*S + (a-b)*(mk^2-mp^2) + (a+b)*(m^2+2*a+2*b))
  + 16*f1^2*(lr^2+li^2)*(mk^2*S + 4*b^2 - (a-b)^2*S/m^2)
  + 16*i*eps(w,K,qp,q)*f1*(m*(lr*ki - li*kr - ki) + f1*li*(m + 2*(a-b)/m))""")
    assert_equal(pad, "rate", "known")
    point = "m = 2, mk = 3, mp = 5, a = 7, b = 11, f1 = 1, lr = 2, li = 3, kr = 4, ki = 5"
    assert_equal(pad, f"subs(rate, {point})", "100256 - 320*i*eps(w, K, qp, q)")
    assert len(pad.run("on list\nrate").splitlines()) == 13


def test_s8_conjugation():
    pad = pad_after("imaginary a, b4, f2\ncomplex b2, alf\nnoncommute alf, f1, f2, f3\npostponed f3")
    pad.run("x := a + a1*b1 + a2*b2 + a4*b4; y := alf(a, b1)*f1(b2)*f2(a)")
    assert pad.run("conj(x)") == "-a + a1*b1 + a2*conj(b2) - a4*b4"
    assert pad.run("conj(y)") == "-f2(-a)*f1(conj(b2))*conj(alf)(-a, b1)"
    assert pad.run("[conj(conj(x)) - x, conj(conj(y)) - y]") == "[0, 0]"
    assert pad.run("conj(f3(a))\nsubs(ans, f3(?z) = i*?z^2)") == "conj(f3(a))\n-i*a^2"


def test_s9_wildcards_and_a_recurrence():
    pad = pad_after("metric pauli\nvectors p, q, r, pp, qq")
    pad.run("let alf(?x, ?y, ?p, ?q) = ?x^3 + ?y + 3*a2*?y^5 + ?p(4) + ?p.?q + a3*delta(?p, ?q) + ?p.r + ?q.r")
    assert pad.run("terms(alf(a1 + b2, -a, -pp, qq))") == "11"
    expected = "(a1 + b2)^3 - a - 3*a2*a^5 - pp(4) - pp.qq - a3*pp.qq - pp.r + qq.r"
    assert_equal(pad, "alf(a1 + b2, -a, -pp, qq)", expected)
    assert pad.run("stages(alf(6), repeat(5, alf(?n) = (?n - 1)*alf(?n - 1)))") == "120*alf(1)"


def test_s10_substitution_in_stages():
    pad = pad_after("vectors p, q\nindices mu\nnoncommute f1, f2, f3")
    pad.run("start := f1(a, b, c)*f2(a, b, c)*f3(a, b, c)*f1(a, b, c)*a^3*(p.q)^2*p(mu)")
    expected = "p(mu)*(p.q)^2*(b^14 - 3*b^12*c^2 + 3*b^10*c^4 - b^8*c^6)"
    assert_equal(pad, "stages(start, a = (b + c)*(b - c), ?F(?x, b, ?y) = ?x + ?y^2)", expected)


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        (
            "subs(f1(a,b,c)*f2(a,b,c)*f3(b,a,c)*f4(a,b,c), ?F(?x, ?y, c)*?H(?y, ?x, c) = f7(?x, ?y, ?F, ?H))",
            "f1(a, b, c)*f7(a, b, f2, f3)*f4(a, b, c)",
        ),
        ("af(b, a, c) + 3*af(a, b, c) + af(a, a, c)", "2*af(a, b, c)"),
        ("subs(a^3*f1*f2*f3*f4, ordered f2*f4 = f6)", "a^3*f1*f3*f6"),
        ("subs(a^3*f1*f2*f3*f4, adjacent f2*f4 = f6)", "a^3*f1*f2*f3*f4"),
        ("subs(a^3*f1*f2*f3*f4, ordered f4*f2 = f6)", "a^3*f1*f2*f3*f4"),
        ("subs(a^3*f1*f2*f3*f4, unordered f4*f2 = f6)", "a^3*f1*f3*f6"),
        ("subs(a^3*f1*f2*f3*f4, ordered a^?k*f2*f4 = f6*f7(?k))", "f1*f3*f6*f7(3)"),
        ("chain(A(i, j)*B(k, i)*C(j, k), A)", "A(i, j)*C(j, k)*B(k, i)"),
        ("chain(A(i, j)*C(j, k)*B(k, i), i)", "A(i, j)*B(k, i)*C(j, k)"),
        ("[ev(a, -b, -c), od(a, -b, -c), sy(c, b, a)]", "[ev(a, b, -c), -od(a, b, -c), sy(a, b, c)]"),
        ("subsin(h(a, a, a), h, [1, 3], a = b)", "h(b, a, b)"),
    ],
)
def test_s11_the_order_of_factors(given, expected):
    declarations = "noncommute f1, f2, f3, f4, f6, f7, A, B, C\nindices i, j, k\n"
    assert lines(declarations + "antisymmetric af\nsymmetric sy\neven ev(1, 2)\nodd od(2)\n" + given) == [expected]


def test_s12_weights():
    pad = pad_after("metric pauli\nvectors p1, p2, q1\nindices i\nnoncommute f1, f2")
    pad.run(
        "kept := a1^2 + a1^-2 + a1*a4 + a1/a4 + p1.p2 + f1(a1, a2)*f2(a2)*a1*p1.q1*p2(i) + p1(4)^3 + p1(4)^2 + p1(4)"
    )
    pad.run("found := keep(kept + p1(4)^-1 + p1(4)^-2, weight >= -6, a1 = 3, a2 = -4, p1 = 7, p2 = -5, f1 = 3, f2 = 7)")
    assert pad.run("[terms(found), found - kept]") == "[9, 0]"


def test_s12_orthogonal_vectors():
    start, product = "vectors p1, p2, p3, q1\n", "(p1 + p2 + p3).(a1*p1 + a2*p2 + a3*p3 + q1)"
    assert lines(f"{start}orthogonal q1, p1, p2\nterms({product})") == ["10"]
    assert lines(f"{start}orthonormal p1, p2, p3\n{product}") == ["a1 + a2 + a3 + p1.q1 + p2.q1 + p3.q1"]


def test_muon_pairs():
    pad = press.Scratchpad()
    assert pad.run(script("muon-pairs")).splitlines()[-2:] == ["2*(t^2 + u^2)/s^2", "cos(theta)^2 + 1"]
    known = "8/s^2*(p1.k1*p2.k2 + p1.k2*p2.k1 + M^2*p1.p2 + m^2*k1.k2 + 2*m^2*M^2)"
    assert_equal(pad, "averaged", known)


def test_compton_scattering():
    averaged, difference = lines(script("compton"))
    assert "m^4" in averaged
    assert difference == "0"


def test_bhabha_scattering_has_its_interference_term():
    pad = pad_after("""vectors p1, p2, k1, k2
indices mu
let ?p.?p = 0, p1.p2 = s/2, k1.k2 = s/2, p1.k1 = -t/2, p2.k2 = -t/2, p1.k2 = -u/2, p2.k1 = -u/2
annihilation := vbar(0, p2)*g(mu)*u(0, p1) * ubar(0, k1)*g(mu)*v(0, k2) / s
exchange := ubar(0, k1)*g(mu)*u(0, p1) * vbar(0, p2)*g(mu)*v(0, k2) / t""")
    assert_equal(pad, "square(annihilation - exchange)/4", "2*(u^2*(1/s + 1/t)^2 + t^2/s^2 + s^2/t^2)")


@pytest.mark.parametrize("metric", ["minkowski", "pauli"])
def test_muon_decay_is_the_same_in_both_metrics(metric):
    pad = pad_after(f"metric {metric}\nvectors p, q, r, s\nindices mu")
    amplitude = "ubar(0, q)*g(mu)*gL*u(m, p) * ubar(0, r)*g(mu)*gL*v(0, s)"
    assert pad.run(f"square({amplitude})") == "16*p.s*q.r"


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ("p(mu)*q(mu)*r(mu)", "the index mu is used 3 times"),
        ("g(mu, p, mu)*q(mu)", "the index mu is used 3 times"),
        ("g(mu, mu, mu)", "the index mu is used 3 times"),
        ("p(mu)^3", "the index mu is used 3 times"),
        ("vectors mu", "mu is declared twice: it is an index"),
        ("indices x, x", "x is declared twice"),
        ("dimension n\ntr(g5*g(p, q, r, s))", "g5 exists only in 4 dimensions"),
        ("x := g5*g(p, q, r, s)\ndimension n\ntr(x)", "g5 exists only in 4 dimensions"),
        ("dimension n\neps(p, q, r, s)", "needs a dimension that is a number"),
        ("p*q", "their dot product is written p.q"),
        ("g(m)", "m is neither"),
        ("p(0)", "no component 0"),
        ("1/p(mu)", "a denominator cannot"),
        ("square(g(p))", "between spinors"),
        (
            "indices " + ", ".join(f"m{n}" for n in range(20)) + "\ntr(product(g(glue(m, k)), k, 0, 19))",
            "would not fit",
        ),
    ],
)
def test_faults(pad, given, cause):
    with pytest.raises(press.InputError, match=cause):
        pad.run(given)
