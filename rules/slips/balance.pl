% False rules: doing one thing to one side, and another to the other.
%
% Only the marker reads this folder. docs/writing-rules.md explains the form. A sentence points at the place, and never
% gives the right line.

format(1).

slip(sign_when_moving, P + Q = R => Q = R + P, [any_relation],
     why("{} changes its sign when it goes to the other side", [P])).
slip(sign_when_moving, P = Q => P + Q = 0, [not_zero(P), not_zero(Q), any_relation],
     why("{} changes its sign when it goes to the other side", [Q])).
slip(sign_when_moving, P = Q => P - Q1 + Q2 = 0, [term_of(Q, Q1, Q2), not_zero(Q2), not_zero(P), any_relation],
     why("{} changes its sign when it goes to the other side", [Q2])).
slip(sign_when_moving, U + A = V + B => U + V = B - A, [not_zero(A), any_relation],
     why("{} changes its sign when it goes to the other side", [V])).
slip(sign_when_moving, U + A = V + B => U - V = B + A, [not_zero(A), any_relation],
     why("{} changes its sign when it goes to the other side", [A])).

slip(wrong_inverse, A*U = P => U = P - A, [A \= 1, A \= -1, whole(A), any_relation],
     why("{} is multiplied by {}, and subtracting does not undo that", [U, A])).
slip(wrong_inverse, A*U = P => U = P*A, [A \= 1, A \= -1, whole(A), any_relation],
     why("{} is multiplied by {}, and multiplying again does not undo that", [U, A])).
slip(wrong_inverse, U/A = P => U = P/A, [any_relation],
     why("{} is divided by {}, and dividing again does not undo that", [U, A])).
slip(wrong_inverse, U/A = B => U = B - A, [rare, any_relation],
     why("{} is divided by {}, and subtracting does not undo that", [U, A])).
slip(wrong_inverse, U/A = B => U = B + A, [rare, any_relation],
     why("{} is divided by {}, and adding does not undo that", [U, A])).
slip(wrong_inverse, A*U = B => U = B*A, [number(A), A > 0, leaves_fraction(A), leaves_fraction(1/A), any_relation],
     why("{} is multiplied by {}, and multiplying again does not undo that", [U, A])).
slip(wrong_inverse, U + A = B => U = B/A, [not_zero(A), not_zero(B), A \= 1, A \= -1, rare, any_relation],
     why("{} is added to {}, and dividing does not undo that", [A, U])).
slip(wrong_inverse, A/U = B => U = A*B, [not_zero(B), rare],
     why("{} is under the line, so multiplying by {} does not set it free", [U, A])).
slip(wrong_inverse, U^2 = A => U = A/2, [not_zero(A), rare],
     "halving does not undo a square").
slip(wrong_inverse, U^2 = A => U = A/2 or U = -A/2, [not_zero(A), rare],
     "halving does not undo a square").
slip(wrong_inverse, U^3 = A => U = A/3, [not_zero(A), rare],
     "dividing by 3 does not undo a cube").
slip(wrong_inverse, sqrt(U) = A => U = sqrt(A), [A > 0],
     "a square root is not undone by taking another").
slip(wrong_inverse, sqrt(U) = A => U = 2*A, [not_zero(A), rare],
     "doubling does not undo a square root").
slip(wrong_inverse, A^U = B => U = B/A, [rare],
     why("{} is an index, so dividing by {} does not set it free", [U, A])).

slip(wrong_inverse, A*U = B => U = A/B, [A \= 1, A \= -1, not_zero(B), whole(A)],
     why("dividing by {} puts it under the line, not over it", [A])).
slip(wrong_inverse, A/U = B => U = B/A, [not_zero(B)],
     why("this is the reciprocal of {}", [U])).

slip(lost_sign, -U = P => U = P, [monic(U), not_zero(P)],
     why("the minus sign before {} has been dropped", [U])).
slip(lost_sign, A*U = P => U = termwise(-1/A, P), [A < 0, A \= -1, not_zero(P)],
     why("dividing by {} changes the sign", [A])).
slip(lost_sign, U + A = P => termwise(-1, U) = P - A, [written_negative(U), not_zero(A), any_relation],
     why("the minus sign belongs to {}, and stays with it", [U])).

slip(one_side_only, U + A = P => U = P, [not_zero(A), rare, as_written, any_relation],
     why("{} has been taken from one side only", [A])).
slip(one_side_only, A*U = B => U = B, [A \= 1, A \= -1, not_zero(B), whole(A), rare, as_written, any_relation],
     why("only one side has been divided by {}", [A])).

slip(term_not_multiplied, P = Q => termwise(R, P2) + P1 = termwise(R, Q),
     [multiplier_of(P = Q, R), term_of(P, P1, P2), whole(P1), any_relation],
     why("every term must be multiplied by {}, and that includes {}", [R, P1])).
slip(term_not_multiplied, P = Q => termwise(R, P) = Q, [multiplier_of(P = Q, R), not_zero(Q), whole(Q), any_relation],
     why("both sides must be multiplied by {}", [R])).
slip(term_not_multiplied, P + P1 = Q => termwise(R, P) + P1 = Q,
     [multiplier_of(P = Q, R), whole(P1), whole(Q), rare, any_relation],
     why("every term must be multiplied by {}, and not only the fraction", [R])).
slip(term_not_multiplied, P + Q = R => P + termwise(1/K, Q) = termwise(1/K, R),
     [divisor_of(Q = 0, K), K > 0, any_relation],
     why("every term must be divided by {}, and that includes {}", [K, P])).
slip(term_not_multiplied, P + Q = R => termwise(1/K, P + Q) = R,
     [divisor_of(P + Q = 0, K), K > 0, not_zero(R), rare, any_relation],
     why("both sides must be divided by {}", [K])).
slip(term_not_multiplied, P + Q = R => P + termwise(-1, Q) = termwise(-1, R), [written_negative(Q), rare],
     why("every term must be multiplied by −1, and that includes {}", [P])).

slip(divided_by_unknown, P = Q => termwise(1/V, P) = termwise(1/V, Q), [unknown_in_common(P = Q, V)],
     why("this divides by {}, which may be 0", [V])).
slip(divided_by_unknown, U*V = 0 => V = 0, [as_written],
     why("the factor {} has been dropped, but it may be 0", [U])).
slip(divided_by_unknown, U/V = U/W => V = W, [],
     why("this divides by {}, which may be 0", [U])).

% Simultaneous equations.

slip(sign_in_elimination, P = Q and P1 = Q1 => collect(P - P1) = Q + Q1, [not_zero(Q1)],
     "the left sides have been subtracted, but the right sides added").
slip(sign_in_elimination, P = Q and P1 = Q1 => collect(P + P1) = Q - Q1, [not_zero(Q1)],
     "the left sides have been added, but the right sides subtracted").
slip(sign_in_elimination, P = Q and P1 = Q1 => collect(P - P1) = Q1 - Q, [rare],
     "the two sides have been subtracted in opposite orders").
slip(sign_in_elimination, P + R = Q and P + R1 = Q1 => collect(R + R1) = Q + Q1, [varying(P)],
     why("adding the equations does not remove {}, since it has the same sign in both", [P])).
slip(sign_in_elimination, P + R = Q and P1 + R1 = Q1 => collect(R - R1) = Q - Q1, [varying(P), opposite(P, P1)],
     why("subtracting the equations does not remove {} and {}, since their signs differ", [P, P1])).
slip(sign_in_elimination, P + R = Q and P + R1 = Q1 => collect(R + R1) = Q - Q1, [varying(P), written_negative(R1)],
     why("subtracting {} changes its sign", [R1])).
slip(term_not_multiplied, P + Q = R => termwise(K, P + Q) = R, [scale_of(P, K), varying(Q), not_zero(R)],
     why("both sides must be multiplied by {}", [K])).
slip(term_not_multiplied, P + Q = R => K*P + Q = K*R, [scale_of(P, K), varying(Q), rare],
     why("every term must be multiplied by {}, and that includes {}", [K, Q])).
