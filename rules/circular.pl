% On the board: trigonometric identities that are used at sight, since they only leave a line shorter.

format(1).

strategy(cancel_by_identities, again([somewhere(shortening_identity), repeat(like_terms)])).

strategy(shortening_identity,
    either([ [when(sum), either([sum_of_squared_waves, secant_less_tangent, cosecant_less_cotangent])],
             [when(product), either([cancel_secant, cancel_cosecant, cancel_cotangent])],
             over_secant, over_cosecant
           ])).

rule(sum_of_squared_waves, circular, N*sin(P)^2 + N*cos(P)^2 <=> N, [among_others, domain(any)],
     why("{}", [literally(sin(P)^2 + cos(P)^2) = 1])).
rule(secant_less_tangent, circular, N*sec(P)^2 - N*tan(P)^2 ~> N, [among_others, within_domain, domain(any)],
     why("{}", [literally(sec(P)^2 - tan(P)^2) = 1])).
rule(cosecant_less_cotangent, circular, N*csc(P)^2 - N*cot(P)^2 ~> N, [among_others, within_domain, domain(any)],
     why("{}", [literally(csc(P)^2 - cot(P)^2) = 1])).
rule(cancel_secant, circular, sec(P)^M*cos(P)^N ~> sec(P)^collect(M - N),
     [among_others, integer(M), integer(N), N > 0, M >= N, within_domain, domain(any)],
     why("{}", [literally(sec(P)*cos(P)) = 1])).
rule(cancel_cosecant, circular, csc(P)^M*sin(P)^N ~> csc(P)^collect(M - N),
     [among_others, integer(M), integer(N), N > 0, M >= N, within_domain, domain(any)],
     why("{}", [literally(csc(P)*sin(P)) = 1])).
rule(cancel_cotangent, circular, tan(P)^M*cot(P)^N ~> tan(P)^collect(M - N),
     [among_others, integer(M), integer(N), N > 0, M >= N, within_domain, domain(any)],
     why("{}", [literally(tan(P)*cot(P)) = 1])).
rule(over_secant, circular, sec(P)^N ~> cos(P)^(-N), [integer(N), N < 0, within_domain, domain(any)],
     why("{}", [literally(1/sec(P)) = cos(P)])).
rule(over_cosecant, circular, csc(P)^N ~> sin(P)^(-N), [integer(N), N < 0, within_domain, domain(any)],
     why("{}", [literally(1/csc(P)) = sin(P)])).
