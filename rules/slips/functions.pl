% False rules: logarithms and trigonometry.

format(1).

slip(log_of_sum, log(P + Q, B) => log(P, B) + log(Q, B), [],
     why("the logarithm of a sum, {}, cannot be split", [P + Q])).
slip(log_of_sum, log(P + Q, B) => log(P, B) - log(termwise(-1, Q), B), [written_negative(Q)],
     why("the logarithm of a difference, {}, cannot be split", [P + Q])).
slip(log_of_sum, log(P + Q, B) => log(P, B)*log(Q, B), [rare],
     why("the logarithm of a sum, {}, cannot be split", [P + Q])).
slip(log_of_sum, log(P, B) + log(Q, B) => log(P + Q, B), [among_others],
     "a sum of logarithms is not the logarithm of the sum").
slip(log_of_sum, log(P, B) - log(Q, B) => log(P - Q, B), [among_others],
     "a difference of logarithms is not the logarithm of the difference").
slip(log_of_sum, log(P, B) + log(Q, B) = log(R, B) => P + Q = R, [],
     "a sum of logarithms is not the logarithm of the sum").
slip(log_of_sum, log(P, B) - log(Q, B) = log(R, B) => P - Q = R, [],
     "a difference of logarithms is not the logarithm of the difference").
slip(log_of_sum, log(P, B) + log(Q, B) = A => P + Q = B^A, [],
     "a sum of logarithms is not the logarithm of the sum").
slip(log_of_sum, log(P, B) - log(Q, B) = A => P - Q = B^A, [],
     "a difference of logarithms is not the logarithm of the difference").
slip(log_of_sum, exp(U) + exp(V) = A => U + V = ln(A), [],
     "the logarithm of a side is not found term by term").
slip(log_of_sum, exp(U) + A = B => U + ln(A) = ln(B), [A > 0],
     "the logarithm of a side is not found term by term").

slip(log_of_product, log(P*Q, B) => log(P, B)*log(Q, B), [Q \= 1],
     "the logarithm of a product is not the product of the logarithms").
slip(log_of_product, log(A*U, B) => A*log(U, B), [A \= 1, rare],
     why("only an index comes out in front of a logarithm, and {} is a factor", [A])).
slip(log_of_product, log(P, B)*log(Q, B) => log(P*Q, B), [among_others],
     "a product of logarithms is not the logarithm of the product").
slip(log_of_quotient, log(P, B)/log(Q, B) => log(P/Q, B), [],
     "a quotient of logarithms is not the logarithm of the quotient").
slip(log_of_quotient, log(P, B)/log(Q, B) => log(P, B) - log(Q, B), [rare],
     "a quotient of logarithms is not their difference").
slip(log_of_quotient, log(P, B)/log(Q, B) => P/Q, [],
     "the logarithm is not a factor, so it cannot be cancelled").
slip(log_of_quotient, log(P, B) - log(Q, B) => log(P, B)/log(Q, B), [among_others],
     "a difference of logarithms is not their quotient").
slip(log_of_quotient, log(P/Q, B) => log(P, B)/log(Q, B), [],
     "the logarithm of a quotient is not the quotient of the logarithms").
slip(log_of_power, N*log(P, B) => log(N*P, B), [number(N), N > 0, N \= 1],
     why("the {} goes inside as an index, and not as a factor", [N])).
slip(log_of_power, log(P, B)^N => N*log(P, B), [N \= -1],
     "an index comes down only from inside the logarithm").
slip(log_of_power, log(P^N, B) => log(P, B)^N, [],
     "the index belongs to the argument, and not to the logarithm").
slip(missed_negative_root, log(U^2, B) => 2*log(U, B), [],
     why("{} may be negative, where only its square has a logarithm", [U])).
slip(log_undone_wrongly, log(U, B) = A => U = A^B, [],
     why("{} is the base, and {} is the index", [B, A])).
slip(log_undone_wrongly, log(U, B) = A => U = A*B, [rare],
     why("a logarithm is undone by a power of {}, and not by a multiple", [B])).
slip(one_side_only, log(U, B) = A => U = A, [],
     "the logarithm has been undone on one side only").
slip(one_side_only, A^U = B => U*ln(A) = B, [],
     "the logarithm has been taken of one side only").
slip(log_undone_wrongly, A^U = B => U = ln(A)/ln(B), [B > 0, B \= 1, rare],
     why("the logarithm of the base, {}, goes under the line", [A])).

slip(function_of_sum, sin(P + Q) => sin(P) + sin(Q), [], "the sine of a sum is not the sum of the sines").
slip(function_of_sum, cos(P + Q) => cos(P) + cos(Q), [], "the cosine of a sum is not the sum of the cosines").
slip(function_of_sum, cos(P - Q) => cos(P) - cos(Q), [], "the cosine of a difference cannot be split so").
slip(function_of_sum, tan(P + Q) => tan(P) + tan(Q), [], "the tangent of a sum is not the sum of the tangents").
slip(function_of_sum, sin(P) + sin(Q) => sin(P + Q), [among_others], "a sum of sines is not the sine of the sum").
slip(function_of_sum, cos(P) + cos(Q) => cos(P + Q), [among_others], "a sum of cosines is not the cosine of the sum").
slip(factor_out_of_angle, sin(A*U) => A*sin(U), [A \= 1, A \= -1],
     why("the {} is part of the angle, and cannot come out", [A])).
slip(factor_out_of_angle, cos(A*U) => A*cos(U), [A \= 1],
     why("the {} is part of the angle, and cannot come out", [A])).
slip(factor_out_of_angle, tan(A*U) => A*tan(U), [A \= 1, A \= -1],
     why("the {} is part of the angle, and cannot come out", [A])).
slip(sign_in_identity, cos(P + Q) => cos(P)*cos(Q) + sin(P)*sin(Q), [],
     "look again at the sign in the formula for the cosine of a sum").
slip(sign_in_identity, sin(P + Q) => sin(P)*cos(Q) - cos(P)*sin(Q), [],
     "look again at the sign in the formula for the sine of a sum").
slip(sign_in_identity, cos(2*U) => 1 - 2*cos(U)^2, [], "look again at the signs in the double angle formula").
slip(sign_in_identity, cos(2*U) => 2*sin(U)^2 - 1, [], "look again at the signs in the double angle formula").
slip(sign_in_identity, sin(U)^2 => 1 + cos(U)^2, [], "the squares of the sine and the cosine add up to 1").
slip(sign_in_identity, cos(U)^2 => 1 + sin(U)^2, [], "the squares of the sine and the cosine add up to 1").
slip(sign_in_identity, sin(U)^2 => cos(U)^2 - 1, [], "the squares of the sine and the cosine add up to 1").
slip(sign_in_identity, cos(U)^2 => sin(U)^2 - 1, [], "the squares of the sine and the cosine add up to 1").
slip(double_angle, sin(2*U) => sin(U)*cos(U), [], "the double angle formula has a factor that is missing here").
slip(squares_dropped, sin(U) => 1 - cos(U), [rare], "it is the squares of the sine and the cosine that add up to 1").
slip(squares_dropped, cos(U) => 1 - sin(U), [rare], "it is the squares of the sine and the cosine that add up to 1").
slip(tangent_upside_down, tan(U) => cos(U)/sin(U), [], "the tangent has the sine on top").
slip(tangent_upside_down, A*sin(U) = B*cos(U) => tan(U) = A/B, [],
     why("to reach the tangent, divide by {} and by the cosine", [A])).

slip(missed_second_angle, sin(U) = A => U = asin(A), [], "other angles have this sine too").
slip(missed_second_angle, cos(U) = A => U = acos(A), [], "other angles have this cosine too").
slip(missed_second_angle, sin(U) = A => U = asin(A) + 2*pi*N, [any_integer(N)],
     "another angle in each turn has this sine").
slip(missed_second_angle, cos(U) = A => U = acos(A) + 2*pi*N, [any_integer(N)],
     "another angle in each turn has this cosine").
slip(missed_period, tan(U) = A => U = atan(A) + 2*pi*N, [any_integer(N)], "the tangent repeats more often than this").
slip(missed_period, tan(U) = A => U = atan(A), [], "the tangent repeats, so other angles have it too").
slip(missed_period, sin(U) = A => U = asin(A) or U = pi - asin(A), [], "the sine repeats with every turn").
slip(missed_period, cos(U) = A => U = acos(A) or U = -acos(A), [], "the cosine repeats with every turn").
slip(missed_period, cos(U) = A => U = acos(A) or U = 2*pi - acos(A), [], "the cosine repeats with every turn").
slip(wrong_second_angle, sin(U) = A => U = asin(A) or U = -asin(A), [], "look again at where the sine has this sign").
slip(wrong_second_angle, sin(U) = A => U = asin(A) or U = pi + asin(A), [],
     "look again at where the sine has this sign").
slip(wrong_second_angle, sin(U) = A => U = asin(A) or U = 2*pi - asin(A), [],
     "look again at where the sine has this sign").
slip(wrong_second_angle, cos(U) = A => U = acos(A) or U = pi - acos(A), [],
     "look again at where the cosine has this sign").
slip(wrong_second_angle, tan(U) = A => U = atan(A) or U = pi - atan(A), [],
     "look again at where the tangent has this sign").
