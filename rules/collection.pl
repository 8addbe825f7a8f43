% Collection: fewer occurrences of the unknown. Attraction: occurrences closer together.

format(1).

rule(common_factor, collection, A*U + B*U <=> (A + B)*U, [domain(any)],
     why("take out the common factor {}", [U])).
rule(difference_of_squares, collection, (U + A)*(U - A) <=> U^2 - A^2, [domain(any)],
     "difference of two squares").
rule(difference_of_squares_reversed, collection, (A + U)*(A - U) <=> A^2 - U^2, [domain(any)],
     "difference of two squares").
rule(same_exponent, collection, A^U*B^U <=> (A*B)^U, [known(A > 0), known(B > 0)],
     "powers with the same exponent multiply").
rule(logs_with_same_base, collection, M*log(A, U) + N*log(B, U) <=> log(A^M*B^N, U),
     [number(M), number(N), known(A > 0), known(B > 0)], "logarithms to the same base combine").
rule(pythagoras, collection, A*sin(U)^2 + A*cos(U)^2 <=> A, [domain(any)],
     [heading("Use an identity", []), why("{} + {} = 1", [sin(U)^2, cos(U)^2])]).
rule(hyperbolic_pythagoras, collection, A*cosh(U)^2 - A*sinh(U)^2 <=> A, [domain(any)],
     [heading("Use an identity", []), why("{} − {} = 1", [cosh(U)^2, sinh(U)^2])]).
rule(collect_double_sine, collection, sin(U)*cos(U) <=> sin(expand(2*U))/2, [domain(any)],
     [heading("Use an identity", []), "the double angle formula for the sine"]).
rule(collect_double_cosine, collection, A*cos(U)^2 - A*sin(U)^2 <=> A*cos(expand(2*U)), [domain(any)],
     [heading("Use an identity", []), "the double angle formula for the cosine"]).
rule(collect_tangent, collection, sin(U)/cos(U) <=> tan(U), [domain(any)],
     [heading("Use an identity", []), "sine over cosine is the tangent"]).
rule(collect_tanh, collection, sinh(U)/cosh(U) <=> tanh(U), [domain(any)],
     [heading("Use an identity", []), "sinh over cosh is tanh"]).
rule(collect_cotangent, collection, cos(U)/sin(U) <=> cot(U), [domain(any)],
     [heading("Use an identity", []), "cosine over sine is the cotangent"]).
rule(collect_sine_of_sum, collection, A*sin(U)*cos(V) + A*cos(U)*sin(V) <=> A*sin(expand(U + V)), [domain(any)],
     [heading("Use an identity", []), why("this is the sine of a sum: {}", [sin(U + V) = sin(U + V)])]).
rule(collect_sine_of_difference, collection, A*sin(U)*cos(V) - A*cos(U)*sin(V) <=> A*sin(expand(U - V)), [domain(any)],
     [heading("Use an identity", []), why("this is the sine of a difference: {}", [sin(U - V) = sin(U - V)])]).
rule(collect_cosine_of_sum, collection, A*cos(U)*cos(V) - A*sin(U)*sin(V) <=> A*cos(expand(U + V)), [domain(any)],
     [heading("Use an identity", []), why("this is the cosine of a sum: {}", [cos(U + V) = cos(U + V)])]).
rule(collect_cosine_of_difference, collection, A*cos(U)*cos(V) + A*sin(U)*sin(V) <=> A*cos(expand(U - V)),
     [domain(any)],
     [heading("Use an identity", []), why("this is the cosine of a difference: {}", [cos(U - V) = cos(U - V)])]).
rule(complementary_inverses, collection, A*asin(U) + B*acos(U) <=> (A - B)*asin(U) + B*pi/2, [],
     [heading("Use an identity", []), why("{} + {} = {}", [asin(U), acos(U), pi/2])]).

rule(join_logs, attraction, A*log(U, P) + A*log(V, P) ~> A*log(U*V, P), [],
     "a sum of logarithms is the logarithm of the product").
rule(subtract_logs, attraction, A*log(U, P) - A*log(V, P) ~> A*log(U/V, P), [known(A > 0)],
     "a difference of logarithms is the logarithm of the quotient").
rule(join_multiples_of_logs, attraction, M*log(U, P) + N*log(V, P) ~> log(U^M*V^N, P), [number(M), number(N)],
     "take each multiple inside as a power, and combine the logarithms").
rule(join_like_logs, attraction, A*log(U, P) - A*log(V, P) ~> A*log(U/V, P), [],
     "a difference of logarithms is the logarithm of the quotient").
