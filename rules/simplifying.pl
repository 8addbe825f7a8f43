% On the board: surds, indices, logarithms and algebraic fractions, for `press simplify` and for tidying a line.

format(1).

strategy(tidy_up,
    again(either([ in_one_line([try(everywhere(work_out)), try(everywhere(multiply_together))]),
                   surds,
                   [when(has(root)), everywhere(root_of_square)],
                   [when(has(bracket)), either([everywhere(cancel_number), minus_bracket])],
                   [when(has(index)), indices],
                   like_terms
                 ]))).

strategy(minus_bracket,
    either([ [when(coarse), summed_up(tidy, "remove the bracket, and collect like terms",
                                      [everywhere(remove_minus_bracket), like_terms])],
             everywhere(remove_minus_bracket)
           ])).

strategy(simplify,
    either([ [when(algebraic_fraction), again(either([simplify_once, rationalise]))],
             again(either([simplify_once, brackets_over_a_number, rationalise]))
           ])).

strategy(simplify_once,
    either([ somewhere([when(sum), when(no(algebraic_fraction)), when(unlike_denominators), add_fractions]),
             [ when(has(logarithm)),
               either([somewhere([when(product), work_out]), everywhere(common_base_of_logarithm)])
             ],
             everywhere(work_out_logarithm), everywhere(negative_index_of_fraction), everywhere(fractional_index),
             everywhere(work_out), everywhere(root_of_each_factor), like_powers, everywhere(clear_inner_fractions),
             everywhere(simplify_surd_below),
             everywhere(multiply_numbers),
             surds, everywhere(take_out_root), [when(related_bases), everywhere(smallest_base)], indices, logarithms,
             add_algebraic_fractions, everywhere(divide_by_fraction), everywhere(multiply_together),
             everywhere(cancel_number), cancel_factors, somewhere([when(sum), brackets]), like_terms
           ])).

% 2^(n + 3) − 2^n is 8·2^n − 2^n.
strategy(like_powers,
    [ when(has(index)), ahead(somewhere([when(sum), everywhere(split_index), try(arithmetic), like_terms])),
      everywhere(split_index), try(arithmetic), like_terms
    ]).

strategy(brackets_over_a_number,
    either([ [when(no(fraction)), brackets],
             everywhere(square_a_sum), everywhere(sum_times_difference), everywhere(multiply_brackets)
           ])).

strategy(factorise_fully,
    [ repeat(arithmetic),
      try([when(sum), when(no(algebraic_fraction)),
           either([[when(fraction), factorise_difference_of_squares], factorise_once,
                   again(either([brackets, like_terms]))])
          ]),
      repeat(either([ in_one_line(again(on_a_factor([when(first_degree), brackets]))),
                      in_one_line(again(on_a_factor(like_terms))),
                      on_a_factor([either([when(no(first_degree)), when(no(fraction))]), factorise_in_any_order])
                    ]))
    ]).

strategy(factorise_in_any_order,
    either([ factorise_once,
             [order_by_powers, factorise_once],
             squares_first
           ])).

strategy(surds,
    [ when(has(root)),
      either([ everywhere(simplify_surd), everywhere(root_of_negative), everywhere(square_i), everywhere(square_a_surd),
               everywhere(multiply_surds), everywhere(divide_surds)
             ])
    ]).

strategy(rationalise,
    either([ [somewhere(rationalise_by_conjugate), somewhere(sum_times_difference), try(somewhere(multiply_brackets))],
             everywhere(rationalise_by_surd)
           ])).

strategy(indices,
    either([ everywhere(zero_index), everywhere(power_of_product), everywhere(power_of_power),
             in_one_line(again(somewhere(cancel_bracket))),
             in_one_line(again(somewhere(add_indices))),
             in_one_line(again(somewhere(either([subtract_indices, divide_powers]))))
           ])).

strategy(logarithms,
    either([ everywhere(logarithm_of_base_power), everywhere(logarithm_of_base),
             somewhere([try(everywhere(multiple_of_logarithm)), power_of_logarithm]),
             join_logarithms
           ])).

strategy(powers_into_logarithms,
    either([everywhere(multiple_of_logarithm), everywhere(negative_multiple_of_logarithm)])).

strategy(join_logarithms, somewhere([when(sum), try(all_powers_into_logarithms), join_like_logarithms])).

strategy(join_like_logarithms,
    either([in_one_line(again(somewhere(add_logarithms))), in_one_line(again(somewhere(subtract_logarithms)))])).

strategy(one_logarithm_a_side,
    either([ [ try([when(has(reciprocal_of_logarithm)), everywhere(turn_logarithm)]), when(only_logarithms),
               either([ again(join_logarithms),
                        [ when(logarithm_on_the_right), when(whole_multiples),
                          try([when(unknown_on_the_right_only), swap_sides]), all_powers_into_logarithms
                        ]
                      ]),
               try(drop_logarithms)
             ],
             drop_logarithms,
             [when(logarithms_make_a_number), when(no(has(like_terms))), again(join_like_logarithms)],
             in_exponential_form
           ])).

% One power of the unknown against a number.
strategy(lone_power,
    either([ [as_power_of_base, equate_exponents_of_base], turn_base, bring_exponent_down ])).

strategy(join_on_each_side,
    [ when(only_logarithms), try([when(no(whole_multiples)), fractions]), when(whole_multiples),
      either([ [ either([ summed_up(arrange, "move each subtracted logarithm to the other side",
                                   [add_lone_logarithm, add_subtracted_logarithm]),
                          add_subtracted_logarithm
                        ]),
                 try(all_powers_into_logarithms)
               ],
               [when(no(equals_zero)), try(all_powers_into_logarithms), join_like_logarithms],
               [when(one_term_a_side), all_powers_into_logarithms]
             ]),
      repeat(join_like_logarithms), try(drop_logarithms)
    ]).

strategy(all_powers_into_logarithms, in_one_line(again(powers_into_logarithms))).

strategy(join_multiples,
    [ when(has(multiple_of_logarithm)), when(whole_multiples),
      either([ [when(only_logarithms), all_powers_into_logarithms, repeat(join_logarithms)],
               [try(gather), again(join_logarithms)]
             ])
    ]).

strategy(add_algebraic_fractions,
    somewhere([when(sum), when(algebraic_fraction), try(shared_divisors), add_fractions])).

strategy(cancel_factors,
    somewhere([ when(product), when(algebraic_fraction),
                summed_up(factorise, "factorise the top and the bottom",
                          again(on_a_factor(either([factorise_once, turn_bracket])))),
                in_one_line(again(either([cancel_bracket, subtract_indices])))
              ])).

rule(simplify_surd, surds, sqrt(A) <=> K*sqrt(B),
     [square_factor(A, K, B), so_that(A = K^2*B), so_that(K > 0), domain(any)], why("{}", [sqrt(A) = K*sqrt(B)])).
rule(simplify_surd_below, surds, A^(-1/2) <=> literally(1/(K*sqrt(B))),
     [square_factor(A, K, B), integer(K), K > 1, B > 1, so_that(A = K^2*B), domain(any)],
     why("{}", [sqrt(A) = K*sqrt(B)])).
rule(root_of_negative, surds, sqrt(A) <=> K*i*sqrt(B),
     [square_factor(-A, K, B), so_that(-A = K^2*B), so_that(K > 0), so_that(B > 0), domain(complex)],
     why("{}", [sqrt(A) = K*i*sqrt(B)])).
rule(multiply_surds, surds, sqrt(A)*sqrt(B) <=> sqrt(A*B),
     [among_others, number(A), number(B), A > 0, B > 0, domain(any)],
     why("{}", [literally(sqrt(A)*sqrt(B)) = sqrt(A*B)])).
rule(square_a_surd, surds, sqrt(A)*sqrt(A) <=> A, [among_others, number(A), A > 0, domain(any)],
     why("{}", [literally(sqrt(A)*sqrt(A)) = A])).
rule(divide_surds, surds, sqrt(A)*B^(-1/2) <=> sqrt(A/B), [among_others, integer(A/B), A/B > 1, B > 0, domain(any)],
     why("{}", [literally(sqrt(A)/sqrt(B)) = sqrt(A/B)])).
rule(square_i, surds, i^2 <=> -1, [domain(complex)], why("{}", [literally(i^2) = -1])).
rule(take_out_root, surds, P^N <=> Q^M*R^N,
     [perfect_power(P, N, Q, M, R), so_that(P = Q^(M/N)*R), so_that(Q > 0), so_that(R > 0)],
     why("{}", [P^N = Q^M*R^N])).
rule(rationalise_by_conjugate, surds, P/Q <=> literally(P*R/(Q*R)), [conjugate(Q, R), so_that(R \= 0), domain(any)],
     why("multiply the top and the bottom by {}", [R])).
rule(rationalise_by_surd, surds, A^(-1/2)*P <=> literally(termwise(sqrt(A), P)*collect(1/A)),
     [integer(A), A > 0, domain(any)],
     why("multiply the top and the bottom by {}", [sqrt(A)])).

rule(zero_index, indices, P^0 ~> 1, [domain(any)], why("{}", [literally(P^0) = 1])).
rule(fractional_index, indices, A^N <=> literally((A^K)^M),
     [number(A), root_and_power(A^N, K, M), so_that(N = K*M), so_that(A > 0)],
     "the bottom of the index is a root, and the top is a power").
rule(negative_index_of_fraction, indices, A^N <=> literally(collect(1/A)^collect(-N)),
     [number(A), not_integer(A), A > 0, number(N), N < 0, N \= -1],
     "a negative index means a reciprocal, so turn the fraction over").
rule(root_of_each_factor, indices, (A*P)^N <=> literally(A^N*P^N),
     [above_one(A), symbolic(P), root_and_power(A^N, K, M), so_that(N = K*M), so_that(P > 0)],
     why("raise each factor to the power {}", [N])).
rule(split_index, indices, A^(P + N) <=> literally(A^N*A^P), [number(A), A > 0, integer(N), N > 0, symbolic(P)],
     why("{}", [literally(A^(P + N)) = literally(A^N*A^P)])).
rule(smallest_base, indices, A^P <=> B^termwise(K, P),
     [symbolic(P), power_of(A, B, K), so_that(A = B^K), so_that(B > 0)],
     why("{}", [A = literally(B^K)])).
rule(add_indices, indices, P^Q*P^R ~> P^collect(Q + R), [among_others, symbolic(P^Q), same_sign(Q, R), so_that(P > 0)],
     why("add the exponents: {}", [literally(P^Q*P^R) = P^collect(Q + R)])).
rule(subtract_indices, indices, P^Q*P^N ~> P^collect(Q + N),
     [among_others, symbolic(P^Q), number(N), written_negative(N), so_that(P > 0)],
     why("subtract the exponents: {}", [literally(P^Q*P^N) = P^collect(Q + N)])).
rule(divide_powers, indices, P^Q/P^R ~> P^collect(Q - R), [among_others, so_that(P > 0)],
     why("subtract the exponents: {}", [literally(P^Q/P^R) = P^collect(Q - R)])).
rule(cancel_bracket, indices, P^M*P^N ~> 1,
     [among_others, number(M), M > 0, M + N = 0, symbolic(P^M), so_that(P > 0), domain(any)],
     why("cancel {}", [P^M])).
rule(power_of_power, indices, (P^Q)^N ~> P^termwise(N, Q),
     [integer(N), not_zero(N), N \= -1, not_zero(collect(Q + 1)), domain(any)],
     "for a power of a power, multiply the exponents").
rule(power_of_product, indices, (P*Q)^N <=> P^N*Q^N, [integer(N), N^2 > 1, no_bracket(Q), domain(any)],
     why("raise each factor to the power {}", [N])).
rule(root_of_square, indices, sqrt(P^2) <=> abs(P), [symbolic(P)],
     "a square root is never negative").

rule(work_out_logarithm, logarithms, log(A, B) <=> N, [exact_logarithm(A, B, N), so_that(A = B^N), so_that(B > 1)],
     why("{}", [log(A, B) = N])).
rule(common_base_of_logarithm, logarithms, log(A, B) <=> literally(log(A, C)/log(B, C)),
     [power_of(B, C, K), exact_logarithm(A, B, N), not_integer(N), so_that(B = C^K), so_that(C > 1), so_that(A = B^N)],
     why("change to base {}", [C])).
rule(logarithm_of_base, logarithms, log(B, B) ~> 1, [], why("{}", [log(B, B) = 1])).
rule(logarithm_of_base_power, logarithms, log(B^P, B) ~> P, [], "the logarithm undoes the power").
rule(power_of_logarithm, logarithms, B^log(P, B) ~> P, [], "the power undoes the logarithm").
rule(multiple_of_logarithm, logarithms, N*log(P, R) ~> log(literally(P^N), R), [number(N), N > 0, N \= 1],
     "a multiple of a logarithm is the logarithm of a power").
rule(negative_multiple_of_logarithm, logarithms, -N*log(P, R) ~> -log(P^N, R), [number(N), N > 0, N \= 1],
     "a multiple of a logarithm is the logarithm of a power").
rule(turn_logarithm, logarithms, 1/log(A, B) <=> log(B, A),
     [number(A), number(B), A > 0, A \= 1, so_that(B > 0), so_that(B \= 1)],
     why("change the base: {}", [literally(1/log(A, B)) = log(B, A)])).
rule(in_exponential_form, logarithms, log(A, U) = N ~> literally(U^N) = A,
     [integer(N), N > 1, number(A), within_domain],
     [heading("Remove the logarithm", []), "write it in exponential form"]).
rule(as_power_of_base, indices, A^U = B <=> A^U = literally(A^N),
     [exact_logarithm(B, A, N), integer(N), N^2 > 1, so_that(B = A^N), so_that(A > 0)],
     [heading("Write both sides as powers of one base", []), why("{}", [B = literally(A^N)])]).
rule(equate_exponents_of_base, indices, A^U = A^N <=> U = N, [A > 0, A \= 1],
     "the bases are the same, so equate the exponents").
rule(turn_base, indices, A^U = B <=> collect(1/A)^termwise(-1, U) = B,
     [integer(1/A), above_one(1/A), B > 0, inexact_logarithm(B, A)],
     [heading("Get rid of the fraction in the base", []), why("{}", [literally(A^U) = collect(1/A)^termwise(-1, U)])]).
rule(bring_exponent_down, logarithms, A^U = B <=> literally(U*ln(A)) = ln(B),
     [number(A), not_integer(A), A > 0, B > 0, inexact_logarithm(B, A)],
     [heading("Take logarithms", []), "take logarithms of both sides, and bring the exponent down"]).
rule(drop_logarithms, balance, log(U, B) = log(A, B) ~> U = A, [A > 0, so_that(B > 0), so_that(B \= 1), within_domain],
     "equal logarithms have equal arguments").
rule(add_lone_logarithm, balance, P = -log(Q, R) <=> P + log(Q, R) = 0, [], why("add {} to both sides", [log(Q, R)])).
rule(add_subtracted_logarithm, balance, -log(Q, R) + P = 0 <=> P = log(Q, R), [],
     why("add {} to both sides", [log(Q, R)])).
rule(add_logarithms, logarithms, log(P, R) + log(Q, R) ~> log(literally(P*Q), R), [among_others],
     "a sum of logarithms is the logarithm of the product").
rule(subtract_logarithms, logarithms, log(P, R) - log(Q, R) ~> log(literally(P/Q), R), [among_others],
     "a difference of logarithms is the logarithm of the quotient").

rule(cancel_number, fractions, P/Q <=> termwise(1/K, P)/(Q/K), [shared_number(P, Q, K), so_that(K \= 0), domain(any)],
     why("divide the top and the bottom by {}", [K])).
rule(add_fractions, fractions, P <=> literally(Q/R),
     [over_common_divisor(P, Q, R), so_that(P*R = Q), so_that(R \= 0), domain(any)],
     why("write it over the common denominator {}", [R])).
rule(clear_inner_fractions, fractions, P/Q ~> termwise(R, P)/termwise(R, Q),
     [plain_sum(Q), lowest_divisor(P = Q, R), so_that(R \= 0), domain(any)],
     why("multiply the top and the bottom by {}", [R])).
rule(divide_by_fraction, fractions, 1/(P/Q) ~> Q/P, [domain(any)],
     "to divide by a fraction, turn it upside down and multiply").
