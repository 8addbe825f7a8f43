% What the derivations start from: identities for the powerful matcher, and the first guess of each polynomial method.
% No formula for a root is stored here.

format(1).

rule(perfect_square, identities, U^2 + 2*U*A + A^2 <=> (U + A)^2, [domain(any)],
     "the square of a sum").
rule(perfect_cube, identities, U^3 + 3*U^2*A + 3*U*A^2 + A^3 <=> (U + A)^3, [domain(any)],
     "the cube of a sum").
rule(compound_sine, identities, sin(U)*cos(A) + cos(U)*sin(A) <=> sin(U + A), [],
     "the sine of a sum").
rule(compound_sinh, identities, sinh(U)*cosh(A) + cosh(U)*sinh(A) <=> sinh(U + A), [],
     "sinh of a sum").
rule(compound_cosh, identities, cosh(U)*cosh(A) + sinh(U)*sinh(A) <=> cosh(U + A), [],
     "cosh of a sum").

rule(cubed_cosine, triple_angle, cos(U)^3 - 3/4*cos(U) <=> cos(3*U)/4, [domain(any)],
     "the triple angle formula").
rule(cubed_cosh, triple_angle, cosh(U)^3 - 3/4*cosh(U) <=> cosh(3*U)/4, [],
     "the triple angle formula for cosh").
rule(cubed_sinh, triple_angle, sinh(U)^3 + 3/4*sinh(U) <=> sinh(3*U)/4, [],
     "the triple angle formula for sinh").

% guess(Method, Form). U is the unknown, and the other variables are to be found, in the order in which they stand
% in the list: the last is the one that the others are eliminated in favour of. All that follows is worked out from the
% form, so its signs and scales may be changed. A method whose guess does not fit gives way to the next.

guess(specialization, U + B, [B]).
guess(cardan, P^(1/3) + Q^(1/3), [Q, P]).
guess(sterling, P + Q, [Q, P]).
guess(cubes, A*(U - K)^3 - B*(U - L)^3, [B, A, K, L]).
guess(symmetric, A + W*B + W^2*C, [A, B, C, W]).        % A, B and C are the roots, and W is a cube root of 1
guess(repeated_root, (U - R)^2*(U - S), [S, R]).
guess(ferrari, (U^2 + M)^2 - A*(U + B)^2, [A, B, M]).
guess(descartes, (U^2 + K*U + L)*(U^2 - K*U + M), [L, M, K]).
