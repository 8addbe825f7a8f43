% Products that are zero, and the quadratic formula.

format(1).

rule(zero_quotient, zero_product, V^N*U = 0 ~> U = 0, [number(N), written_negative(N), within_domain, domain(any)],
     "a fraction is zero only if its numerator is").
% That 2sin x − 3 or x² + 2x + 2 is never zero is better shown than said.
rule(nonzero_factor, zero_product, U*V = 0 ~> V = 0,
     [no_wave(U), two_terms_at_most(U), always(U \= 0), within_domain, domain(any)],
     why("{} is never zero", [U])).
rule(zero_product, zero_product, U*V = 0 ~> U = 0 or V = 0, [within_domain, repeatedly, domain(any)],
     [heading("Set each factor to zero", []), "a product is zero only if a factor is"]).

rule(quadratic_formula, quadratic,
     A*U^2 + B*U + C = 0 <=> U = (-B - sqrt(B^2 - 4*A*C))/(2*A) or U = (-B + sqrt(B^2 - 4*A*C))/(2*A),
     [A \= 0, B^2 - 4*A*C >= 0, numbers_in],
     [heading("Use the quadratic formula, with a = {}, b = {} and c = {}", [A, B, C]),
      "put the coefficients into the formula"]).
rule(formula_without_middle_term, quadratic,
     A*U^2 + C = 0 <=> U = -sqrt(-4*A*C)/(2*A) or U = sqrt(-4*A*C)/(2*A), [known(A*C =< 0), known(A \= 0), numbers_in],
     [heading("Use the quadratic formula, with a = {}, b = 0 and c = {}", [A, C]),
      "put the coefficients into the formula"]).
rule(negative_discriminant, quadratic, A*U^2 + B*U + C = 0 <=> false, [B^2 - 4*A*C < 0, numbers_in],
     [ heading("Look at the discriminant", []), remark("b² − 4ac = {}", [B^2 - 4*A*C]),
       "the discriminant is negative, so there is no real root"
     ]).
rule(complex_quadratic_formula, quadratic,
     A*U^2 + B*U + C = 0 <=> U = (-B - sqrt(B^2 - 4*A*C))/(2*A) or U = (-B + sqrt(B^2 - 4*A*C))/(2*A),
     [A \= 0, numbers_in, domain(complex)],
     [heading("Use the quadratic formula, with a = {}, b = {} and c = {}", [A, B, C]),
      "put the coefficients into the formula"]).
