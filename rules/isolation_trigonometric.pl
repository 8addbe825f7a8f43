% Isolation of the circular and hyperbolic functions and their inverses: general solutions, and ranges.

format(1).

rule(sine_zero, isolation, sin(U) = 0 <=> U = pi*N, [any_integer(N), domain(any)],
     "the sine is 0 at every half turn").
rule(sine_extreme, isolation, sin(U) = A <=> U = A*pi/2 + 2*pi*N,
     [integer(A), same(A^2, 1), any_integer(N), domain(any)], why("the sine is {} once a turn", [A])).
rule(same_sine, isolation, sin(U) = sin(A) <=> U = A + 2*pi*N or U = pi - A + 2*pi*N, [any_integer(N), domain(any)],
     "angles with equal sines are equal or supplementary, up to whole turns").
rule(sine_is_cosine, isolation, sin(U) = cos(A) <=> U = pi/2 - A + 2*pi*N or U = pi/2 + A + 2*pi*N,
     [any_integer(N), domain(any)],
     why("the right side is the sine of {}, and equal sines come from equal or supplementary angles", [pi/2 - A])).
rule(undo_sine, isolation, sin(U) = A <=> U = asin(A) + 2*pi*N or U = pi - asin(A) + 2*pi*N,
     [abs(A) =< 1, any_integer(N)], why("{}, and supplementary angles have the same sine", [asin(A) = asin(A)])).
rule(sine_range, isolation, sin(U) = A <=> false, [abs(A) > 1],
     "a sine lies between −1 and 1").
rule(cosine_zero, isolation, cos(U) = 0 <=> U = pi/2 + pi*N, [any_integer(N), domain(any)],
     "the cosine is 0 once in each half turn").
rule(cosine_extreme, isolation, cos(U) = A <=> U = acos(A) + 2*pi*N,
     [integer(A), same(A^2, 1), any_integer(N), domain(any)], why("the cosine is {} once a turn", [A])).
rule(same_cosine, isolation, cos(U) = cos(A) <=> U = -A + 2*pi*N or U = A + 2*pi*N, [any_integer(N), domain(any)],
     "angles with equal cosines are equal or opposite, up to whole turns").
rule(cosine_is_sine, isolation, cos(U) = sin(A) <=> U = A - pi/2 + 2*pi*N or U = pi/2 - A + 2*pi*N,
     [any_integer(N), domain(any)],
     why("the right side is the cosine of {}, and equal cosines come from equal or opposite angles", [pi/2 - A])).
rule(undo_cosine, isolation, cos(U) = A <=> U = -acos(A) + 2*pi*N or U = acos(A) + 2*pi*N,
     [abs(A) =< 1, any_integer(N)], why("{}, and opposite angles have the same cosine", [acos(A) = acos(A)])).
rule(cosine_range, isolation, cos(U) = A <=> false, [abs(A) > 1],
     "a cosine lies between −1 and 1").
rule(same_tangent, isolation, tan(U) = tan(A) ~> U = A + pi*N, [any_integer(N), within_domain, domain(any)],
     "angles with equal tangents differ by half turns").
rule(undo_tangent, isolation, tan(U) = A <=> U = atan(A) + pi*N, [any_integer(N)],
     why("{}, and the tangent repeats every half turn", [atan(A) = atan(A)])).
rule(cotangent_zero, isolation, cot(U) = 0 <=> U = pi/2 + pi*N, [any_integer(N), domain(any)],
     "the cotangent is 0 where the cosine is").
rule(secant_range, isolation, sec(U) = A <=> false, [abs(A) < 1],
     "a secant never lies strictly between −1 and 1").
rule(cosecant_range, isolation, csc(U) = A <=> false, [abs(A) < 1],
     "a cosecant never lies strictly between −1 and 1").

rule(undo_arcsine, isolation, asin(U) = A <=> U = sin(A), [abs(A) =< pi/2],
     "take the sine of both sides").
rule(arcsine_range, isolation, asin(U) = A <=> false, [abs(A) > pi/2],
     why("an inverse sine lies between {} and {}", [-pi/2, pi/2])).
rule(undo_arccosine, isolation, acos(U) = A <=> U = cos(A), [A >= 0, A =< pi],
     "take the cosine of both sides").
rule(arccosine_range, isolation, acos(U) = A <=> false, [A > pi],
     why("an inverse cosine is at most {}", [pi])).
rule(arccosine_not_negative, isolation, acos(U) = A <=> false, [A < 0],
     "an inverse cosine is never negative").
rule(undo_arctangent, isolation, atan(U) = A <=> U = tan(A), [abs(A) < pi/2],
     "take the tangent of both sides").
rule(arctangent_range, isolation, atan(U) = A <=> false, [abs(A) >= pi/2],
     why("an inverse tangent lies strictly between {} and {}", [-pi/2, pi/2])).
rule(undo_arcsecant, isolation, asec(U) = A <=> U = 1/cos(A) and A >= 0 and A =< pi, [cos(A) \= 0],
     "take the secant of both sides, within the range of its inverse").
rule(arcsecant_gap, isolation, asec(U) = A <=> false, [cos(A) = 0],
     "this angle has no secant").
rule(undo_arccosecant, isolation, acsc(U) = A <=> U = 1/sin(A) and abs(A) =< pi/2, [sin(A) \= 0],
     "take the cosecant of both sides, within the range of its inverse").
rule(arccosecant_gap, isolation, acsc(U) = A <=> false, [sin(A) = 0],
     "this angle has no cosecant").
rule(undo_arccotangent, isolation, acot(U) = A <=> U = cot(A) and A > -pi/2 and A =< pi/2, [sin(A) \= 0],
     "take the cotangent of both sides, within the range of its inverse").
rule(arccotangent_gap, isolation, acot(U) = A <=> false, [sin(A) = 0],
     "this angle has no cotangent").

rule(undo_sinh, isolation, sinh(U) = A <=> U = asinh(A), [],
     "take the inverse of sinh").
rule(undo_cosh, isolation, cosh(U) = A <=> U = -acosh(A) or U = acosh(A), [A >= 1],
     "take the inverse of cosh, with either sign").
rule(cosh_range, isolation, cosh(U) = A <=> false, [A < 1],
     "cosh is at least 1").
rule(undo_tanh, isolation, tanh(U) = A <=> U = atanh(A), [abs(A) < 1],
     "take the inverse of tanh").
rule(tanh_range, isolation, tanh(U) = A <=> false, [abs(A) >= 1],
     "tanh lies strictly between −1 and 1").
rule(undo_coth, isolation, coth(U) = A <=> U = atanh(1/A), [abs(A) > 1],
     why("this means {} = {}, so take the inverse of tanh", [tanh(U), 1/A])).
rule(coth_not_zero, isolation, coth(U) = 0 <=> false, [], "coth is never zero").
rule(coth_range, isolation, coth(U) = A <=> false, [abs(A) =< 1], "coth never lies between −1 and 1").
rule(undo_sech, isolation, sech(U) = A <=> U = -acosh(1/A) or U = acosh(1/A), [A > 0, A =< 1],
     why("this means {} = {}, so take the inverse of cosh, with either sign", [cosh(U), 1/A])).
rule(sech_not_zero, isolation, sech(U) = A <=> false, [A =< 0], "sech is always positive").
rule(sech_range, isolation, sech(U) = A <=> false, [A > 1], "sech is at most 1").
rule(undo_csch, isolation, csch(U) = A <=> U = asinh(1/A), [A \= 0],
     why("this means {} = {}, so take the inverse of sinh", [sinh(U), 1/A])).
rule(csch_not_zero, isolation, csch(U) = 0 <=> false, [], "csch is never zero").

rule(undo_asinh, isolation, asinh(U) = A <=> U = sinh(A), [],
     "take sinh of both sides").
rule(undo_acosh, isolation, acosh(U) = A <=> U = cosh(A) and A >= 0, [],
     "take cosh of both sides; its inverse is never negative").
rule(undo_atanh, isolation, atanh(U) = A <=> U = tanh(A), [],
     "take tanh of both sides").
rule(undo_asech, isolation, asech(U) = A <=> U = sech(A) and A >= 0, [],
     "take sech of both sides; its inverse is never negative").
rule(undo_acsch, isolation, acsch(U) = A <=> U = csch(A), [A \= 0],
     "take csch of both sides").
rule(undo_acoth, isolation, acoth(U) = A <=> U = coth(A), [A \= 0],
     "take coth of both sides").
rule(acsch_not_zero, isolation, acsch(U) = 0 <=> false, [], "the inverse of csch is never zero").
rule(acoth_not_zero, isolation, acoth(U) = 0 <=> false, [], "the inverse of coth is never zero").

rule(complex_sine, isolation, sin(U) = A <=> U = asin(A) + 2*pi*N or U = pi - asin(A) + 2*pi*N,
     [any_integer(N), domain(complex)], "two angles a turn have this sine").
rule(complex_cosine, isolation, cos(U) = A <=> U = -acos(A) + 2*pi*N or U = acos(A) + 2*pi*N,
     [any_integer(N), domain(complex)], "two angles a turn have this cosine").

rule(complex_tangent, isolation, tan(U) = A <=> U = atan(A) + pi*N, [A^2 \= -1, any_integer(N), domain(complex)],
     "the tangent repeats every half turn").
rule(tangent_gap, isolation, tan(U) = A <=> false, [A^2 = -1, domain(complex)],
     "a tangent is never i or −i").
rule(secant_not_zero, isolation, sec(U) = 0 <=> false, [domain(complex)], "a reciprocal is never zero").
rule(cosecant_not_zero, isolation, csc(U) = 0 <=> false, [domain(complex)], "a reciprocal is never zero").
rule(complex_arcsine, isolation, asin(U) = A ~> U = sin(A), [domain(complex)], "take the sine of both sides").
rule(complex_arccosine, isolation, acos(U) = A ~> U = cos(A), [domain(complex)], "take the cosine of both sides").
rule(complex_arctangent, isolation, atan(U) = A ~> U = tan(A), [cos(A) \= 0, domain(complex)],
     "take the tangent of both sides").
rule(complex_asinh, isolation, asinh(U) = A ~> U = sinh(A), [domain(complex)], "take sinh of both sides").
rule(complex_acosh, isolation, acosh(U) = A ~> U = cosh(A), [domain(complex)], "take cosh of both sides").
rule(complex_atanh, isolation, atanh(U) = A ~> U = tanh(A), [domain(complex)], "take tanh of both sides").
rule(complex_arctangent_gap, isolation, atan(U) = A <=> false, [cos(A) = 0, domain(complex)],
     "this angle has no tangent").
rule(complex_acot, isolation, acot(U) = A ~> U = cot(A), [sin(A) \= 0, domain(complex)],
     "take cot of both sides").
rule(complex_asec, isolation, asec(U) = A ~> U = sec(A), [cos(A) \= 0, domain(complex)],
     "take sec of both sides").
rule(complex_acsc, isolation, acsc(U) = A ~> U = csc(A), [sin(A) \= 0, domain(complex)],
     "take csc of both sides").
rule(complex_acoth, isolation, acoth(U) = A ~> U = coth(A), [sinh(A) \= 0, domain(complex)],
     "take coth of both sides").
rule(complex_asech, isolation, asech(U) = A ~> U = sech(A), [cosh(A) \= 0, domain(complex)],
     "take sech of both sides").
rule(complex_acsch, isolation, acsch(U) = A ~> U = csch(A), [sinh(A) \= 0, domain(complex)],
     "take csch of both sides").
