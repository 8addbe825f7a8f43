% Homogenization: identities that rewrite each function of the unknown in terms of one chosen function.
%
% towards/1 lists the choices that a rule serves. `both` is the sine and the cosine together, `half` is the tangent
% of the half angle, and `exp` is the exponential. The first rule that matches is used, and then the search starts
% again.

format(1).

% Back to sines and cosines

rule(tangent_as_ratio, homogenization, tan(U) <=> sin(U)/cos(U),
     [towards([sin, cos, both]), domain(any)], "by definition").
rule(cotangent_as_ratio, homogenization, cot(U) <=> cos(U)/sin(U),
     [towards([sin, cos, both]), domain(any)], "by definition").
rule(secant_as_ratio, homogenization, sec(U) <=> 1/cos(U), [towards([sin, cos, both]), domain(any)],
     "by definition").
rule(cosecant_as_ratio, homogenization, csc(U) <=> 1/sin(U),
     [towards([sin, cos, both]), domain(any)], "by definition").

% Compound and multiple angles

rule(sine_of_complement, homogenization, sin(U + A) <=> sin(A)*cos(-U) - cos(A)*sin(-U),
     [not_zero(A), written_negative(U), towards([sin, cos, both]), numbers_in, domain(any)],
     "the compound angle formula").
rule(sine_shifted_back, homogenization, sin(U + A) <=> sin(U)*cos(-A) - cos(U)*sin(-A),
     [written_negative(A), towards([sin, cos, both]), numbers_in, domain(any)], "the compound angle formula").
rule(shifted_sine, homogenization, sin(U + A) <=> sin(U)*cos(A) + cos(U)*sin(A),
     [not_zero(A), towards([sin, cos, both]), numbers_in, domain(any)], "the compound angle formula").
rule(cosine_of_complement, homogenization, cos(U + A) <=> cos(A)*cos(-U) + sin(A)*sin(-U),
     [not_zero(A), written_negative(U), towards([sin, cos, both]), numbers_in, domain(any)],
     "the compound angle formula").
rule(cosine_shifted_back, homogenization, cos(U + A) <=> cos(U)*cos(-A) + sin(U)*sin(-A),
     [written_negative(A), towards([sin, cos, both]), numbers_in, domain(any)], "the compound angle formula").
rule(shifted_cosine, homogenization, cos(U + A) <=> cos(U)*cos(A) - sin(U)*sin(A),
     [not_zero(A), towards([sin, cos, both]), numbers_in, domain(any)], "the compound angle formula").
rule(tangent_shifted_back, homogenization, tan(U + A) <=> (tan(U) - tan(-A))/(1 + tan(U)*tan(-A)),
     [written_negative(A), known(cos(A) \= 0), cos(U) \= 0, towards([tan]), numbers_in], "the compound angle formula").
rule(shifted_tangent, homogenization, tan(U + A) <=> (tan(U) + tan(A))/(1 - tan(U)*tan(A)),
     [not_zero(A), known(cos(A) \= 0), cos(U) \= 0, towards([tan]), numbers_in], "the compound angle formula").
rule(double_sine, homogenization, sin(N*U) <=> 2*sin(N/2*U)*cos(N/2*U),
     [even(N), towards([sin, cos, both]), domain(any)], "the double angle formula").
rule(double_cosine_in_sines, homogenization, cos(N*U) <=> 1 - 2*sin(N/2*U)^2, [even(N), towards([sin]), domain(any)],
     "the double angle formula").
rule(double_cosine, homogenization, cos(N*U) <=> 2*cos(N/2*U)^2 - 1, [even(N), towards([cos, both]), domain(any)],
     "the double angle formula").
rule(triple_sine, homogenization, sin(N*U) <=> 3*sin(N/3*U) - 4*sin(N/3*U)^3,
     [integer(N/3), towards([sin, cos, both]), domain(any)], "the triple angle formula").
rule(triple_cosine, homogenization, cos(N*U) <=> 4*cos(N/3*U)^3 - 3*cos(N/3*U),
     [integer(N/3), towards([sin, cos, both]), domain(any)], "the triple angle formula").
rule(odd_multiple_sine, homogenization, sin(N*U) <=> sin((N - 1)*U)*cos(U) + cos((N - 1)*U)*sin(U),
     [odd(N), above_one(N), towards([sin, cos, both]), domain(any)], "the compound angle formula").
rule(odd_multiple_cosine, homogenization, cos(N*U) <=> cos((N - 1)*U)*cos(U) - sin((N - 1)*U)*sin(U),
     [odd(N), above_one(N), towards([sin, cos, both]), domain(any)], "the compound angle formula").
rule(double_tangent, homogenization, tan(2*U) <=> 2*tan(U)/(1 - tan(U)^2),
     [base(B), same(U, B), cos(U) \= 0, towards([tan]), domain(any)], "the double angle formula").
rule(triple_tangent, homogenization, tan(3*U) <=> (3*tan(U) - tan(U)^3)/(1 - 3*tan(U)^2),
     [base(B), same(U, B), towards([tan]), domain(any)], "the triple angle formula").
rule(double_cotangent, homogenization, cot(2*U) <=> (cot(U)^2 - 1)/(2*cot(U)),
     [base(B), same(U, B), towards([tan, cot]), domain(any)], "the double angle formula").
rule(double_sine_in_tangents, homogenization, sin(2*U) <=> 2*tan(U)/(1 + tan(U)^2),
     [base(B), same(U, B), cos(U) \= 0, towards([tan]), domain(any)], "the double angle formula, in tangents").
rule(double_cosine_in_tangents, homogenization, cos(2*U) <=> (1 - tan(U)^2)/(1 + tan(U)^2),
     [base(B), same(U, B), cos(U) \= 0, towards([tan]), domain(any)], "the double angle formula, in tangents").
rule(double_secant_in_tangents, homogenization, sec(2*U) <=> (1 + tan(U)^2)/(1 - tan(U)^2),
     [base(B), same(U, B), cos(U) \= 0, towards([tan]), domain(any)], "the double angle formula, in tangents").

% Pythagoras, and reciprocals

rule(cosine_squared, homogenization, cos(U)^N <=> (1 - sin(U)^2)^(N/2),
     [even(N), towards([sin]), domain(any)], "the Pythagorean identity").
rule(sine_squared, homogenization, sin(U)^N <=> (1 - cos(U)^2)^(N/2),
     [even(N), towards([cos]), domain(any)], "the Pythagorean identity").
rule(secant_squared, homogenization, sec(U)^N <=> (1 + tan(U)^2)^(N/2), [even(N), towards([tan]), domain(any)],
     "the Pythagorean identity").
rule(tangent_squared, homogenization, tan(U)^N <=> (sec(U)^2 - 1)^(N/2), [even(N), towards([sec]), domain(any)],
     "the Pythagorean identity").
rule(cosecant_squared, homogenization, csc(U)^N <=> (1 + cot(U)^2)^(N/2), [even(N), towards([cot, tan]), domain(any)],
     "the Pythagorean identity").
rule(cotangent_squared, homogenization, cot(U)^N <=> (csc(U)^2 - 1)^(N/2), [even(N), towards([csc]), domain(any)],
     "the Pythagorean identity").
rule(cotangent_as_reciprocal, homogenization, cot(U) <=> 1/tan(U),
     [cos(U) \= 0, towards([tan]), domain(any)], "by definition").

% The tangent of the half angle

rule(half_angle_sine, homogenization, sin(U) <=> 2*tan(expand(U/2))/(1 + tan(expand(U/2))^2),
     [cos(expand(U/2)) \= 0, towards([half]), domain(any)], "the half angle formula").
rule(half_angle_cosine, homogenization, cos(U) <=> (1 - tan(expand(U/2))^2)/(1 + tan(expand(U/2))^2),
     [cos(expand(U/2)) \= 0, towards([half]), domain(any)], "the half angle formula").

% Hyperbolic functions

rule(tanh_as_ratio, homogenization, tanh(U) <=> sinh(U)/cosh(U),
     [towards([sinh, cosh, exp]), domain(any)], "by definition").
rule(coth_as_ratio, homogenization, coth(U) <=> cosh(U)/sinh(U),
     [towards([sinh, cosh, exp]), domain(any)], "by definition").
rule(sech_as_ratio, homogenization, sech(U) <=> 1/cosh(U),
     [towards([sinh, cosh, exp]), domain(any)], "by definition").
rule(csch_as_ratio, homogenization, csch(U) <=> 1/sinh(U),
     [towards([sinh, cosh, exp]), domain(any)], "by definition").
rule(double_sinh, homogenization, sinh(N*U) <=> 2*sinh(N/2*U)*cosh(N/2*U),
     [even(N), towards([sinh, cosh])], "the double angle formula").
rule(double_cosh_in_sinh, homogenization, cosh(N*U) <=> 1 + 2*sinh(N/2*U)^2,
     [even(N), towards([sinh])], "the double angle formula").
rule(double_cosh, homogenization, cosh(N*U) <=> 2*cosh(N/2*U)^2 - 1,
     [even(N), towards([cosh])], "the double angle formula").
rule(double_tanh, homogenization, tanh(2*U) <=> 2*tanh(U)/(1 + tanh(U)^2), [base(B), same(U, B), towards([tanh])],
     "the double angle formula").
rule(cosh_squared, homogenization, cosh(U)^N <=> (1 + sinh(U)^2)^(N/2),
     [even(N), towards([sinh])], "the hyperbolic identity").
rule(sinh_squared, homogenization, sinh(U)^N <=> (cosh(U)^2 - 1)^(N/2),
     [even(N), towards([cosh])], "the hyperbolic identity").
rule(sech_squared, homogenization, sech(U)^N <=> (1 - tanh(U)^2)^(N/2),
     [even(N), towards([tanh])], "the hyperbolic identity").
rule(coth_as_reciprocal, homogenization, coth(U) <=> 1/tanh(U), [towards([tanh])], "by definition").
rule(sinh_as_exponentials, homogenization, sinh(U) <=> (exp(U) - exp(-U))/2,
     [towards([exp]), domain(any)], "by definition").
rule(cosh_as_exponentials, homogenization, cosh(U) <=> (exp(U) + exp(-U))/2,
     [towards([exp]), domain(any)], "by definition").

% Inverse hyperbolic functions are logarithms

rule(asinh_as_logarithm, homogenization, asinh(U) <=> ln(U + sqrt(U^2 + 1)),
     [towards([log])], "the inverse of sinh, as a logarithm").
rule(acosh_as_logarithm, homogenization, acosh(U) ~> ln(U + sqrt(U^2 - 1)),
     [towards([log])], "the inverse of cosh, as a logarithm").
rule(atanh_as_logarithm, homogenization, atanh(U) <=> ln((1 + U)/(1 - U))/2,
     [towards([log])], "the inverse of tanh, as a logarithm").
