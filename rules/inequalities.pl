% Inequalities. also/1 makes a rule about < serve the other relations that it lists.

format(1).

rule(move_difference, isolation, U + A < B <=> U < B - A, [written_negative(A), also([=<, >, >=, \=])],
     why("add {} to both sides", [-A])).
rule(move_sum, isolation, U + A < B <=> U < B - A, [also([=<, >, >=, \=])],
     why("subtract {} from both sides", [A])).
rule(scale_up, isolation, A*U < B <=> U < B/A, [fraction(A), A > 0, also([=<, >, >=, \=])],
     why("multiply both sides by {}", [1/A])).
rule(scale_down, isolation, A*U < B <=> U < B/A, [A > 0, also([=<, >, >=, \=])],
     why("divide both sides by {}", [A])).
rule(scale_up_and_turn, isolation, A*U < B <=> U > B/A, [fraction(A), A < 0, also([=<, >, >=, \=])],
     why("multiply both sides by {}, which is negative, so reverse the inequality", [1/A])).
rule(scale_down_and_turn, isolation, A*U < B <=> U > B/A, [A < 0, also([=<, >, >=, \=])],
     why("divide both sides by {}, which is negative, so reverse the inequality", [A])).
rule(vanishing_coefficient, isolation, A*U < B ~> 0 < B, [A = 0, within_domain, also([=<, >, >=, \=])],
     "the coefficient is zero").

rule(abs_never_below, isolation, abs(U) < A <=> false, [known(A < 0), also([=<])],
     "an absolute value is never negative").
rule(abs_always_above, isolation, abs(U) > A ~> true, [known(A < 0), within_domain, also([=<])],
     "an absolute value is never negative").
rule(abs_below, isolation, abs(U) < A <=> -A < U and U < A, [also([=<])],
     why("{} is within {} of 0", [U, A])).
rule(abs_above, isolation, abs(U) > A <=> U < -A or U > A, [],
     why("{} is more than {} from 0, on one side or the other", [U, A])).
rule(abs_at_least, isolation, abs(U) >= A <=> U =< -A or U >= A, [],
     why("{} is at least {} from 0, on one side or the other", [U, A])).
rule(odd_power_rises, isolation, U^N < A <=> U < A^(1/N),
     [odd_numerator(N), odd_denominator(N), known(N > 0), also([=<, >, >=])],
     why("raise both sides to the power {}, which keeps the order", [1/N])).
rule(exponential_rises, isolation, A^U < B <=> U < log(B, A), [A > 1, B > 0, also([=<, >, >=])],
     why("take logarithms to base {}, which keeps the order", [A])).
rule(exponential_falls, isolation, A^U < B <=> U > log(B, A), [A < 1, A > 0, B > 0, also([=<, >, >=])],
     why("take logarithms to base {}, which is below 1, so reverse the inequality", [A])).
rule(exponential_never_below, isolation, A^U < B <=> false, [A > 0, B =< 0, also([=<])],
     why("{} is always positive", [A^U])).
rule(exponential_always_above, isolation, A^U > B ~> true, [A > 0, B =< 0, within_domain, also([=<])],
     why("{} is always positive", [A^U])).
rule(logarithm_rises, isolation, log(U, B) < A ~> U < B^A, [B > 1, within_domain, also([=<, >, >=])],
     why("raise {} to the power of each side, which keeps the order", [B])).
rule(logarithm_falls, isolation, log(U, B) < A ~> U > B^A, [B < 1, known(B > 0), within_domain, also([=<, >, >=])],
     why("raise {} to the power of each side; it is below 1, so reverse the inequality", [B])).

% Logarithms and powers on both sides. Where the base varies, one product serves for the bases above 1 and below it.

rule(logs_in_order, order, A*log(U, B) < A*log(V, B) ~> U < V, [known(A > 0), B > 1, within_domain, also([=<])],
     [heading("Remove the logarithms", []), "the base is above 1, so the order is kept"]).
rule(logs_reversed, order, A*log(U, B) < A*log(V, B) ~> U > V,
     [known(A > 0), B < 1, known(B > 0), within_domain, also([=<])],
     [heading("Remove the logarithms", []), "the base is below 1, so reverse the inequality"]).
rule(multiples_of_logs_in_order, order, M*log(U, B) < N*log(V, B) ~> U^M < V^N,
     [integer(M), integer(N), known(M > 0), known(N > 0), known(B > 1), within_domain, also([=<])],
     [ heading("Remove the logarithms", []),
       "take the multiples inside as powers; the base is above 1, so the order is kept"
     ]).
rule(logs_to_varying_base, order, log(P, V) < log(Q, V) ~> (V - 1)*(P - Q) < 0, [within_domain, also([=<])],
     [ heading("Remove the logarithms", []),
       "a difference of logarithms has the sign of (base − 1)(difference of the arguments)"
     ]).
rule(log_to_varying_base, order, log(P, V) < A ~> (V - 1)*(P - V^A) < 0, [number(A), within_domain, also([=<, >, >=])],
     [ heading("Remove the logarithm", []),
       remark("{}, and a difference of logarithms has the sign of (base − 1)(difference of the arguments)",
              [A = log(V^A, V)]),
       why("the arguments are {} and {}", [P, V^A])
     ]).
rule(powers_of_varying_base, order, U^V < U^P ~> (U - 1)*(V - P) < 0, [known(U > 0), within_domain, also([=<])],
     [ heading("Compare the exponents", []),
       "a difference of powers has the sign of (base − 1)(difference of the exponents)"
     ]).
rule(power_of_varying_base, order, U^V < 1 ~> (U - 1)*V < 0, [known(U > 0), within_domain, also([=<, >, >=])],
     [heading("Compare the exponents", []), "a power less 1 has the sign of (base − 1)(exponent)"]).

% With parameters there is no sign table, so these take its place.

rule(square_of_sine_bounded, inequality, sin(U)^2 < A <=> cos(expand(2*U)) > 1 - 2*A, [also([=<, >, >=])],
     "the double angle formula").
rule(square_of_cosine_bounded, inequality, cos(U)^2 < A <=> cos(expand(2*U)) < 2*A - 1, [also([=<, >, >=])],
     "the double angle formula").
rule(even_power_positive, inequality, U^N > 0 <=> U \= 0, [even(N), above_one(N)],
     [heading("Compare the two sides", []), "an even power is positive unless it is zero"]).
rule(even_power_zero, inequality, U^N =< 0 <=> U = 0, [even(N), above_one(N)],
     [heading("Compare the two sides", []), "an even power is positive unless it is zero"]).
rule(even_power_not_negative, inequality, U^N < 0 <=> false, [even(N), above_one(N)],
     "an even power is never negative").
rule(even_power_at_least_zero, inequality, U^N >= 0 ~> true, [even(N), above_one(N), within_domain],
     "an even power is never negative").
rule(even_power_below, inequality, U^N < A <=> -(A^(1/N)) < U and U < A^(1/N),
     [even(N), above_one(N), A >= 0, also([=<])],
     [heading("Take roots", []), why("{} lies between the two roots of {}", [U, A])]).
rule(even_power_above, inequality, U^N > A <=> U < -(A^(1/N)) or U > A^(1/N),
     [even(N), above_one(N), A >= 0, also([=<])],
     [heading("Take roots", []), why("{} lies beyond the two roots of {}", [U, A])]).
rule(even_power_never_below, inequality, U^N < A <=> false, [even(N), above_one(N), A < 0, also([=<])],
     "an even power is never negative").
rule(even_power_always_above, inequality, U^N > A ~> true, [even(N), above_one(N), A < 0, within_domain, also([=<])],
     "an even power is never negative").
rule(root_rises, inequality, sqrt(U) < A ~> U < A^2, [A >= 0, within_domain, also([=<, >, >=])],
     "neither side is negative, so squaring keeps the order").
rule(root_never_below, inequality, sqrt(U) < A <=> false, [A < 0, also([=<])],
     "a square root is never negative").
rule(root_always_above, inequality, sqrt(U) > A ~> true, [A < 0, within_domain, also([=<])],
     "a square root is never negative").

rule(root_below_other, inequality, sqrt(U) < V ~> V > 0 and U < V^2, [within_domain, also([=<])],
     "the right side must not be negative, and then squaring keeps the order").
rule(root_above_other, inequality, sqrt(U) > V ~> 0 > V or U > V^2, [within_domain, also([=<])],
     "either the right side is negative, or squaring keeps the order").
rule(sine_above, inequality, sin(U) > A <=> U > asin(A) + 2*pi*N and U < pi - asin(A) + 2*pi*N,
     [A >= -1, A =< 1, any_integer(N), also([=<])], "the arc on which the sine is higher").
rule(sine_below, inequality, sin(U) < A <=> U > -pi - asin(A) + 2*pi*N and U < asin(A) + 2*pi*N,
     [A >= -1, A =< 1, any_integer(N), also([=<])], "the arc on which the sine is lower").
rule(cosine_above, inequality, cos(U) > A <=> U > -acos(A) + 2*pi*N and U < acos(A) + 2*pi*N,
     [A >= -1, A =< 1, any_integer(N), also([=<])], "the arc on which the cosine is higher").
rule(cosine_below, inequality, cos(U) < A <=> U > acos(A) + 2*pi*N and U < 2*pi - acos(A) + 2*pi*N,
     [A >= -1, A =< 1, any_integer(N), also([=<])], "the arc on which the cosine is lower").
rule(sine_out_of_reach, inequality, sin(U) < A <=> 0 < A, [abs(A) > 1, also([=<, >, >=])],
     "a sine lies between −1 and 1").
rule(cosine_out_of_reach, inequality, cos(U) < A <=> 0 < A, [abs(A) > 1, also([=<, >, >=])],
     "a cosine lies between −1 and 1").
rule(arctangent_rises, inequality, atan(U) < A <=> U < tan(A), [abs(A) < pi/2, also([=<, >, >=])],
     "take the tangent of both sides, which keeps the order").
rule(arctangent_out_of_reach, inequality, atan(U) < A <=> 0 < A, [abs(A) >= pi/2, also([=<, >, >=])],
     why("an arctangent lies between {} and {}", [-pi/2, pi/2])).
rule(arcsine_rises, inequality, asin(U) < A ~> U < sin(A), [abs(A) =< pi/2, within_domain, also([=<, >, >=])],
     "take the sine of both sides, which keeps the order").
rule(arcsine_out_of_reach, inequality, asin(U) < A ~> 0 < A, [abs(A) > pi/2, within_domain, also([=<, >, >=])],
     why("an arcsine lies between {} and {}", [-pi/2, pi/2])).
rule(arccosine_as_arcsine, inequality, acos(U) < A <=> asin(U) > pi/2 - A, [also([=<, >, >=])],
     why("{} + {} = {}", [asin(U), acos(U), pi/2])).
rule(sinh_rises, inequality, sinh(U) < A <=> U < asinh(A), [also([=<, >, >=])], "sinh rises").
rule(cosh_rises, inequality, cosh(U) < A <=> abs(U) < acosh(A), [A >= 1, also([=<, >, >=])],
     "cosh is even, and rises from 1").
rule(cosh_never_below, inequality, cosh(U) < A <=> false, [A < 1, also([=<])], "cosh is at least 1").
rule(cosh_always_above, inequality, cosh(U) > A ~> true, [A < 1, within_domain, also([=<])], "cosh is at least 1").
rule(tanh_rises, inequality, tanh(U) < A <=> U < atanh(A), [abs(A) < 1, also([=<, >, >=])], "tanh rises").
rule(tanh_out_of_reach, inequality, tanh(U) < A <=> 0 < A, [abs(A) >= 1, also([=<, >, >=])],
     "tanh lies between −1 and 1").
rule(tangent_above, inequality, tan(U) > A ~> U > atan(A) + pi*N and U < pi/2 + pi*N,
     [any_integer(N), within_domain, also([=<])], "the tangent rises on each branch").
rule(tangent_below, inequality, tan(U) < A ~> U > -pi/2 + pi*N and U < atan(A) + pi*N,
     [any_integer(N), within_domain, also([=<])], "the tangent rises on each branch").

rule(reciprocal_sign, product_sign, U^N*P < 0 ~> U^(-N)*P < 0,
     [integer(N), written_negative(N), within_domain, also([=<, >, >=])], "a quotient has the sign of the product").
rule(even_power_aside, product_sign, U^N*P < 0 <=> U \= 0 and P < 0, [even(N), above_one(N), also([>])],
     "an even power is positive unless it is zero").
rule(even_power_or_zero, product_sign, U^N*P =< 0 <=> U = 0 or P =< 0, [even(N), above_one(N)],
     "an even power is positive unless it is zero").
rule(even_power_or_zero_above, product_sign, U^N*P >= 0 <=> U = 0 or P >= 0, [even(N), above_one(N)],
     "an even power is positive unless it is zero").
rule(product_negative, product_sign, U*V < 0 <=> U < 0 and V > 0 or U > 0 and V < 0, [also([=<])],
     "the factors have opposite signs").
rule(product_positive, product_sign, U*V > 0 <=> U > 0 and V > 0 or U < 0 and V < 0, [also([=<])],
     "the factors have the same sign").

rule(between_roots, quadratic_sign,
     A*U^2 + B*U + C < 0 <=> U > (-B - sqrt(B^2 - 4*A*C))/(2*A) and U < (-B + sqrt(B^2 - 4*A*C))/(2*A),
     [A > 0, B^2 - 4*A*C >= 0, also([=<])], "the parabola opens upwards, and is below the axis between its roots").
rule(beyond_roots, quadratic_sign,
     A*U^2 + B*U + C > 0 <=> U < (-B - sqrt(B^2 - 4*A*C))/(2*A) or U > (-B + sqrt(B^2 - 4*A*C))/(2*A),
     [A > 0, B^2 - 4*A*C >= 0, also([=<])], "the parabola opens upwards, and is above the axis beyond its roots").
rule(between_roots_inverted, quadratic_sign,
     A*U^2 + B*U + C > 0 <=> U > (-B + sqrt(B^2 - 4*A*C))/(2*A) and U < (-B - sqrt(B^2 - 4*A*C))/(2*A),
     [A < 0, B^2 - 4*A*C >= 0, also([=<])], "the parabola opens downwards, and is above the axis between its roots").
rule(beyond_roots_inverted, quadratic_sign,
     A*U^2 + B*U + C < 0 <=> U < (-B + sqrt(B^2 - 4*A*C))/(2*A) or U > (-B - sqrt(B^2 - 4*A*C))/(2*A),
     [A < 0, B^2 - 4*A*C >= 0, also([=<])], "the parabola opens downwards, and is below the axis beyond its roots").
rule(definite_quadratic, quadratic_sign, A*U^2 + B*U + C < 0 ~> A < 0,
     [B^2 - 4*A*C < 0, within_domain, also([=<, >, >=])], "with no real root, it has the sign of its leading term").
