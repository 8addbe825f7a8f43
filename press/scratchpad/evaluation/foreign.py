"""What is said of the names that users of REDUCE, Maxima, SymPy and their like know, and that mean nothing here."""

_OURS = {
    "integrate(e, x[, a, b])": "Integral integral defint antiderivative antidiff risch ldefint Int",
    "diff(e, x)": "Derivative derivative deriv differentiate Diff pdiff idiff",
    "limit(e, x, a)": "lim tlimit gruntz limit_seq",
    "series(e, x, a, n)": "powerseries tps ps nseries fps laurent maclaurin puiseux taylortostandard",
    "sum(e, k, a, b)": "summation nusum gosper gosper_sum simplify_sum lsum nsum",
    "product(e, k, a, b)": "prod",
    "subs(e, x = a)": "sub subst substitute ratsubst lratsubst psubst sublis ev at replace xreplace eval ReplaceAll",
    "apart(e, x)": "pf parfrac apart_list",
    "simplify(e)": "trigrat exptrigsimp hyperexpand besselsimp signsimp separatevars posify trigsimp radcan radsimp "
    "sqrtdenest denest powsimp powdenest combsimp gammasimp minfactorial "
    "factcomb nsimplify rootscontract FullSimplify simp logcombine logcontract fu refine",
    "expand(e)": "expand_mul expand_func expand_power_exp expandwrt ratsimp fullratsimp rat ratexpand together "
    "cancel normal xthru combine multthru distrib rationalize",
    "trigexpand(e)": "expand_trig",
    "logexpand(e)": "expand_log",
    "exponentials(e)": "exponentialize TrigToExp rewrite",
    "sines(e)": "demoivre ExpToTrig",
    "re(e) and im(e)": "repart impart realpart imagpart real imag rectform expand_complex as_real_imag",
    "abs(e) and arg(e)": "cabs carg polarform",
    "conj(e)": "conjugate",
    "factor(e)": "factorize factorise factor_list factors gfactor sqfr sqf sqf_list factor_terms factorsum",
    "primefactors(n)": "factorint ifactors ifactor FactorInteger divisors",
    "isprime(n)": "primep PrimeQ nextprime next_prime",
    "the statement `group x`": "collect collectterms facsum rcollect horner",
    "numeric(e)": "N evalf float bfloat numerical nfloat",
    "num(e)": "numer numerator ratnumer fraction",
    "den(e)": "denom denominator ratdenom",
    "coeff(e, x, n)": "coeffn ratcoef ratcoeff coefficient lcof",
    "coeffs(e, x)": "all_coeffs CoefficientList Poly",
    "degree(e, x)": "deg hipow",
    "quotient(a, b, x) and remainder(a, b, x)": "divide quo rem pquo prem PolynomialQuotient PolynomialRemainder",
    "gcd(a, b)": "igcd ezgcd gcdex",
    "lcm(a, b)": "ilcm",
    "floor(e)": "entier fix trunc truncate frac",
    "factorial(x - 1)": "gamma Gamma",
    "binomial(n, k)": "choose nCr comb",
    "sin(x)/x": "sinc",
    "lambertw(x)": "lambert_w ProductLog",
    "log(x, b)": "logb",
    "x^n": "expt pow Pow",
    "length(list)": "len",
    "1 - erf(x)": "erfc",
    "sinintegral(x)": "Si expintegral_si sinint",
    "cosintegral(x)": "Ci expintegral_ci cosint",
    "expintegral(x)": "Ei expintegral_ei expint",
    "sign(x)": "signum heaviside Heaviside unit_step",
    "solve(equations, unknowns)": "solveset linsolve nonlinsolve algsys nsolve fsolve find_root num_solve "
    "solve_linear_system LUsolve to_poly_solve realroots real_roots NSolve FindRoot",
    "roots(p, x)": "allroots nroots all_roots bfallroots polyroots",
    "resultant(a, b, x)": "eliminate",
    "groebner([p, q], [x, y])": "gbasis poly_reduced_grobner poly_grobner GroebnerBasis",
    "a = b": "Eq",
    "a/b": "Rational",
    "[[a, b], [c, d]]": "mat matrix Matrix genmatrix zeros zeromatrix ones",
    "det(M)": "determinant",
    "inverse(M)": "inv invert",
    "transpose(M)": "tp",
    "conj(transpose(M))": "ctranspose adjoint dagger Dagger",
    "det(M)*inverse(M)": "adjugate",
    "tr(M)": "trace mattrace mat_trace spur",
    "unit(n)": "eye ident identity make_identity IdentityMatrix",
    "eigenvalues(M)": "eigenvals eivals eig eigvals",
    "eigenvectors(M)": "eigenvects eivects mateigen diagonalize jordan jordan_form uniteigenvectors Eigensystem",
    "nullspace(M)": "null_space kernel null nullity",
    "rref(M)": "echelon triangularize echelon_form RowReduce columnspace",
    "charpoly(M, x)": "char_poly characteristic_polynomial",
    "matfunc(exp, M)": "expm matrixexp MatrixExp",
    "kron(A, B)": "kronecker_product KroneckerProduct TensorProduct",
    "grad(e, [x, y, z])": "gradient",
    "divergence(v, [x, y, z])": "div",
    "sqrt(dot(v, conj(v)))": "norm",
    "table(e, k, a, b)": "makelist create_list seq range map",
    "list[1]": "first part",
    "`if c then a else b`": "Piecewise piecewise",
    "the statement `positive a`": "assume declare",
    "the statement `symbols a`": "Symbol symbols var",
    "f(x), which needs no declaration": "Function depend depends",
    "fortran(e)": "fcode gentran",
    "python(e)": "lambdify pycode",
}
_LACKING = {
    "differential equations": "dsolve odesolve ode2 desolve DSolve pdsolve",
    "quadrature, beyond numeric(integrate(…))": "num_int quad quad_qags quad_qagi quad_qag romberg nintegrate",
    "recurrences": "rsolve solve_rec RSolve",
    "integral transforms, beyond what integrate(e, t, 0, inf) gives": "laplace ilt invlap inverse_laplace_transform "
    "laplace_transform fourier fourier_transform fourier_series",
    "this special function": "besselj bessely besseli besselk bessel_j bessel_y bessel_i bessel_k airyai airy_ai "
    "legendre legendre_p legendrep hermite hermitep laguerre laguerrep chebyshevt chebyshev_t polylog dilog digamma "
    "polygamma hyper hypergeometric elliptic_k elliptic_e DiracDelta KroneckerDelta kron_delta LeviCivita bernoulli "
    "assoc_legendre Ynm spherical_harmonic airybi airy_bi hankel1 chebyshevu gegenbauer fresnels fresnelc "
    "loggamma lowergamma uppergamma gamma_incomplete erfinv catalan double_factorial clebsch_gordan wigner_3j "
    "bern fibonacci fib totient pochhammer factorial2",
    "this in number theory": "prime prevprime prev_prime primepi primerange divisor_count divisor_sigma divsum mobius "
    "mod_inverse inv_mod power_mod crt chinese jacobi_symbol legendre_symbol continued_fraction cfrac diophantine",
    "this decomposition of a matrix": "lu_decom lu_factor LUdecomposition QRdecomposition cholesky svd gram_schmidt "
    "GramSchmidt gramschmidt pseudo_inverse pinv smithex frobenius ratjordan permanent wronskian cofactor minor",
    "this operation on polynomials": "decompose polydecomp sturm interpolate interpol lagrange pade subresultants "
    "minpoly minimal_polynomial symmetrize content primitive lterm lpower reduct mainvar",
    "sets and the order of lists": "Union union intersection Intersection Interval FiniteSet setify sort sorted "
    "reverse "
    "rest last cons endcons member sublist flatten apply",
    "extrema": "maximum minimum maximize minimize num_min lmax lmin",
    "plots": "plot plot2d plot3d",
    "LaTeX": "latex tex",
}
_REMARKS = {name: f"here that is {ours}" for ours, names in _OURS.items() for name in names.split()}
_REMARKS |= {
    name: f"the scratchpad has nothing for {what}" for what, names in _LACKING.items() for name in names.split()
}


def remark_on(name: str) -> str | None:
    """Capitals are ignored in long names, where they cannot mark a name of the user's own."""
    return _REMARKS.get(name) or (_REMARKS.get(name.lower()) if len(name) > 3 else None)
