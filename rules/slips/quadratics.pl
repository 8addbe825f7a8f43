% False rules: squares, factors and the formula.

format(1).

slip(missed_negative_root, U^2 = P => U = sqrt(P), [not_zero(P)],
     why("a negative value of {} has the same square", [U])).
slip(missed_negative_root, U^2 = P^2 => U = P, [symbolic(P)],
     why("{} may also be the negative of what is squared on the other side", [U])).
slip(missed_negative_root, A*U^2 + B = C => U = sqrt(collect(C - B)/A), [not_zero(collect(C - B)), monic(U)],
     why("a negative value of {} has the same square", [U])).
slip(missed_negative_root, U^N = A => U = A^(1/N), [even(N), N > 2],
     why("a negative value of {} has the same even power", [U])).
slip(missed_negative_root, abs(U) = P => U = P, [],
     why("{} may be negative, and have the same size", [U])).
slip(modulus_not_negative, abs(U) = A => U = A or U = -A, [A < 0],
     "look at the sign of the right side: can an absolute value equal it?").
slip(modulus_of_sum, abs(P + Q) => abs(P) + abs(Q), [rare],
     "the bars round a sum cannot be put round each term").
slip(sign_in_second_case, abs(U) = P + Q => U = P + Q or U = Q - P, [],
     why("in the second case the whole of {} changes its sign", [P + Q])).
slip(sign_in_second_case, abs(P + Q) = R => P + Q = R or Q - P = R, [],
     why("in the second case the whole of {} changes its sign", [P + Q])).
slip(root_of_negative, U^2 = A => U = sqrt(-A) or U = -sqrt(-A), [A < 0],
     "look at the sign of the right side: can a square equal it?").
slip(two_cube_roots, U^3 = A => U = A^(1/3) or U = -(A^(1/3)), [not_zero(A)],
     "a cube keeps its sign, so a cube root has no ±").

slip(product_not_zero, U*V = A => U = A or V = A, [not_zero(A)],
     why("the factors can be taken one at a time only when the product is 0, and here it is {}", [A])).
slip(product_not_zero, U*V = A => U = 0 or V = 0, [not_zero(A)],
     why("the factors can be taken one at a time only when the product is 0, and here it is {}", [A])).
slip(product_not_zero, U*V = A => U = M or V = A/M, [not_zero(A), written_next(M), not_zero(M)],
     why("many pairs of numbers have the product {}, so it tells nothing of either factor", [A])).
slip(product_not_zero, U*V*W = A => U = A or V = A or W = A, [not_zero(A)],
     why("the factors can be taken one at a time only when the product is 0, and here it is {}", [A])).

slip(root_sign, K*(M*U + A)*(N*U + B) = 0 => U = A/M or U = B/N, [not_zero(A)],
     why("put your value into {}: it should make that factor 0", [M*U + A])).
slip(root_sign, K*(M*U + A)*(N*U + B) = 0 => U = A/M or U = -B/N, [not_zero(A)],
     why("put your value into {}: it should make that factor 0", [M*U + A])).
slip(root_sign, K*(M*U + A)^2 = 0 => U = A/M, [not_zero(A)],
     why("put your value into {}: it should make that factor 0", [M*U + A])).
slip(root_sign, K*(L*U + A)*(M*U + B)*(N*U + C) = 0 => U = A/L or U = B/M or U = C/N, [not_zero(A)],
     why("put your value into {}: it should make that factor 0", [L*U + A])).
slip(root_sign, K*(L*U + A)*(M*U + B)*(N*U + C) = 0 => U = A/L or U = -B/M or U = -C/N, [not_zero(A)],
     why("put your value into {}: it should make that factor 0", [L*U + A])).
slip(coefficient_ignored, K*(M*U + A)*(N*U + B) = 0 => U = -A or U = -B/N, [M \= 1, not_zero(A), rare],
     why("in {} the {} has been overlooked", [M*U + A, M])).

slip(signs_in_factors, U^2 + B*U + C => literally((U - M)*(U - N)), [sum_and_product(B, C, M, N), not_zero(C)],
     why("multiply the brackets out: the middle term should be {}", [B*U])).
slip(signs_in_factors, U^2 + B*U + C => literally((U + M)*(U - N)), [sum_and_product(B, C, M, N), not_zero(C), rare],
     why("multiply the brackets out: the last term should be {}", [C])).
slip(signs_in_factors, U^2 + B*U + C => literally((U - M)*(U + N)), [sum_and_product(B, C, M, N), not_zero(C), rare],
     why("multiply the brackets out: the last term should be {}", [C])).
slip(signs_in_factors, U^2 + B*U + C => literally((U + M)*(U + N)), [sum_and_product(B, -C, M, N), not_zero(C), rare],
     why("multiply the brackets out: the last term should be {}", [C])).
slip(wrong_factor_pair, U^2 + B*U + C => literally((U + M)*(U + C/M)),
     [integer(C), not_zero(C), written_next(M), not_zero(M), integer(C/M), (M + C/M)^2 \= B^2, rare],
     why("these numbers have the product {}, but their sum should be {}", [C, B])).
slip(difference_of_squares, P^2 - Q^2 => literally((P - Q)^2), [],
     why("{} is a difference of two squares, and not a perfect square", [P^2 - Q^2])).
slip(sum_of_squares, P^2 + Q^2 => literally((P + Q)*(P - Q)), [],
     why("{} is a sum of two squares, and only a difference factorises so", [P^2 + Q^2])).
slip(square_of_sum, P^2 + Q^2 => literally((P + Q)^2), [rare],
     why("{} has no middle term, so it is not a perfect square", [P^2 + Q^2])).
slip(common_factor_of_one_term, P + Q => literally(R*(termwise(1/R, P) + Q)), [common_factor(P + Q, R, R1), rare],
     why("{} comes out of {} as well", [R, Q])).

slip(square_not_balanced, U^2 + B*U => literally((U + B/2)^2), [],
     why("{} holds a number that was not there before, and nothing makes up for it", [literally((U + B/2)^2)])).
slip(square_not_balanced, U^2 + B*U + C => literally((U + B/2)^2) + C, [not_zero(C)],
     why("{} holds a number that was not there before, and nothing makes up for it", [literally((U + B/2)^2)])).
slip(square_not_balanced, U^2 + B*U + C => literally((U + B/2)^2) + (B/2)^2 + C, [],
     why("{} holds an extra number, which must be taken away and not added", [literally((U + B/2)^2)])).

slip(sign_in_formula,
     A*U^2 + B*U + C = 0 => U = (B + sqrt(B^2 - 4*A*C))/(2*A) or U = (B - sqrt(B^2 - 4*A*C))/(2*A), [rare],
     why("the formula starts with −b, and here b is {}", [B])).
slip(sign_in_formula,
     A*U^2 + B*U + C = 0 => U = (-B + sqrt(B^2 + 4*A*C))/(2*A) or U = (-B - sqrt(B^2 + 4*A*C))/(2*A), [rare],
     why("look again at the sign of −4ac, where a is {} and c is {}", [A, C])).
slip(sign_in_formula,
     A*U^2 + B*U + C = 0 => U = (-B + sqrt(-(B^2) - 4*A*C))/(2*A) or U = (-B - sqrt(-(B^2) - 4*A*C))/(2*A),
     [written_negative(B), rare],
     why("the square of {} is positive", [B])).
slip(divisor_in_formula,
     A*U^2 + B*U + C = 0 => U = (-B + sqrt(B^2 - 4*A*C))/2 or U = (-B - sqrt(B^2 - 4*A*C))/2, [A \= 1, rare],
     why("the formula divides by 2a, and here a is {}", [A])).
slip(divisor_in_formula,
     A*U^2 + B*U + C = 0 => U = (-B + sqrt(B^2 - 4*A*C))/A or U = (-B - sqrt(B^2 - 4*A*C))/A, [rare],
     "the formula divides by 2a").
slip(divisor_in_formula,
     A*U^2 + B*U + C = 0 => U = -B + sqrt(B^2 - 4*A*C)/(2*A) or U = -B - sqrt(B^2 - 4*A*C)/(2*A), [rare],
     "in the formula, −b is divided by 2a as well").
