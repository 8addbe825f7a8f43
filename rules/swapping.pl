% Getting rid of a function: the same one on both sides, one that stands alone, or one that is defined by cases.

format(1).

rule(equal_logs, equal_sides, A*log(U, P) = A*log(V, P) ~> U = V, [A \= 0, within_domain],
     "equal logarithms have equal arguments").
rule(equal_exponentials, equal_sides, A*B^U = A*B^V <=> U = V, [A \= 0, B > 0, B \= 1],
     [heading("Equate the exponents", []), "equal powers of one base have equal exponents"]).
rule(equal_abs, equal_sides, A*abs(U) = B*abs(V) <=> A*U = B*V or A*U = -B*V, [known(A*B > 0)],
     [heading("Remove the absolute value signs", []), "numbers with the same absolute value are equal or opposite"]).
rule(equal_square_roots, equal_sides, sqrt(U) = sqrt(V) ~> U = V, [within_domain],
     [heading("Remove the roots", []), "square both sides"]).
rule(equal_cube_roots, equal_sides, U^(1/3) = V^(1/3) <=> U = V, [],
     [heading("Remove the roots", []), "cube both sides"]).
rule(equal_odd_roots, equal_sides, A*U^N = A*V^N <=> U = V,
     [odd_numerator(N), odd_denominator(N), known(N > 0), A \= 0],
     [heading("Remove the powers", []), why("raise both sides to the power {}", [1/N])]).
rule(equal_even_roots, equal_sides, A*U^N = A*V^N ~> U = V, [even_denominator(N), known(N > 0), A \= 0, within_domain],
     [heading("Remove the powers", []), why("raise both sides to the power {}", [1/N])]).
rule(equal_sinh, equal_sides, A*sinh(U) = A*sinh(V) <=> U = V, [A \= 0], "sinh takes no value twice").
rule(equal_tanh, equal_sides, A*tanh(U) = A*tanh(V) <=> U = V, [A \= 0], "tanh takes no value twice").
rule(equal_cosh, equal_sides, A*cosh(U) = A*cosh(V) <=> U = V or U = -V, [A \= 0], "cosh is even, and rises from 0").
rule(equal_arcsines, equal_sides, A*asin(U) = A*asin(V) ~> U = V,
     [A \= 0, within_domain], "take the sine of both sides").
rule(equal_arccosines, equal_sides, A*acos(U) = A*acos(V) ~> U = V,
     [A \= 0, within_domain], "take the cosine of both sides").
rule(equal_arctangents, equal_sides, A*atan(U) = A*atan(V) <=> U = V, [A \= 0], "take the tangent of both sides").

rule(square_both_sides, swapping, sqrt(U)*Q = P ~> Q^2*U = P^2, [provided(Q*P >= 0)],
     "square both sides").
rule(cube_both_sides, swapping, U^(1/3)*Q = P <=> Q^3*U = P^3, [],
     "cube both sides").
rule(raise_odd_root, swapping, U^N*Q = P <=> Q^(1/N)*U = P^(1/N), [odd(1/N), above_one(1/N)],
     why("raise both sides to the power {}", [1/N])).
rule(raise_even_root, swapping, U^N*Q = P ~> Q^(1/N)*U = P^(1/N), [even(1/N), above_one(1/N), provided(Q*P >= 0)],
     why("raise both sides to the power {}", [1/N])).
rule(raise_complex_root, swapping, U^N*Q = P ~> Q^(1/N)*U = P^(1/N), [integer(1/N), above_one(1/N), domain(complex)],
     why("raise both sides to the power {}", [1/N])).
rule(tangent_of_sum, swapping, atan(U) + atan(V) = A ~> U + V = (1 - U*V)*tan(A),
     [known(cos(A) \= 0), provided(abs(atan(U) + atan(V) - A) < pi/2)],
     [ heading("Take the tangent of both sides", []),
       remark("With tan A = {} and tan B = {}, tan(A + B) = (tan A + tan B)/(1 − tan A tan B) gives {} = {}",
              [U, V, (U + V)/(1 - U*V), tan(A)]),
       "clear the fraction"
     ]).
rule(tangent_of_difference, swapping, atan(U) - atan(V) = A ~> U - V = (1 + U*V)*tan(A),
     [known(cos(A) \= 0), provided(abs(atan(U) - atan(V) - A) < pi/2)],
     [ heading("Take the tangent of both sides", []),
       remark("With tan A = {} and tan B = {}, tan(A − B) = (tan A − tan B)/(1 + tan A tan B) gives {} = {}",
              [U, V, (U - V)/(1 + U*V), tan(A)]),
       "clear the fraction"
     ]).
rule(sine_and_cosine_of_sum, swapping, atan(U) + atan(V) = A ~> (U + V)*cos(A) = (1 - U*V)*sin(A),
     [provided(abs(atan(U) + atan(V) - A) < pi/2)], "take the tangent of both sides, and clear the fraction").
rule(sine_and_cosine_of_difference, swapping, atan(U) - atan(V) = A ~> (U - V)*cos(A) = (1 + U*V)*sin(A),
     [provided(abs(atan(U) - atan(V) - A) < pi/2)], "take the tangent of both sides, and clear the fraction").
rule(swap_logarithm, swapping, log(U, B) = P <=> U = B^P, [known(B > 0), known(B \= 1)],
     why("raise {} to the power of each side", [B])).
rule(swap_arcsine, swapping, asin(U) = P ~> U = sin(P), [provided(abs(P) =< pi/2)],
     "take the sine of both sides").
rule(swap_arccosine, swapping, acos(U) = P ~> U = cos(P), [provided(P >= 0), provided(P =< pi)],
     "take the cosine of both sides").
rule(swap_arctangent, swapping, atan(U) = P ~> U*cos(P) = sin(P), [provided(abs(P) < pi/2)],
     "take the tangent of both sides, and clear the fraction").
rule(swap_arccotangent, swapping, acot(U) = P ~> U*sin(P) = cos(P), [provided(P > -pi/2), provided(P =< pi/2)],
     "take the cotangent of both sides, and clear the fraction").
rule(swap_angle, swapping,
     atan2(P, Q) = R <=> P*cos(R) = Q*sin(R) and P*sin(R) + Q*cos(R) > 0 and R > -pi and R =< pi
                         or R = 0 and P = 0 and Q = 0,
     [], "the point lies on the ray at this angle").

rule(modulus_below, modulus, abs(U) < V <=> U < V and U > -V, [no_modulus(V), also([=<])],
     why("{} lies between {} and {}", [U, -V, V])).
rule(modulus_above, modulus, abs(U) > V <=> U > V or U < -V, [no_modulus(V), also([=<])],
     why("{} lies beyond {} or beyond {}", [U, V, -V])).
rule(sizes_in_order, modulus, A*abs(U) < B*abs(V) <=> A^2*U^2 < B^2*V^2, [known(A > 0), known(B > 0), also([=<])],
     "neither side is negative, so squaring keeps the order").

rule(abs_of_nonnegative, piecewise, abs(U) <=> U, [U >= 0], why("here {}, so {} = {}", [U >= 0, abs(U), U])).
rule(abs_of_negative, piecewise, abs(U) <=> -U, [U =< 0], why("here {}, so {} = {}", [U =< 0, abs(U), -U])).
rule(sign_of_positive, piecewise, sign(U) <=> 1, [U > 0], why("{} is positive", [U])).
rule(sign_of_negative, piecewise, sign(U) <=> -1, [U < 0], why("{} is negative", [U])).
rule(sign_of_zero, piecewise, sign(U) <=> 0, [known(U = 0)], why("{} is zero", [U])).
rule(minimum_first, piecewise, min(P, Q) <=> P, [P =< Q], why("{} is the smaller", [P])).
rule(minimum_second, piecewise, min(P, Q) <=> Q, [P >= Q], why("{} is the smaller", [Q])).
rule(maximum_first, piecewise, max(P, Q) <=> P, [P >= Q], why("{} is the larger", [P])).
rule(maximum_second, piecewise, max(P, Q) <=> Q, [P =< Q], why("{} is the larger", [Q])).
