% On the board: polynomials, and the ways to factorise them by hand.

format(1).

strategy(standard_form, [multiplied_out, zero_on_the_right]).

% With no middle term, the square is left to be isolated.
strategy(quadratic_form, [multiplied_out, either([[when(one_power), try(unknowns_to_the_left)], zero_on_the_right])]).

strategy(multiplied_out,
    [ when(plain_numbers),
      repeat(either([arithmetic, denominators, all_brackets, [when(has(like_terms)), collect_in_order], like_terms]))
    ]).

strategy(zero_on_the_right, [to_one_side, try(clear_decimals),
     either([divide_by_negative_number, [try(change_signs), try(divide_by_common_number)]])]).

% The formulas for the cubic and the quartic want a leading 1, fractions or no; and a common factor comes out whole.
strategy(higher_standard_form, [when(no(ready)), standard_form]).

strategy(denominators, [when(has(denominator)), either([multiply_by_denominator, clear_fractions])]).

strategy(to_one_side,
    try(either([ [when(unknown_on_the_right_only), swap_sides, when(no(leads_negative)), to_one_side],
                 take_left_side_across, add_right_side, subtract_right_side, on_left(order_by_powers)
               ]))).

strategy(collect_on_the_left, [repeat(brackets), try(either([add_right_side, subtract_right_side]))]).

% Over the reals, x³ − 8 is better solved than factorised.
strategy(factorise_left_side,
    [ when(equals_zero),
      on_left(again(either([[when(product), briefly(factorise_a_bracket)], [when(no(product)), factorise_a_bracket]]))),
      when(splits), try(on_left([when(product), repeated_factor]))
    ]).

strategy(factorise_a_bracket, on_a_factor([either([when(complex), when(no(odd_binomial))]), factorise_once])).

% Over the complex numbers it is the other way round.
strategy(two_powers,
    [when(plain_numbers), when(no(has(bracket))), to_one_side, on_left([when(terms(2)), two_terms, try(factorise)])]).

strategy(shared_factor,
    [ when(unknown_in_every_term), when(no(sum_below)), repeat(like_terms),
      try(either([take_left_side_across, add_right_side, subtract_right_side])),
      on_left(take_out_common_factor), when(splits)
    ]).

strategy(factorise_functions,
    either([ shared_factor,
             [ try(either([add_right_side, subtract_right_side])),
               on_left(either([ [when(terms(4)), either([grouping, squares_first])],
                                [when(terms(2)), factorise_difference_of_squares]
                              ])),
               when(splits)
             ]
           ])).

strategy(shared_bracket,
    [ when(unknown_in_every_term), when(bracket_in_every_term), try(either([add_right_side, subtract_right_side])),
      on_left([take_out_common_factor, when(product), repeat(on_a_factor(either([brackets, like_terms])))]),
      when(splits)
    ]).

strategy(factorise, again(on_a_factor(factorise_once))).

strategy(factorise_once,
    either([ take_out_common_factor,
             [when(terms(2)), when(no(first_degree)), two_terms],
             [when(terms(3)), three_terms],
             [when(expression), turn_bracket, on_a_factor(factorise_once)],
             [when(terms(3)), in_brief(factorise_quadratic, [split_middle_term, grouping])],
             [when(terms(4)), grouping],
             [when(no(first_degree)),
              either([factor_theorem, factor_theorem_with_fractions, factorise_into_quadratics])]
           ])).

strategy(two_terms, either([factorise_difference_of_squares, factorise_sum_of_cubes, factorise_difference_of_cubes])).

strategy(three_terms, either([factorise_square, factorise_square_of_difference, factorise_by_sum_and_product])).

strategy(squares_first,
    either([ [group_difference_of_squares, take_out_common_factor],
             [either([group_square, group_square_of_difference]), factorise_difference_of_squares]
           ])).

strategy(grouping, [group_in_pairs, take_out_common_factor]).

strategy(by_factoring, [when(no(factorised)), try(standard_form), on_left(factorise), when(splits)]).

strategy(complete_the_square,
    [ when(plain_numbers), try(standard_form), try(divide_by_leading_number), try(constants_to_the_right),
      add_square_of_half, try(arithmetic), on_left(either([factorise_square, factorise_square_of_difference]))
    ]).

strategy(factors_for_signs,
    [ when(plain_numbers), when(no(factorised)),
      try([when(no(algebraic_fraction)), repeat(either([arithmetic, denominators, brackets, like_terms]))]),
      either([[when(algebraic_fraction), either([add_side_in_place, subtract_side_in_place])], to_one_side]),
      try(on_left([add_algebraic_fractions, repeat(either([somewhere([when(sum), brackets]), like_terms]))])),
      try([when(no(algebraic_fraction)), change_signs_and_turn]),
      try(on_left([when(product), when(algebraic_fraction), on_a_factor([when(terms(3)), order_by_powers])])),
      try(on_left(either([[when(algebraic_fraction), briefly(factorise)], factorise])))
    ]).

rule(subtract_right_side, polynomials, P = Q <=> descending(collect(P - Q)) = 0,
     [not_zero(Q), any_relation, domain(any)],
     why("subtract {} from both sides", [Q])).
rule(add_right_side, polynomials, P = Q <=> descending(collect(P - Q)) = 0,
     [written_negative(Q), any_relation, domain(any)],
     why("add {} to both sides", [-Q])).
rule(add_side_in_place, polynomials, P < Q <=> collect(P - Q) < 0, [written_negative(Q), also([=<, >, >=, \=])],
     why("add {} to both sides", [-Q])).
rule(subtract_side_in_place, polynomials, P < Q <=> collect(P - Q) < 0, [not_zero(Q), also([=<, >, >=, \=])],
     why("subtract {} from both sides", [Q])).
rule(take_left_side_across, polynomials, P = V <=> descending(collect(V - P)) = 0,
     [leads_negative(descending(collect(P - V))), domain(any)],
     "bring every term to one side").
rule(collect_in_order, polynomials, P = 0 <=> descending(collect(P)) = 0, [like_terms_in(P), domain(any)],
     "collect like terms").
rule(order_by_powers, polynomials, P <=> descending(P), [domain(any)],
     "put the terms in order").
rule(change_signs, polynomials, P = 0 <=> termwise(-1, P) = 0, [leads_negative(P), domain(any)],
     "multiply both sides by −1").
rule(change_signs_and_turn, polynomials, P < 0 <=> termwise(-1, P) > 0, [leads_negative(P), also([=<, >, >=])],
     "multiply both sides by −1, which reverses the inequality").
rule(divide_by_common_number, polynomials, P = Q <=> termwise(1/K, P) = termwise(1/K, Q),
     [common_number(P = Q, K), so_that(K \= 0), domain(any)], why("divide both sides by {}", [K])).
rule(divide_by_negative_number, polynomials, P = 0 <=> termwise(-1/K, P) = 0,
     [leads_negative(P), common_number(P = 0, K), so_that(K \= 0), domain(any)], why("divide both sides by {}", [-K])).
rule(divide_by_leading_number, polynomials, A*U^2 + P = Q <=> U^2 + termwise(1/A, P) = termwise(1/A, Q),
     [A \= 0, A \= 1, domain(any)], why("divide both sides by {}", [A])).
rule(add_square_of_half, polynomials, U^2 + B*U = C <=> U^2 + B*U + (B/2)^2 = C + (B/2)^2, [domain(any)],
     [ heading("Complete the square", []),
       why("half of {} is {}, so add its square, {}, to both sides", [B, B/2, (B/2)^2])
     ]).

rule(take_out_common_factor, factorising, P <=> Q*R, [common_factor(P, Q, R), so_that(P = Q*R), domain(any)],
     why("take out the common factor {}", [Q])).
rule(take_out_unknown, factorising, P <=> U*Q, [unknown_factor(P, U, Q), so_that(P = U*Q), domain(any)],
     why("take out the common factor {}", [U])).
rule(factorise_difference_of_squares, factorising, P^2 - Q^2 <=> (P - Q)*(P + Q), [domain(any)],
     why("{} is a difference of two squares", [P^2 - Q^2])).
rule(factorise_square, factorising, P^2 + 2*P*Q + Q^2 <=> (P + Q)^2, [domain(any)],
     why("{} is a perfect square", [P^2 + 2*P*Q + Q^2])).
rule(factorise_square_of_difference, factorising, P^2 - 2*P*Q + Q^2 <=> (P - Q)^2, [domain(any)],
     why("{} is a perfect square", [P^2 - 2*P*Q + Q^2])).
rule(group_square, factorising, P^2 + Q^2 + 2*P*Q <=> (P + Q)^2, [among_others, domain(any)],
     why("{} is a perfect square", [P^2 + 2*P*Q + Q^2])).
rule(group_square_of_difference, factorising, P^2 + Q^2 - 2*P*Q <=> (P - Q)^2, [among_others, domain(any)],
     why("{} is a perfect square", [P^2 - 2*P*Q + Q^2])).
rule(factorise_sum_of_cubes, factorising, P^3 + Q^3 <=> (P + Q)*(P^2 - P*Q + Q^2), [domain(any)],
     why("a sum of two cubes, those of {} and {}", [P, Q])).
rule(factorise_difference_of_cubes, factorising, P^3 - Q^3 <=> (P - Q)*(P^2 + P*Q + Q^2), [domain(any)],
     why("a difference of two cubes, those of {} and {}", [P, Q])).
rule(factorise_by_sum_and_product, factorising, U^2 + B*U*P + C*P^2 <=> (U + M*P)*(U + N*P),
     [monic(U), sum_and_product(B, C, M, N), so_that(M + N = B), so_that(M*N = C), domain(any)],
     why("{} and {} have sum {} and product {}", [M*P, N*P, B*P, C*P^2])).
rule(repeated_factor, factorising, P*P <=> P^2, [among_others, symbolic(P), domain(any)],
     why("{} is a factor twice", [P])).
rule(split_middle_term, factorising, A*U^2 + B*U*P + C*P^2 <=> A*U^2 + M*U*P + N*U*P + C*P^2,
     [sum_and_product(B, A*C, M, N), so_that(M + N = B), domain(any)],
     why("split the middle term: {} and {} have sum {} and product {}", [M, N, B, literally(A*C) = A*C])).
rule(factorise_quadratic, factorising, A*U^2 + B*U + C <=> (Q + R)*P,
     [ sum_and_product(B, A*C, M, N), paired(A*U^2 + M*U, N*U + C, Q, R, P), so_that(A*U^2 + B*U + C = (Q + R)*P),
       domain(any)
     ], "factorise the quadratic").
rule(group_in_pairs, factorising, P1 + P2 + P3 + P4 <=> literally(Q*P + R*P),
     [single(P4), paired(P1 + P2, P3 + P4, Q, R, P), so_that(P1 + P2 = Q*P), so_that(P3 + P4 = R*P), domain(any)],
     "group the terms in pairs, and factorise each pair").
rule(group_difference_of_squares, factorising, P^2 - Q^2 + P1 + P2 <=> literally((P - Q)*(P + Q) + R*R1),
     [single(P2), bracket_of(P1 + P2, P, Q, R, R1), so_that(P1 + P2 = R*R1), domain(any)],
     why("factorise the difference of squares {}, and the other two terms", [P^2 - Q^2])).
rule(factor_theorem, factorising, P <=> Q*R, [rational_root(P, P1, K, 1, Q, R), so_that(P = Q*R), domain(any)],
     [remark("Try the divisors of {}: {}, so {} is a factor", [K, P1 = 0, Q]), why("divide by {}", [Q])]).
rule(factor_theorem_with_fractions, factorising, P <=> Q*R,
     [rational_root(P, P1, K, L, Q, R), so_that(P = Q*R), domain(any)],
     [ remark("Try a divisor of {} over a divisor of {}: {}, so {} is a factor", [K, L, P1 = 0, Q]),
       why("divide by {}", [Q])
     ]).
rule(factorise_into_quadratics, factorising, P <=> Q*R,
     [two_quadratics(P, P1, P2, Q, R), so_that(P = Q*R), domain(any)],
     [remark("No divisor is a root, so try {}", [P1]), why("comparing coefficients, {}", [P2])]).
