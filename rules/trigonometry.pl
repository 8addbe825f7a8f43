% Trigonometric methods: equal functions of two angles, a sine and a cosine of one angle, sums and products.

format(1).

rule(sine_equals_cosine, trigonometry, A*sin(U) = B*cos(U) <=> tan(U) = B/A, [A \= 0],
     [heading("Divide by the cosine, to leave a tangent", []),
      why("divide by {}, which is not zero at a root", [A*cos(U)])]).
rule(equal_sines, trigonometry, A*sin(U) = A*sin(V) <=> U = V + 2*pi*N or U = pi - V + 2*pi*N,
     [A \= 0, any_integer(N), domain(any)],
     [heading("Compare the angles", []),
      "angles with equal sines are equal or supplementary, up to whole turns"]).
rule(opposite_sines, trigonometry,
     A*sin(U) = -A*sin(V) <=> U = -V + 2*pi*N or U = pi + V + 2*pi*N,
     [A \= 0, any_integer(N), domain(any)],
     [ heading("Compare the angles", []),
       remark("{}, so {}", [-sin(V) = sin(-V), sin(U) = sin(-V)]),
       why("up to whole turns, {} is {} or its supplement, {}", [U, -V, pi + V])
     ]).
rule(equal_cosines, trigonometry, A*cos(U) = A*cos(V) <=> U = V + 2*pi*N or U = -V + 2*pi*N,
     [A \= 0, any_integer(N), domain(any)],
     [heading("Compare the angles", []),
      "angles with equal cosines are equal or opposite, up to whole turns"]).
rule(opposite_cosines, trigonometry,
     A*cos(U) = -A*cos(V) <=> U = pi - V + 2*pi*N or U = V - pi + 2*pi*N,
     [A \= 0, any_integer(N), domain(any)],
     [ heading("Compare the angles", []),
       remark("{}, so {}", [-cos(V) = cos(pi - V), cos(U) = cos(pi - V)]),
       "angles with equal cosines are equal or opposite, up to whole turns"
     ]).
rule(sine_as_cosine, trigonometry,
     A*sin(U) = A*cos(V) <=> U = pi/2 - V + 2*pi*N or U = pi - (pi/2 - V) + 2*pi*N,
     [A \= 0, any_integer(N), domain(any), numbers_in],
     [ heading("Compare the angles", []),
       remark("{}, so {}", [cos(V) = sin(pi/2 - V), sin(U) = sin(pi/2 - V)]),
       "angles with equal sines are equal or supplementary, up to whole turns"
     ]).
rule(sine_as_minus_cosine, trigonometry,
     A*sin(U) = -A*cos(V) <=> U = V - pi/2 + 2*pi*N or U = pi - (V - pi/2) + 2*pi*N,
     [A \= 0, any_integer(N), domain(any), numbers_in],
     [ heading("Compare the angles", []),
       remark("{}, so {}", [-cos(V) = sin(V - pi/2), sin(U) = sin(V - pi/2)]),
       "angles with equal sines are equal or supplementary, up to whole turns"
     ]).
rule(equal_tangents, trigonometry, A*tan(U) = A*tan(V) ~> U = V + pi*N,
     [A \= 0, any_integer(N), within_domain, domain(any)],
     [heading("Compare the angles", []),
      "angles with equal tangents differ by half turns"]).
rule(opposite_tangents, trigonometry, A*tan(U) = -A*tan(V) ~> U = -V + pi*N,
     [A \= 0, any_integer(N), within_domain, domain(any)],
     [heading("Compare the angles", []),
      "angles with opposite tangents add up to half turns"]).
rule(equal_cotangents, trigonometry, A*cot(U) = A*cot(V) ~> U = V + pi*N,
     [A \= 0, any_integer(N), within_domain, domain(any)],
     [heading("Compare the angles", []),
      "angles with equal cotangents differ by half turns"]).
rule(tangent_as_cotangent, trigonometry,
     A*tan(U) = A*cot(V) ~> U = pi/2 - V + pi*N,
     [A \= 0, any_integer(N), within_domain, domain(any)],
     [ heading("Compare the angles", []),
       remark("{}, so {}", [cot(V) = tan(pi/2 - V), tan(U) = tan(pi/2 - V)]),
       "angles with equal tangents differ by half turns"
     ]).
% A remark that mentions α ends with its value, and later lines carry the letter.
rule(harmonic_form_of_sum, trigonometry, A*sin(U) + B*cos(U) = C <=> sqrt(A^2 + B^2)*cos(U - atan(A/B)) = C,
     [not_zero(C), known(A > 0), known(B > 0)],
     [ heading("Write the left side as one wave, R cos({} − α)", [U]),
       remark("R cos α = {} and R sin α = {}, so R² = {} + {}, R = {} and α = {}",
              [B, A, B^2, A^2, sqrt(A^2 + B^2), atan(A/B) = atan(A/B)]),
       "the compound angle formula"
     ]).
rule(harmonic_form_of_difference, trigonometry, A*sin(U) + B*cos(U) = C <=> sqrt(A^2 + B^2)*sin(U - atan(-B/A)) = C,
     [not_zero(C), written_negative(B), known(A > 0)],
     [ heading("Write the left side as one wave, R sin({} − α)", [U]),
       remark("R cos α = {} and R sin α = {}, so R² = {} + {}, R = {} and α = {}",
              [A, -B, A^2, B^2, sqrt(A^2 + B^2), atan(-B/A) = atan(-B/A)]),
       "the compound angle formula"
     ]).
rule(harmonic_form, trigonometry, A*sin(U) + B*cos(U) = C <=> sqrt(A^2 + B^2)*sin(U + atan(B/A)) = C,
     [not_zero(C), A > 0],
     [ heading("Write the left side as one wave, R sin({} + α)", [U]),
       remark("R cos α = {} and R sin α = {}, so R² = {} + {}, R = {} and α = {}",
              [A, B, A^2, B^2, sqrt(A^2 + B^2), atan(B/A) = atan(B/A)]),
       "the compound angle formula"
     ]).
rule(harmonic_form_in_cosines, trigonometry, A*sin(U) + B*cos(U) = C <=> sqrt(A^2 + B^2)*cos(U + atan(-A/B)) = C,
     [not_zero(C), known(B > 0)],
     [ heading("Write the left side as one wave, R cos({} + α)", [U]),
       remark("R cos α = {} and R sin α = {}, so R² = {} + {}, R = {} and α = {}",
              [B, -A, B^2, A^2, sqrt(A^2 + B^2), atan(-A/B) = atan(-A/B)]),
       "the compound angle formula"
     ]).
rule(harmonic_form_negative, trigonometry, A*sin(U) + B*cos(U) = C <=> -sqrt(A^2 + B^2)*sin(U + atan(B/A)) = C,
     [not_zero(C), A < 0],
     [ heading("Write the left side as one wave, −R sin({} + α)", [U]),
       remark("R cos α = {} and R sin α = {}, so R² = {} + {}, R = {} and α = {}",
              [-A, -B, A^2, B^2, sqrt(A^2 + B^2), atan(B/A) = atan(B/A)]),
       "the compound angle formula"
     ]).

% These leave the unknown as deep as it was, so they have a set of their own.

rule(undo_cotangent, reciprocals, cot(U) = A <=> tan(U) = 1/A, [A \= 0],
     "the tangent is the reciprocal of the cotangent").
rule(undo_secant, reciprocals, sec(U) = A <=> cos(U) = 1/A, [abs(A) >= 1],
     "the cosine is the reciprocal of the secant").
rule(undo_cosecant, reciprocals, csc(U) = A <=> sin(U) = 1/A, [abs(A) >= 1],
     "the sine is the reciprocal of the cosecant").
rule(complex_cotangent, reciprocals, cot(U) = A <=> tan(U) = 1/A, [A \= 0, domain(complex)],
     "the tangent is the reciprocal of the cotangent").
rule(complex_secant, reciprocals, sec(U) = A <=> cos(U) = 1/A, [A \= 0, domain(complex)],
     "the cosine is the reciprocal of the secant").
rule(complex_cosecant, reciprocals, csc(U) = A <=> sin(U) = 1/A, [A \= 0, domain(complex)],
     "the sine is the reciprocal of the cosecant").

rule(sum_of_sines, sum_to_product, A*sin(U) + A*sin(V) <=> 2*A*sin(expand((U + V)/2))*cos(expand((U - V)/2)),
     [domain(any)], "a sum of sines is a product").
rule(difference_of_sines, sum_to_product, A*sin(U) - A*sin(V) <=> 2*A*cos(expand((U + V)/2))*sin(expand((U - V)/2)),
     [domain(any)], "a difference of sines is a product").
rule(sum_of_cosines, sum_to_product, A*cos(U) + A*cos(V) <=> 2*A*cos(expand((U + V)/2))*cos(expand((U - V)/2)),
     [domain(any)], "a sum of cosines is a product").
rule(difference_of_cosines, sum_to_product, A*cos(U) - A*cos(V) <=> -2*A*sin(expand((U + V)/2))*sin(expand((U - V)/2)),
     [domain(any)], "a difference of cosines is a product").

rule(difference_of_squared_sines, squares, A*sin(U)^2 - A*sin(V)^2 <=> A*sin(expand(U + V))*sin(expand(U - V)),
     [domain(any)], "a difference of squared sines is a product").
rule(difference_of_squared_cosines, squares, A*cos(U)^2 - A*cos(V)^2 <=> -A*sin(expand(U + V))*sin(expand(U - V)),
     [domain(any)], "a difference of squared cosines is a product").

rule(sine_times_cosine, product_to_sum, sin(U)*cos(V) <=> (sin(expand(U + V)) + sin(expand(U - V)))/2, [domain(any)],
     "a sine times a cosine is half a sum of sines").
rule(cosine_times_cosine, product_to_sum, cos(U)*cos(V) <=> (cos(expand(U + V)) + cos(expand(U - V)))/2, [domain(any)],
     "a product of cosines is half a sum of cosines").
rule(sine_times_sine, product_to_sum, sin(U)*sin(V) <=> (cos(expand(U - V)) - cos(expand(U + V)))/2, [domain(any)],
     "a product of sines is half a difference of cosines").
rule(square_of_sine, product_to_sum, sin(U)^2 <=> (1 - cos(expand(2*U)))/2, [domain(any)],
     "the double angle formula, backwards").
rule(square_of_cosine, product_to_sum, cos(U)^2 <=> (1 + cos(expand(2*U)))/2, [domain(any)],
     "the double angle formula, backwards").

rule(sine_of_sum, compound_angle, sin(U + P) <=> sin(U)*cos(P) + cos(U)*sin(P), [not_zero(P)], "the sine of a sum").
rule(cosine_of_sum, compound_angle, cos(U + P) <=> cos(U)*cos(P) - sin(U)*sin(P), [not_zero(P)], "the cosine of a sum").
rule(sine_of_multiple, compound_angle, sin(N*U) <=> sin((N - 1)*U)*cos(U) + cos((N - 1)*U)*sin(U),
     [integer(N), above_one(N)], "the sine of a multiple angle").
rule(cosine_of_multiple, compound_angle, cos(N*U) <=> cos((N - 1)*U)*cos(U) - sin((N - 1)*U)*sin(U),
     [integer(N), above_one(N)], "the cosine of a multiple angle").
