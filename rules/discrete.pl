% Floors, ceilings and remainders, and the error function.

format(1).

rule(undo_floor, rounding, floor(U) = A <=> A =< U and U < A + 1, [integer(A)],
     why("these are the numbers that round down to {}", [A])).
rule(floor_is_whole, rounding, floor(U) = A <=> false, [known(floor(A) \= A)],
     why("a floor is an integer, and {} is not", [A])).
rule(undo_any_floor, rounding, floor(U) = A <=> A =< U and U < A + 1 and floor(A) = A, [],
     why("these numbers round down to {}, if it is an integer", [A])).
rule(floor_below, rounding, floor(U) < A <=> U < ceil(A), [also([>=])],
     why("{} is the greatest integer that is at most {}", [floor(U), U])).
rule(floor_above, rounding, floor(U) > A <=> U >= floor(A) + 1, [],
     why("{} is an integer, so it is at least {}", [floor(U), floor(A) + 1])).
rule(floor_at_most, rounding, floor(U) =< A <=> U < floor(A) + 1, [],
     why("{} is the greatest integer that is at most {}", [floor(U), U])).

rule(undo_ceiling, rounding, ceil(U) = A <=> A - 1 < U and U =< A, [integer(A)],
     why("these are the numbers that round up to {}", [A])).
rule(ceiling_is_whole, rounding, ceil(U) = A <=> false, [known(floor(A) \= A)],
     why("a ceiling is an integer, and {} is not", [A])).
rule(undo_any_ceiling, rounding, ceil(U) = A <=> A - 1 < U and U =< A and floor(A) = A, [],
     why("these numbers round up to {}, if it is an integer", [A])).
rule(ceiling_above, rounding, ceil(U) > A <=> U > floor(A), [],
     why("{} is the least integer that is at least {}", [ceil(U), U])).
rule(ceiling_at_most, rounding, ceil(U) =< A <=> U =< floor(A), [],
     why("{} is the least integer that is at least {}", [ceil(U), U])).
rule(ceiling_below, rounding, ceil(U) < A <=> U =< ceil(A) - 1, [],
     why("{} is an integer, so it is at most {}", [ceil(U), ceil(A) - 1])).
rule(ceiling_at_least, rounding, ceil(U) >= A <=> U > ceil(A) - 1, [],
     why("{} is the least integer that is at least {}", [ceil(U), U])).

rule(undo_remainder, rounding, mod(U, M) = A <=> U = A + M*N, [known(A >= 0), known(A < M), any_integer(N)],
     why("{} is {} more than a multiple of {}", [U, A, M])).
rule(remainder_too_large, rounding, mod(U, M) = A <=> false, [known(M > 0), known(A >= M)],
     why("a remainder on division by {} is less than {}", [M, M])).
rule(remainder_negative, rounding, mod(U, M) = A <=> false, [known(M > 0), known(A < 0)],
     why("a remainder on division by {} is never negative", [M])).

rule(remainder_by_floor, remainders, mod(P, Q) <=> P - Q*floor(P/Q), [],
     why("{} is what is left of {} after whole multiples of {}", [mod(P, Q), P, Q])).

rule(zero_of_erf, isolation, erf(U) = 0 <=> U = 0, [], "erf rises, and is 0 at 0").
rule(erf_range, isolation, erf(U) = A <=> false, [known(abs(A) >= 1)], "erf lies strictly between −1 and 1").
rule(undo_erf, isolation, erf(U) = erf(A) <=> U = A, [], "erf takes no value twice").
rule(equal_erf, equal_sides, A*erf(U) = A*erf(V) <=> U = V, [A \= 0], "erf takes no value twice").
rule(opposite_erf, equal_sides, A*erf(U) = B*erf(V) <=> U = -V, [known(A \= 0), same(A, -B)],
     "erf is odd, and takes no value twice").
rule(sign_of_erf, inequality, erf(U) < 0 <=> U < 0, [also([=<, >, >=])], "erf rises, and is 0 at 0").
rule(erf_rises, inequality, erf(P) < erf(Q) <=> P < Q, [also([=<, >, >=])], "erf rises").
rule(erf_out_of_reach, inequality, erf(U) < A <=> 0 < A, [known(abs(A) >= 1), also([=<, >, >=])],
     "erf lies between −1 and 1").
