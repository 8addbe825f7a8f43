% Rules for press.

format(1).

% Learned from x^2 + 2*p*x + q = 0, for x.
rule(learned_1, learned,
     U^2 + 2*A*U + B = 0 ~> U = -A - sqrt(A^2 - B) or U = -A + sqrt(A^2 - B),
     [A^2 >= B, within_domain],
     "by learned_1, the learned solution of x^2 + 2*p*x + q = 0").
rule(learned_1_case_2, learned,
     U^2 + 2*A*U + B = 0 ~> false,
     [A^2 < B, within_domain],
     "by learned_1, the learned solution of x^2 + 2*p*x + q = 0").
