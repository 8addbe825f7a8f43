% On the board: a new unknown for a repeated part, and simultaneous equations.

format(1).

strategy(change_of_unknown, [ahead(name_repeated_part), try(everywhere(multiply_together)), name_repeated_part]).
strategy(polynomial_in_a_power, name_power).

strategy(go_back, everywhere(put_back)).

strategy(after_substituting,
    [ try(in_one_line(again(arithmetic))),
      repeat(either([ [when(has(bracket)), when(first_degree_in_all),
                       either([[when(decimals), brackets], everywhere(multiply_out_number)])],
                      like_terms
                    ]))
    ]).

strategy(standard_equation,
    [ repeat(either([arithmetic, fractions, brackets, like_terms])),
      try(unknowns_to_the_left),
      try(constants_to_the_right)
    ]).

strategy(in_order, on_left(order_by_powers)).

strategy(smaller_numbers, [when(unknown_in_several_terms), divide_by_common_number]).

% The line is two equations, and its one unknown is the one to be eliminated.
strategy(eliminate,
    [ try(scale_first_equation),
      try(scale_second_equation),
      either([add_equations, subtract_first_equation, subtract_second_equation])
    ]).

rule(change_unknown, substituting, P = Q <=> rename(V, R, P) = rename(V, R, Q), [given(R, V), domain(any)],
     why("let {}", [R = V])).
rule(name_repeated_part, substituting, P = Q <=> rename(V, R, P) = rename(V, R, Q),
     [repeated_part(P = Q, V), given(R, P1), domain(any)], why("let {}", [R = V])).
rule(name_power, substituting, P = 0 <=> rename(V, R, P) = 0, [common_power(P, V), given(R, P1), domain(any)],
     why("let {}", [R = V])).
rule(put_back, substituting, U = P <=> put(U, R, U) = P, [given(U, R), domain(any)],
     why("{} stands for {}", [U, R])).
rule(substitute, substituting, U = P and Q = R ~> put(U, P, Q) = put(U, P, R), [domain(any)],
     why("put {} into {}", [U = P, Q = R])).

rule(scale_first_equation, eliminating, P = Q and P1 = Q1 <=> termwise(K, P) = termwise(K, Q) and P1 = Q1,
     [multiplier(P, P1, K), so_that(K \= 0), domain(any)], why("{} × {}", [K, P = Q])).
rule(scale_second_equation, eliminating, P = Q and P1 = Q1 <=> P = Q and termwise(K, P1) = termwise(K, Q1),
     [multiplier(P1, P, K), so_that(K \= 0), domain(any)], why("{} × {}", [K, P1 = Q1])).
rule(add_equations, eliminating, P = Q and P1 = Q1 ~> descending(collect(P + P1)) = collect(Q + Q1),
     [same_coefficient(P, -P1), domain(any)], why("{} + {}", [P = Q, P1 = Q1])).
rule(subtract_first_equation, eliminating, P = Q and P1 = Q1 ~> descending(collect(P1 - P)) = collect(Q1 - Q),
     [same_coefficient(P, P1), leads_negative(descending(collect(P - P1))), domain(any)],
     why("{} − {}", [P1 = Q1, P = Q])).
rule(subtract_second_equation, eliminating, P = Q and P1 = Q1 ~> descending(collect(P - P1)) = collect(Q - Q1),
     [same_coefficient(P, P1), domain(any)], why("{} − {}", [P = Q, P1 = Q1])).
