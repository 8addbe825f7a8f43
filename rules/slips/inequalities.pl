% False rules: inequalities.

format(1).

slip(inequality_not_reversed, A*U < P => U < termwise(1/A, P), [A < 0, also([=<, >, >=])],
     "multiplying or dividing by a negative number turns the inequality round").
slip(inequality_not_reversed, P < Q => termwise(-1, P) < termwise(-1, Q),
     [leads_negative(descending(P)), also([=<, >, >=])],
     "multiplying or dividing by a negative number turns the inequality round").
slip(inequality_not_reversed, P < Q => Q < P, [rare, as_written, also([=<, >, >=])],
     "when the sides change places, the inequality turns round with them").
slip(inequality_not_reversed, A^U < B => U < log(B, A), [A > 0, A < 1, also([=<, >, >=])],
     why("powers of {} shrink as the index grows, which turns the inequality round", [A])).
slip(inequality_not_reversed, log(U, A) < B => U < A^B, [A > 0, A < 1, also([=<, >, >=])],
     why("a logarithm to the base {} falls as its argument grows, which turns the inequality round", [A])).

slip(reversed_without_cause, A*U < P => U > termwise(1/A, P), [A > 0, A \= 1, also([=<, >, >=])],
     why("{} is positive, so the inequality stays as it is", [A])).
slip(reversed_without_cause, U + A < B => U > B - A, [not_zero(A), monic(U), rare, also([=<, >, >=])],
     "adding or subtracting leaves an inequality as it is").

slip(sign_of_multiplier, P/U < Q => P < termwise(U, Q), [also([=<, >, >=])],
     why("this multiplies by {}, which may be negative", [U])).
slip(sign_of_multiplier, P/U < Q/V => literally(P*V) < literally(Q*U), [also([=<, >, >=])],
     why("this multiplies by {}, which may be negative", [literally(U*V)])).
slip(divided_by_unknown, P < Q => termwise(1/V, P) < termwise(1/V, Q), [unknown_in_common(P < Q, V), also([=<, >, >=])],
     why("this divides by {}, which may be negative or 0", [V])).

slip(missed_negative_root, U^2 < A => U < sqrt(A), [A > 0, also([=<, >, >=])],
     why("think of the negative values of {} too", [U])).
slip(roots_in_inequality, U^2 < A => U < sqrt(A) or U < -sqrt(A), [A > 0, also([=<, >, >=])],
     "± cannot follow an inequality sign: try a value on each side of each root").
slip(signs_of_factors, U*V < 0 => U < 0 or V < 0, [also([=<, >, >=])],
     "the sign of a product depends on both factors together").
slip(signs_of_factors, U*V < 0 => U < 0 and V < 0, [also([=<, >, >=])],
     "the sign of a product depends on both factors together").
slip(wrong_region, U*V < 0 => U*V > 0, [also([=<, >, >=])],
     "the end points are right: try a value from your answer in the inequality").

slip(missed_negative_root, abs(U) < P => U < P, [also([=<, >, >=])],
     why("think of the negative values of {} too", [U])).
slip(wrong_region, abs(U) < A => U < A or U < -A, [also([=<, >, >=])],
     why("where {} is negative, the inequality turns round", [U])).
slip(wrong_region, abs(U) < A => abs(U) > A, [also([=<, >, >=])],
     "the end points are right: try a value from your answer in the inequality").
slip(one_side_only, A < U + B and U + B < C => A < U and U < C - B, [not_zero(B), also([=<])],
     why("{} must be taken from all three parts", [B])).
slip(one_side_only, A < U + B and U + B < C => A - B < U and U < C, [not_zero(B), also([=<])],
     why("{} must be taken from all three parts", [B])).
