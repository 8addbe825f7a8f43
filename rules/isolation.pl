% Isolation: undo the outermost operation on the unknown.
%
% In every rule file, a variable that starts with U, V or W holds the unknown, one that starts with P, Q or R may or
% may not, and the others do not. docs/writing-rules.md has the rest of the notation.

format(1).

% Sums and products

rule(undo_difference, isolation, U + A = B <=> U = B - A, [written_negative(A), domain(any)],
     why("add {} to both sides", [-A])).
rule(undo_sum, isolation, U + A = B <=> U = B - A, [domain(any)],
     why("subtract {} from both sides", [A])).
rule(undo_minus, isolation, A*U = B <=> U = -B, [number(A), same(A, -1), domain(any)],
     "change the sign of both sides").
rule(undo_quotient, isolation, A*U = B <=> U = B/A, [fraction(A), A \= 0, domain(any)],
     why("multiply both sides by {}", [1/A])).
rule(undo_product, isolation, A*U = B <=> U = B/A, [A \= 0, domain(any)],
     why("divide both sides by {}", [A])).
rule(zero_coefficient, isolation, A*U = B ~> B = 0, [A = 0, within_domain, domain(any)],
     "the coefficient is zero").

% Powers

rule(reciprocal_not_zero, isolation, U^N = A <=> false, [number(N), known(N < 0), known(A = 0), domain(any)],
     "a reciprocal is never zero").
rule(undo_reciprocal, isolation, U^N = A <=> U^(-N) = 1/A, [number(N), written_negative(N), A \= 0, domain(any)],
     "take the reciprocal of both sides").
rule(undo_square_root, isolation, sqrt(U) = A <=> U = A^2, [A >= 0],
     "square both sides").
rule(undo_cube_root, isolation, U^(1/3) = A <=> U = A^3, [],
     "cube both sides").
rule(undo_even_root, isolation, U^N = A <=> U = A^(1/N), [even_denominator(N), known(N > 0), A >= 0],
     why("raise both sides to the power {}", [1/N])).
rule(zero_square, isolation, U^2 = 0 <=> U = 0, [domain(any)],
     "take the square root of both sides").
rule(zero_power, isolation, U^N = 0 <=> U = 0, [number(N), known(N > 0), domain(any)],
     "a power is zero only if its base is").
rule(square_of_sine_range, isolation, sin(U)^2 = A <=> false, [known(A > 1)], why("{} is at most 1", [sin(U)^2])).
rule(square_of_cosine_range, isolation, cos(U)^2 = A <=> false, [known(A > 1)], why("{} is at most 1", [cos(U)^2])).
rule(undo_square, isolation, U^2 = A <=> U = -sqrt(A) or U = sqrt(A), [A >= 0],
     "take square roots").
rule(undo_cube, isolation, U^3 = A <=> U = A^(1/3), [],
     "take the cube root of both sides").
rule(undo_fourth_power, isolation, U^4 = A <=> U = -(A^(1/4)) or U = A^(1/4), [A >= 0],
     "take fourth roots").
rule(undo_higher_even_power, isolation, U^N = A <=> U = -(A^(1/N)) or U = A^(1/N),
     [even(N), known(N > 4), known(N =< 20), A >= 0], why("take {}th roots", [N])).
rule(undo_higher_odd_power, isolation, U^N = A <=> U = A^(1/N), [odd(N), known(N > 4), known(N < 20)],
     why("take the {}th root of both sides", [N])).
rule(undo_even_power, isolation, U^N = A <=> U = -(A^(1/N)) or U = A^(1/N), [even_numerator(N), known(N > 0), A >= 0],
     why("raise both sides to the power {}, with either sign", [1/N])).
rule(undo_odd_power, isolation, U^N = A <=> U = A^(1/N), [odd_numerator(N), odd_denominator(N), known(N > 0)],
     why("raise both sides to the power {}", [1/N])).
rule(even_power_negative, isolation, U^N = A <=> false, [even_numerator(N), A < 0],
     why("{} is never negative", [U^N])).
rule(even_root_negative, isolation, U^N = A <=> false, [even_denominator(N), A < 0],
     why("{} is never negative", [U^N])).
rule(undo_real_power, isolation, U^N = A <=> U = A^(1/N), [not_number(N), U >= 0, N \= 0, A > 0],
     why("raise both sides to the power {}", [1/N])).
rule(undo_power_of_negative, isolation, U^N = A ~> U = -(abs(A)^(1/N)) and (-1)^N = sign(A),
     [not_number(N), known(U < 0), N \= 0, A \= 0, within_domain],
     "a negative base gives the right size, and the right sign only for some exponents").
rule(zero_real_power, isolation, U^N = 0 <=> U = 0 and N > 0, [not_number(N)],
     "a power is zero only if its base is").
rule(real_power_negative, isolation, U^N = A <=> false, [not_number(N), U >= 0, A < 0],
     why("{} is never negative", [U^N])).

% Exponentials and logarithms

rule(power_is_base, isolation, A^U = A <=> U = 1, [number(A), known(A > 0), known(A \= 1)],
     why("{}, so equate the exponents", [A = A^1])).
rule(power_is_one, isolation, A^U = 1 <=> U = 0, [number(A), known(A > 0), known(A \= 1)],
     why("{}, so equate the exponents", [1 = A^0])).
rule(same_base, isolation, A^U = B <=> U = log(B, A),
     [number(A), known(A > 0), known(A \= 1), known(B > 0), is_rational(log(B, A))],
     why("{} is {} to the power {}, so equate the exponents", [B, A, log(B, A)])).
rule(same_power, isolation, A^U = A^B <=> U = B, [known(A > 0), known(A \= 1)],
     "the bases are the same, so equate the exponents").
rule(undo_exp, isolation, exp(U) = B <=> U = ln(B), [B > 0],
     "take the natural logarithm of both sides").
rule(undo_power_of_reciprocal, isolation, A^U = B <=> U = -log(B, 1/A), [integer(1/A), above_one(1/A), B > 0],
     why("{}, so take logarithms to base {}, and change the sign", [A^U = (1/A)^(-U), 1/A])).
rule(undo_growth, isolation, A^U = B <=> U = ln(B)/ln(A), [not_integer(A), A > 0, A \= 1, B > 0],
     why("take logarithms of both sides, and divide by {}", [ln(A)])).
rule(undo_exponential, isolation, A^U = B <=> U = log(B, A), [A > 0, A \= 1, B > 0],
     why("take logarithms to base {}", [A])).
rule(exponential_not_positive, isolation, A^U = B <=> false, [A > 0, B =< 0],
     why("{} is always positive", [A^U])).
rule(power_of_one, isolation, A^U = B ~> B = 1, [A = 1, within_domain],
     "every power of 1 is 1").
rule(power_of_zero, isolation, 0^U = B <=> U > 0 and B = 0, [],
     "zero has only positive powers, and they are zero").
rule(negative_base, isolation, A^U = B ~> U = log(abs(B), -A), [A < 0, A \= -1, B \= 0],
     "take the logarithm of the size of each side").
rule(power_not_zero, isolation, A^U = 0 <=> false, [A \= 0, domain(any)],
     why("{} is never zero", [A^U])).
rule(same_logarithm, isolation, log(U, B) = log(A, B) <=> U = A, [known(A > 0), known(B > 0), known(B \= 1)],
     "equal logarithms have equal arguments").
rule(undo_logarithm, isolation, log(U, B) = A <=> U = B^A, [known(B > 0), known(B \= 1), numbers_in],
     "write it in exponential form").
rule(undo_log_base, isolation, log(A, U) = B <=> U = A^(1/B), [known(A > 0), A \= 1, B \= 0],
     [ remark("In exponential form this says {}, and a base is positive", [U^B = A]),
       why("raise both sides to the power {}", [1/B])
     ]).
rule(log_not_zero, isolation, log(A, U) = 0 <=> false, [A \= 1],
     "only 1 has the logarithm 0").

% Absolute value, sign and Lambert's W

rule(zero_abs, isolation, abs(U) = 0 <=> U = 0, [domain(any)],
     "only zero has absolute value zero").
rule(undo_abs, isolation, abs(U) = A <=> U = -A or U = A, [A >= 0],
     why("both {} and {} have absolute value {}", [-A, A, A])).
rule(abs_negative, isolation, abs(U) = A <=> false, [A < 0],
     "an absolute value is never negative").
rule(undo_sign, isolation, sign(U) = A <=> U > 0 and A = 1 or U = 0 and A = 0 or U < 0 and A = -1, [],
     "the sign is 1, 0 or −1").
rule(undo_lambertw, isolation, lambertw(U, 0) = A <=> U = A*exp(A) and A >= -1, [],
     "W undoes w·e^w, and is at least −1").
rule(undo_lower_lambertw, isolation, lambertw(U, -1) = A <=> U = A*exp(A) and A =< -1, [],
     "W undoes w·e^w, and this branch is at most −1").

% The complex domain

rule(complex_square_roots, isolation, U^2 = A <=> U = -sqrt(A) or U = sqrt(A), [domain(complex)],
     "take square roots").
rule(equal_complex_powers, isolation, U^N = A^N <=> U = A*exp(2*pi*i*K/N),
     [integer(N), above_one(N), each(K, N), domain(complex)],
     why("the bases differ by one of the {} roots of unity", [N])).
rule(complex_roots, isolation, U^N = A <=> U = A^(1/N)*exp(2*pi*i*K/N),
     [integer(N), above_one(N), each(K, N), domain(complex)],
     why("one root times each of the {} roots of unity", [N])).
rule(complex_square_root, isolation, sqrt(U) = A ~> U = A^2, [domain(complex)],
     "square both sides").
rule(complex_exp, isolation, exp(U) = B <=> U = ln(B) + 2*pi*i*N, [B \= 0, any_integer(N), domain(complex)],
     "take every logarithm of the right side").
rule(complex_exponential, isolation, A^U = B <=> U = (ln(B) + 2*pi*i*N)/ln(A),
     [A \= 0, A \= 1, B \= 0, any_integer(N), domain(complex)], "take every logarithm of the right side").
rule(complex_logarithm, isolation, log(U, B) = A ~> U = B^A, [known(B \= 0), domain(complex)],
     why("raise {} to the power of each side", [B])).
