% False rules: indices and surds.

format(1).

slip(indices_multiplied, P^Q*P^R => P^(Q*R), [among_others, not_negative(R), not_negative(Q)],
     why("to multiply powers of {}, add the indices", [P])).
slip(indices_divided, P^M*P^N => P^(-M/N), [among_others, M > 0, N < 0],
     why("to divide powers of {}, subtract the indices", [P])).
slip(indices_added, (P^Q)^R => P^collect(Q + R), [R \= -1],
     "for a power of a power, multiply the indices").
slip(indices_added, P^M*P^N => P^collect(M - N), [among_others, M > 0, N < 0, rare],
     why("to divide powers of {}, subtract the indices", [P])).
slip(bases_multiplied, A^P*B^Q => (A*B)^collect(P + Q), [among_others, number(A), number(B), P \= 1, Q \= 1],
     "adding the indices leaves the base as it is, and needs the same base in both").
slip(bases_multiplied, A*B^U => (A*B)^U, [number(A), number(B), A > 1],
     why("the index belongs to {} alone, so {} cannot be multiplied in", [B, A])).
slip(sum_of_powers, P^Q + P^R => P^collect(Q + R), [among_others],
     "indices are added when powers are multiplied, and these are added").
slip(sum_of_powers, P^(Q + R) => P^Q + P^R, [],
     "a sum in the index makes a product of powers").
slip(sum_of_powers, A^U + A^V = A^P => U + V = P, [],
     "indices can be equated only when each side is a single power").
slip(unlike_bases, A^U = B^P => U = P, [unlike(A, B), number(A), number(B)],
     "indices can be equated only when the bases are the same").
slip(factor_not_raised, (A*P)^N => A*P^N, [A \= 1, N \= -1, symbolic(P)],
     why("the index belongs to the {} as well", [A])).
slip(index_as_factor, (A*P)^N => A*N*P^N, [A \= 1, integer(N), N > 1, symbolic(P)],
     why("{} is raised to the power {}, and not multiplied by it", [A, N])).
slip(index_as_factor, A^N => A*N, [number(A), number(N), N \= -1, not_zero(N)],
     why("{} is not {} times {}", [literally(A^N), A, N])).
slip(negative_index, P^N => -(P^(-N)), [N < 0],
     "a negative index makes a reciprocal, and not a negative number").
slip(zero_index, P^0 => 0, [],
     "an index of 0 does not make the power 0").
slip(zero_index, P^0 => P, [],
     "an index of 0 is not the same as an index of 1").
slip(square_of_negative, A^N => -(A^N), [A < 0, even(N)],
     why("an even power of {} is positive", [A])).

slip(root_of_sum, sqrt(P + Q) => sqrt(P) + sqrt(Q), [],
     "the root of a sum is not the sum of the roots").
slip(root_of_sum, sqrt(P^2 + Q^2) => P + Q, [],
     "the root of a sum is not the sum of the roots").
slip(root_of_sum, sqrt(P^2 - Q^2) => P - Q, [],
     "the root of a difference is not the difference of the roots").
slip(root_of_sum, sqrt(P) + sqrt(Q) => sqrt(P + Q), [among_others],
     "the sum of two roots is not the root of the sum").
slip(root_of_sum, sqrt(P) - sqrt(Q) => sqrt(P - Q), [among_others],
     "the difference of two roots is not the root of the difference").
slip(root_of_sum, P^2 + Q^2 = R^2 => P + Q = R, [not_zero(R)],
     "the root of a side is not found term by term").
slip(missed_negative_root, sqrt(P^2) => P, [symbolic(P)],
     why("a square root is never negative, but {} may be", [P])).
slip(factor_not_rooted, sqrt(A) => K^2*sqrt(B), [square_factor(A, K, B)],
     "a factor that comes out from under the root has its root taken").
slip(factor_not_rooted, sqrt(A*U^2) => A*U, [A \= 1],
     why("the root is taken of {} as well", [A])).
slip(factor_not_rooted, A*U^2 = B => A*U = sqrt(B) or A*U = -sqrt(B), [A > 1, monic(U), rare],
     why("the root is taken of {} as well", [A])).
slip(factor_not_raised, A*sqrt(U) = P => A*U = P^2, [A \= 1, A \= -1],
     why("squaring the side squares the {} as well", [A])).
slip(factor_not_raised, A*sqrt(B) => sqrt(A*B), [among_others, integer(A), A > 1, rare],
     why("{} is squared when it goes under the root", [A])).
slip(one_side_only, sqrt(U) = P => U = P, [not_zero(P), P \= 1],
     "only one side has been squared").
slip(one_side_only, U^2 = A => U = A or U = -A, [not_zero(A), A \= 1, rare],
     "the root has been taken of one side only").
slip(conjugate, P/(Q + R) => P*(Q - R)/collect(Q^2 + R^2), [conjugate(Q + R, R1), rare],
     "a sum times its conjugate is a difference of two squares").
