% The laws of logarithms, powers with the unknown in base and exponent, and Lambert's W.

format(1).

rule(change_of_base, log_laws, log(P, Q) <=> log(P, B)/log(Q, B),
     [base(B), known(B > 0), known(B \= 1), towards([base])],
     why("change to base {}: {}", [B, log(P, Q) = log(P, B)/log(Q, B)])).
rule(log_of_power, log_laws, log(P^Q, B) <=> Q*log(P, B), [known(P > 0), towards([apart])],
     "the logarithm of a power").
rule(log_of_even_power, log_laws, log(U^N, B) <=> N*log(abs(U), B), [even_numerator(N), towards([apart])],
     "the logarithm of an even power").
rule(log_of_size_of_power, log_laws, log(abs(P^Q), B) ~> Q*log(abs(P), B), [towards([apart])],
     "the logarithm of a power").
rule(log_of_quotient, log_laws, log(P/U, B) <=> log(P, B) - log(U, B),
     [not_zero(P - 1), known(P > 0), known(U > 0), towards([apart])], "the logarithm of a quotient").
rule(log_of_product, log_laws, log(U*P, B) <=> log(U, B) + log(P, B), [not_zero(P - 1), known(P > 0), towards([apart])],
     "the logarithm of a product").

rule(zero_variable_power, variable_power, U^V = 0 <=> U = 0 and V > 0, [],
     "a power is zero only if its base is").
rule(variable_power, variable_power, A*U^V = P ~> V*ln(abs(U)) = ln(abs(P/A)), [A \= 0, U \= 0],
     "take the logarithm of the size of each side").

rule(lambert_single, lambert, U*exp(U) = A <=> U = lambertw(A, 0), [A >= 0],
     "w·e^w takes this value once").
rule(lambert_double, lambert, U*exp(U) = A <=> U = lambertw(A, -1) or U = lambertw(A, 0), [A < 0, A >= -1/e],
     "w·e^w takes this value on each real branch of W").
rule(lambert_range, lambert, U*exp(U) = A <=> false, [A < -1/e],
     "w·e^w is at least −1/e").

rule(unlike_powers, unlike_powers, A*U^M = B*U^N ~> U = 0 or A*U^(M - N) = B, [known(M > N), within_domain],
     why("divide by {}, unless it is zero", [U^N])).
rule(power_above_first, unlike_powers, A*U^M = B*U ~> U = 0 or A*U^(M - 1) = B, [known(M > 1), within_domain],
     why("divide by {}, unless it is zero", [U])).
rule(power_below_first, unlike_powers, A*U^M = B*U ~> U = 0 or A = B*U^(1 - M),
     [known(M < 1), not_zero(M - 1/2), within_domain],
     why("divide by {}, unless it is zero", [U^M])).
rule(unlike_real_powers, unlike_powers, A*U^M = B*U^N ~> U = 0 or U \= 0 and A*U^(M - N) = B,
     [not_number(M - N), within_domain], why("divide by {}, unless it is zero", [U^N])).
rule(real_power_and_first, unlike_powers, A*U^M = B*U ~> U = 0 or U \= 0 and A*U^(M - 1) = B,
     [not_number(M), within_domain], why("divide by {}, unless it is zero", [U])).

rule(exchanged_power, exchanged_power, U^log(A, B) <=> A^log(U, B),
     [U > 0, known(A > 0), known(B > 0), known(B \= 1)],
     [ heading("Exchange the base with the argument of the logarithm", []),
       why("{}, since their logarithms are equal", [U^log(A, B) = A^log(U, B)])
     ]).
