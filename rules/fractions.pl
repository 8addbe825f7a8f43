% On the board: fractions in an equation. A denominator is a number, and a divisor has letters in it.

format(1).

strategy(algebraic_fractions,
    [ repeat(arithmetic),
      repeat([when(has(bracket)), somewhere([when(product), on_a_factor([when(algebraic_fraction), add_fractions])])]),
      either([ [ahead([try(factorise_divisors), cross_multiply]), cross_multiply],
               [try(shared_divisors), either([multiply_by_divisor, clear_divisors])]
             ])
    ]).

% Denominators are worth factorising only if they then have something in common.
strategy(shared_divisors, [when(several_divisors), factorise_divisors, when(common_divisor)]).

strategy(factorise_divisors,
    summed_up(factorise, "factorise the denominators",
              again(either([ somewhere(on_a_divisor(either([factorise_once,
                                                            [turn_bracket, on_a_factor(factorise_once)]]))),
                             [when(opposite_divisors), somewhere(on_a_divisor(turn_bracket))]
                           ])))).

strategy(fewer_minus_signs, everywhere(turn_fraction)).

rule(turn_fraction, fractions, P/(Q + R) <=> termwise(-1, P)/(-R - Q),
     [all_negative(P), single(R), written_negative(R), domain(any)],
     "multiply the top and the bottom by −1").
rule(multiply_by_denominator, fractions, P = Q <=> termwise(K, P) = termwise(K, Q),
     [only_denominator(P = Q, K), so_that(K > 0), any_relation], why("multiply both sides by {}", [K])).
rule(clear_fractions, fractions, P = Q <=> termwise(K, P) = termwise(K, Q),
     [lowest_denominator(P = Q, K), so_that(K > 0), any_relation],
     why("multiply every term by {}, the lowest common denominator", [K])).
rule(clear_decimals, fractions, P = Q <=> termwise(K, P) = termwise(K, Q),
     [decimal_scale(P = Q, K), so_that(K \= 0), domain(any)],
     why("multiply every term by {}, to clear the decimals", [K])).
rule(cross_multiply, fractions, P/Q = P1/Q1 ~> P*Q1 = P1*Q, [coprime(Q, Q1), within_domain, domain(any)],
     "cross-multiply").
rule(multiply_by_divisor, fractions, P = Q ~> termwise(R, P) = termwise(R, Q),
     [only_divisor(P = Q, R), so_that(R \= 0), within_domain, domain(any)], why("multiply both sides by {}", [R])).
rule(clear_divisors, fractions, P = Q ~> termwise(R, P) = termwise(R, Q),
     [lowest_divisor(P = Q, R), so_that(R \= 0), within_domain, domain(any)],
     why("multiply every term by {}, the lowest common denominator", [R])).
rule(turn_bracket, fractions, P <=> -termwise(-1, descending(P)), [leads_negative(descending(P)), domain(any)],
     "take out a minus sign").
