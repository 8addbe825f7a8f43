% False rules: fractions.

format(1).

slip(cancelled_term, (P + Q)/R => P/R + Q, [underneath(R), single(R), goes_into(R, P)],
     why("{} divides the whole of the top, and not only {}", [R, P])).
slip(cancelled_term, (P + Q)/P => Q, [single(P)],
     why("{} is a term of the top and not a factor, so it cannot be cancelled", [P])).
slip(cancelled_term, (P + Q)/(P + R) => Q/R, [],
     why("{} is a term and not a factor, so it cannot be cancelled", [P])).
slip(cancelled_term, (P + Q)/(P + R) => (1 + Q)/(1 + R), [rare],
     why("{} is a term and not a factor, so it cannot be cancelled", [P])).
slip(cancelled_term, (P + Q)/(P1 + R) => (P/P1 + Q)/R, [goes_into(P1, P), unlike(P, P1), rare],
     why("{} and {} are terms and not factors, so they cannot be cancelled", [P, P1])).
slip(cancelled_term, (P + Q)/(P1 + Q1) => P/P1 + Q/Q1, [single(Q), single(Q1), goes_into(P1, P)],
     "only a factor of the whole top and the whole bottom can be cancelled").
slip(cancelled_term, P/(P + Q) => 1/Q, [single(P), rare],
     why("{} is a term of the bottom and not a factor, so it cannot be cancelled", [P])).
slip(cancelled_term, P/(P1 + Q) => (P/P1)/(1 + Q), [single(P), goes_into(P1, P), rare],
     why("{} is a term of the bottom and not a factor, so it cannot be cancelled", [P1])).
slip(cancelled_term, (P + Q)/R => P/R + Q, [underneath(R), single(R), rare],
     why("{} divides the whole of the top, and not only {}", [R, P])).

slip(added_across, P/Q + P1/Q1 => literally(collect(P + P1)/collect(Q + Q1)), [among_others],
     "fractions are added over a common denominator, and not top to top and bottom to bottom").
slip(added_across, P/Q - P1/Q1 => literally(collect(P - P1)/collect(Q - Q1)), [among_others, unlike(Q, Q1)],
     "fractions are subtracted over a common denominator, and not top from top and bottom from bottom").
slip(numerators_not_scaled, P/Q + P1/Q1 => literally(collect(P + P1)/(Q*Q1)), [among_others, unlike(Q, Q1)],
     "when a denominator is multiplied, its numerator must be too").
slip(numerators_not_scaled, P/Q + R => literally(collect(P + R)/Q), [among_others, whole(R), rare],
     why("{} must be multiplied by {} before it goes over that denominator", [R, Q])).
slip(denominators_dropped, P/Q + P1/Q1 = R => P + P1 = R*Q*Q1, [unlike(Q, Q1), rare],
     "each numerator is multiplied by what is left when its denominator has been cancelled").
slip(split_denominator, P/(Q + R) => P/Q + P/R, [],
     why("a fraction can be split along its top, but not along its bottom, {}", [Q + R])).
slip(reciprocal_of_each_term, P/Q + P1/Q1 = R => Q/P + Q1/P1 = 1/R, [not_zero(R)],
     "the reciprocal of a sum is not the sum of the reciprocals").
slip(cross_multiplied_wrongly, P/Q = P1/Q1 => literally(P*Q) = literally(P1*Q1), [],
     "each numerator is multiplied by the denominator on the other side").
slip(cross_multiplied_wrongly, P/Q = P1/Q1 => literally(P*P1) = literally(Q*Q1), [],
     "each numerator is multiplied by the denominator on the other side").
slip(not_turned_over, R*(P/Q)^(-1) => R*P/Q, [among_others],
     why("to divide by {}, turn it upside down first", [P/Q])).
slip(multiplied_top_and_bottom, N*(P + Q)/R => literally(termwise(N, P + Q)/termwise(N, R)), [integer(N), N > 1, rare],
     why("{} multiplies the top only", [N])).
