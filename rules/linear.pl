% On the board: linear equations and inequalities. Once the unknown stands in one term, isolation finishes the work.

format(1).

strategy(linear,
    [ repeat(either([ arithmetic,
                      [when(has(bracket)), when(no(has(multiplied_bracket))), everywhere(remove_minus_bracket)],
                      unknown_out_of_fractions, brackets, numbers_into_brackets, like_terms
                    ])),
      try([when(unknown_on_the_right_only), when(unknown_in_several_terms), swap_sides]),
      try(either([ [when(more_alone_on_the_right), either([add_part, subtract_part]),
                     try([either([when(no(coarse)), when(unknown_in_several_terms)]), swap_sides])
                   ],
                   [when(no(unknown_on_the_right_only)), unknowns_to_the_left]
                 ])),
      try([when(unknown_in_several_terms), try(constants_to_the_right), on_left(take_out_unknown)]),
      try([when(no(coarse)), either([add_fraction, subtract_fraction]), arithmetic])
    ]).

% 2x/3 = 1/5 and −x/6 < 3 are each undone by one multiplication.
strategy(unknown_out_of_fractions,
    [when(unknown_in_a_fraction), when(no(multiple_of_unknown)), when(no(lone_negative_fraction)), fractions]).

strategy(numbers_into_brackets, [when(no(coarse)), everywhere(multiply_out_number)]).

strategy(fractions, either([multiply_by_denominator, clear_fractions, multiply_by_divisor, clear_divisors])).

strategy(constants_to_the_right, either([add_constant, subtract_constant])).

strategy(unknowns_to_the_left, either([add_unknown_term, subtract_unknown_term])).

strategy(gather,
    [ try([when(unknown_on_the_right_only), swap_sides]), try(cancel_term),
      either([ [ when(coarse),
                 summed_up(arrange, "collect the terms in {} on the left, and the rest on the right",
                           [unknowns_to_the_left, constants_to_the_right])
               ],
               [try(unknowns_to_the_left), try(constants_to_the_right)]
             ])
    ]).

% For a radical or a function, which the board is told to take for the unknown.
strategy(stand_alone,
    either([ [ when(no(unknown_on_the_right_only)),
               summed_up(arrange, "get {} alone on one side", [add_part, swap_sides, constants_to_the_right])
             ],
             [ try(either([[when(unknown_on_the_right_only), swap_sides], [add_part, swap_sides]])),
               try(constants_to_the_right)
             ]
           ])).

strategy(stand_alone_in_lowest_terms, [stand_alone, divide_by_common_number]).

strategy(one_term_each_side, either([add_last_term, subtract_last_term])).

% 4(3 − x) = 5 is multiplied out, since dividing would bring in fractions.
strategy(whole_numbers_first, multiply_out_first).

strategy(turn_round, swap_sides).

rule(swap_sides, balance, P < Q <=> Q > P, [also([=<, >, >=, =, \=]), domain(any)],
     "exchange the sides").
rule(equal_or_opposite, balance, abs(U) = abs(V) <=> U = V or U = literally(-V), [plain_sum(V)],
     [heading("Remove the absolute value signs", []), "numbers with the same absolute value are equal or opposite"]).
rule(cancel_term, balance, P = Q <=> collect(P - V) = collect(Q - V), [shared_term(P, Q, V), any_relation, domain(any)],
     why("subtract {} from both sides", [V])).
rule(add_unknown_term, balance, P = V + B <=> collect(P - V) = B, [written_negative(V), any_relation, domain(any)],
     why("add {} to both sides", [-V])).
rule(subtract_unknown_term, balance, P = V + B <=> collect(P - V) = B, [any_relation, domain(any)],
     why("subtract {} from both sides", [V])).
rule(add_constant, balance, U + A = P <=> U = collect(P - A), [written_negative(A), any_relation, domain(any)],
     why("add {} to both sides", [-A])).
rule(subtract_constant, balance, U + A = P <=> U = collect(P - A), [not_zero(A), any_relation, domain(any)],
     why("subtract {} from both sides", [A])).
rule(add_last_term, balance, P + Q = 0 <=> P = -Q, [single(Q), written_negative(Q), any_relation, domain(any)],
     why("add {} to both sides", [-Q])).
rule(subtract_last_term, balance, P + Q = 0 <=> P = -Q, [single(Q), any_relation, domain(any)],
     why("subtract {} from both sides", [Q])).
rule(add_part, balance, U + A = P <=> A = collect(P - U), [written_negative(U), any_relation, domain(any)],
     why("add {} to both sides", [-U])).
rule(subtract_part, balance, U + A = P <=> A = collect(P - U), [any_relation, domain(any)],
     why("subtract {} from both sides", [U])).
rule(multiply_out_first, brackets, N*P = M <=> termwise(N, P) = M,
     [integer(N), integer(M), leaves_fraction(M/N), bracket(P), domain(any)], why("multiply out {}", [N*P])).
rule(add_fraction, balance, U + A = B <=> U = B - A,
     [written_negative(A), unlike_fractions(B - A), any_relation, domain(any)],
     why("add {} to both sides", [-A])).
rule(subtract_fraction, balance, U + A = B <=> U = B - A, [unlike_fractions(B - A), any_relation, domain(any)],
     why("subtract {} from both sides", [A])).

% In a harder problem a linear equation gets one line. These rules see the tidy equation.

rule(add_and_multiply, isolation_at_once, A*U + B = C <=> U = (C - B)/A,
     [written_negative(B), fraction(A), one_term(B), known(A \= 0), domain(any)],
     why("add {}, and multiply by {}", [-B, 1/A])).
rule(add_and_divide, isolation_at_once, A*U + B = C <=> U = (C - B)/A,
     [written_negative(B), not_zero(A - 1), one_term(B), known(A \= 0), domain(any)],
     why("add {}, and divide by {}", [-B, A])).
rule(subtract_and_multiply, isolation_at_once, A*U + B = C <=> U = (C - B)/A,
     [not_zero(B), fraction(A), one_term(B), known(A \= 0), domain(any)],
     why("subtract {}, and multiply by {}", [B, 1/A])).
rule(subtract_and_divide, isolation_at_once, A*U + B = C <=> U = (C - B)/A,
     [not_zero(B), not_zero(A - 1), one_term(B), known(A \= 0), domain(any)],
     why("subtract {}, and divide by {}", [B, A])).
